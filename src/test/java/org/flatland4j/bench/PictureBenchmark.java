package org.flatland4j.bench;

import static org.flatland4j.Flatland.challenge;
import static org.flatland4j.Flatland.shortestPath;

import java.util.concurrent.TimeUnit;
import org.flatland4j.Episode;
import org.flatland4j.render.internal.svg.Images;
import org.flatland4j.render.internal.xchart.ChartDrawing;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The time to make pictures. Their sizes are printed before it is measured. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
public class PictureBenchmark {
    /** The challenge's tests with 30×30 cells, with 80 trains for about 500 steps, and the largest. */
    @Param({"2", "4", "14"})
    public int test;

    private Episode episode;

    /** Runs the episode. */
    @Setup
    public void run() {
        episode = challenge(test).generate().run(shortestPath());
        System.out.printf(
                "%d steps; bytes of the map %d, of the player %d, of the explorer %d, of the timeline %d%n",
                episode.time(),
                map().length(),
                player().length(),
                explorer().length(),
                timeline().length());
    }

    /** The map halfway through. */
    @Benchmark
    public String map() {
        return episode.map(episode.time() / 2).svg();
    }

    /** The player as a notebook gets it. */
    @Benchmark
    public String player() {
        return episode.play().html();
    }

    /** The explorer as a notebook gets it. */
    @Benchmark
    public String explorer() {
        return episode.explore().html();
    }

    /** The largest of the charts. */
    @Benchmark
    public String timeline() {
        return Images.svg(new ChartDrawing(episode.plotTimeline()));
    }
}
