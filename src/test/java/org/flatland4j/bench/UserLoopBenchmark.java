package org.flatland4j.bench;

import static org.flatland4j.Flatland.tree;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.flatland4j.Episode;
import org.flatland4j.observe.TreeObservation;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.TrainStatus;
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
import org.openjdk.jmh.infra.Blackhole;

/**
 * The loop that someone who comes from flatland-rl writes: a map of random actions goes in, and all that Python's step returns is read back. The episode
 * is recorded, as it is unless one says otherwise. Scores are per train and step, and include forking the episode.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
public class UserLoopBenchmark {
    /** The rule set. */
    @Param({"3", "4"})
    public int rules;

    private final TreeObservation trees = tree(2).predicting(30);
    private List<Map<Integer, Action>> actions;
    private Episode begun;
    private Episode later;

    /** Runs to the first step that is timed. */
    @Setup
    public void prepare() throws IOException {
        actions = Files.readAllLines(Workload.FOLDER.resolve("random.actions")).stream()
                .map(line -> IntStream.range(0, line.length())
                        .boxed()
                        .collect(Collectors.toMap(train -> train, train -> Action.of(line.charAt(train) - '0'))))
                .toList();
        begun = Workload.scenario("random", rules).start().run(Workload.recorded("random"), Workload.FIRST_STEP);
        later = begun.fork().run(Workload.recorded("random"), Workload.STEPS);
    }

    @Benchmark
    @OperationsPerInvocation(Workload.TRAINS * Workload.STEPS)
    public void loop(Blackhole used) {
        Episode episode = begun.fork();
        for (int step = 0; step < Workload.STEPS; step++) {
            stepAndRead(episode, used);
        }
    }

    @Benchmark
    @OperationsPerInvocation(Workload.TRAINS * Workload.STEPS_WITH_TREES)
    public void loopWithTrees(Blackhole used) {
        Episode episode = later.fork();
        for (int step = 0; step < Workload.STEPS_WITH_TREES; step++) {
            stepAndRead(episode, used);
            for (int train = 0; train < Workload.TRAINS; train++) {
                used.consume(episode.observe(train, trees));
            }
        }
    }

    private void stepAndRead(Episode episode, Blackhole used) {
        episode.step(actions.get(episode.time()));
        for (TrainStatus train : episode.situation().trains()) {
            used.consume(train.stepReward());
            used.consume(train.state());
            used.consume(train.isActionRequired());
            used.consume(train.malfunctionLeft());
            used.consume(train.speed());
        }
        used.consume(episode.isOver());
    }
}
