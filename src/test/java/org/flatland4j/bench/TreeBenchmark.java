package org.flatland4j.bench;

import static org.flatland4j.Flatland.every;
import static org.flatland4j.Flatland.forward;
import static org.flatland4j.Flatland.load;
import static org.flatland4j.Flatland.tree;

import java.util.concurrent.TimeUnit;
import org.flatland4j.Episode;
import org.flatland4j.observe.TreeObservation;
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

/** The work of time_reference.py: a step with depth-2 trees and a 30-step predictor for all trains, from step 500 on. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
public class TreeBenchmark {
    /** The challenge's tests with 80 and with 425 trains. */
    @Param({"04", "14"})
    public String test;

    private final TreeObservation trees = tree(2).predicting(30);
    private Episode episode;
    private float[] numbers;

    /** Runs to step 500. */
    @Setup
    public void prepare() {
        episode = load("../shared/benchmark/test" + test + "-level0.pkl")
                .malfunctions(every(540))
                .noStepLimit()
                .start()
                .run(forward(), 500);
        numbers =
                new float[trees.size(episode.situation()) * episode.situation().trainCount()];
    }

    /** One step of all trains. */
    @Benchmark
    public float[] step() {
        trees.fillAll(episode.run(forward(), 1).situation(), numbers);
        return numbers;
    }
}
