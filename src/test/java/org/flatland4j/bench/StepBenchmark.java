package org.flatland4j.bench;

import static org.flatland4j.Flatland.every;
import static org.flatland4j.Flatland.forward;
import static org.flatland4j.Flatland.load;
import static org.flatland4j.Flatland.shortestPath;

import java.util.concurrent.TimeUnit;
import org.flatland4j.Episode;
import org.flatland4j.Scenario;
import org.flatland4j.scenario.Rules;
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
import tech.tablesaw.api.Table;

/** The step on the largest challenge size, with recording. Scores are per train and step. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
public class StepBenchmark {
    private static final int TRAINS = 425;
    private static final int STEPS = 300;

    /** The rule set. */
    @Param({"3", "4"})
    public int rules;

    private Episode atStep200;
    private Episode finished;

    /** As the reference is timed: a malfunction every 540 steps, all trains forward, steps 200 to 499. */
    @Setup
    public void prepare() {
        Scenario scenario = load("../shared/benchmark/test14-level0.pkl").rules(new Rules(rules, 1, 1));
        atStep200 = scenario.malfunctions(every(540)).start().run(forward(), 200);
        finished = scenario.run(shortestPath());
    }

    @Benchmark
    @OperationsPerInvocation(TRAINS * STEPS)
    public Episode step() {
        return atStep200.fork().run(forward(), STEPS);
    }

    /** Milliseconds for the whole frame. */
    @Benchmark
    @OutputTimeUnit(TimeUnit.MILLISECONDS)
    public Table stepsFrame() {
        return finished.steps();
    }
}
