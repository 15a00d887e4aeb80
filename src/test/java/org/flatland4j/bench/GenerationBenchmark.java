package org.flatland4j.bench;

import static org.flatland4j.Flatland.challenge;
import static org.flatland4j.Flatland.cities;
import static org.flatland4j.Flatland.every;
import static org.flatland4j.Flatland.shortestPath;

import java.util.concurrent.TimeUnit;
import org.flatland4j.Episode;
import org.flatland4j.Generator;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The largest challenge size, with its distance maps and timetable. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(value = 1, jvmArgs = "-Xmx2g")
public class GenerationBenchmark {
    private final Generator largest = challenge(14);
    private long seed;

    @Benchmark
    public Episode generate() {
        return largest.seed(seed++).generate().start();
    }

    /** Generates 1000×1000 cells with 5,000 trains and runs them to the end, within the heap of 2 GB. */
    @Benchmark
    @BenchmarkMode(Mode.SingleShotTime)
    @Warmup(iterations = 0)
    @Measurement(iterations = 1)
    public Episode generateAndRunHuge() {
        return cities(500)
                .size(1000, 1000)
                .trains(5000)
                .speeds(1, 0.5, 0.33, 0.25)
                .malfunctions(every(36_000))
                .generate()
                .run(shortestPath());
    }
}
