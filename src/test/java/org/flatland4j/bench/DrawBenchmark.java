package org.flatland4j.bench;

import java.util.concurrent.TimeUnit;
import org.flatland4j.base.internal.MersenneTwister;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The floor of the step: one uniform number per train from flatland-rl's generator. Scores are per train and step. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
public class DrawBenchmark {
    private final MersenneTwister stream = MersenneTwister.forSeed(1);
    private final long threshold = MersenneTwister.threshold(1.0 / 540);

    @Benchmark
    @OperationsPerInvocation(Workload.TRAINS)
    public int draw() {
        int strikes = 0;
        for (int train = 0; train < Workload.TRAINS; train++) {
            train += stream.skipMisses(threshold, Workload.TRAINS - train);
            strikes += train < Workload.TRAINS && stream.chance(threshold) ? 1 : 0;
        }
        return strikes;
    }
}
