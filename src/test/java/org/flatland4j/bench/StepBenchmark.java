package org.flatland4j.bench;

import static org.flatland4j.Flatland.tree;

import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.flatland4j.Episode;
import org.flatland4j.Scenario;
import org.flatland4j.observe.TreeObservation;
import org.flatland4j.sim.Policy;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The steps of the {@link Workload}. Scores are per train and step, and include forking the episode and setting the actions. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
public class StepBenchmark {

    /** The rule set. */
    @Param({"3", "4"})
    public int rules;

    /** All trains told forward, or the actions of a plan. */
    @Param({"forward", "flowing"})
    public String work;

    private final TreeObservation trees = tree(2).predicting(30);
    private Policy actions;
    private Episode unrecorded;
    private Episode recorded;
    private Episode later;
    private float[] numbers;

    /** Runs to the first step that is timed. */
    @Setup
    public void prepare() throws IOException {
        Scenario scenario = Workload.scenario(work, rules);
        actions = Workload.recorded(work);
        unrecorded = scenario.keepSteps(0).start().run(actions, Workload.FIRST_STEP);
        recorded = scenario.start().run(actions, Workload.FIRST_STEP);
        later = step();
        numbers = new float[trees.size(later.situation()) * Workload.TRAINS];
    }

    @Benchmark
    @OperationsPerInvocation(Workload.TRAINS * Workload.STEPS)
    public Episode step() {
        return unrecorded.fork().run(actions, Workload.STEPS);
    }

    @Benchmark
    @OperationsPerInvocation(Workload.TRAINS * Workload.STEPS)
    public Episode recordedStep() {
        return recorded.fork().run(actions, Workload.STEPS);
    }

    @Benchmark
    @OperationsPerInvocation(Workload.TRAINS * Workload.STEPS_WITH_TREES)
    public float[] treeStep() {
        Episode episode = later.fork();
        for (int step = 0; step < Workload.STEPS_WITH_TREES; step++) {
            trees.fillAll(episode.run(actions, 1).situation(), numbers);
        }
        return numbers;
    }
}
