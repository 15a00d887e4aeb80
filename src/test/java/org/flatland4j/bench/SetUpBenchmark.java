package org.flatland4j.bench;

import java.util.concurrent.TimeUnit;
import org.flatland4j.Episode;
import org.flatland4j.Flatland;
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

/** Getting an episode of the largest challenge size ready to step, with its distance maps and timetable. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
public class SetUpBenchmark {
    private final Generator largest = Flatland.challenge(14);
    private long seed;

    @Benchmark
    public Episode generate() {
        return largest.seed(seed++).generate().start();
    }

    @Benchmark
    public Episode load() {
        return Flatland.load(Workload.FOLDER.resolve("forward.pkl")).start();
    }
}
