package org.flatland4j.notebook.internal.desk;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.flatland4j.base.internal.Progress;
import org.flatland4j.dispatch.Planner;
import org.flatland4j.notebook.internal.Notebook;
import org.flatland4j.sim.Policy;
import org.flatland4j.sim.internal.Codes;
import org.flatland4j.sim.internal.EpisodeRunner;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.sim.internal.TrainArrays;
import org.jspecify.annotations.Nullable;

/**
 * How an episode stands.
 *
 * @param dispatcher who ran it
 * @param arrived the trains that have arrived
 * @param trains all trains
 * @param stepsLate the steps by which trains arrived late, or are overdue so far
 * @param score the score, or before the end the score so far; none without a step limit
 */
record Result(
        String dispatcher,
        int arrived,
        int trains,
        long stepsLate,
        @Nullable Double score) {
    static Result of(String dispatcher, Simulation simulation) {
        TrainArrays trains = simulation.arrays();
        long late = IntStream.range(0, simulation.trainCount())
                .mapToLong(train -> Math.max(
                        0,
                        (trains.state[train] == Codes.DONE ? trains.arrival[train] : simulation.time())
                                - simulation.spec().train(train).latestArrival()))
                .sum();
        OptionalDouble score = simulation.scoreSoFar();
        return new Result(
                dispatcher,
                simulation.arrived(),
                simulation.trainCount(),
                late,
                score.isPresent() && Double.isFinite(score.getAsDouble()) ? score.getAsDouble() : null);
    }

    /** That of a policy which runs a fork of an episode to its end. With no policy, the planner is the yardstick. */
    static Result alone(EpisodeRunner origin, Optional<Policy> policy) {
        EpisodeRunner fork = origin.fork();
        Policy chosen = policy.orElseGet(Planner::standard);
        if (!fork.simulation().isOver()) {
            try (Progress progress = Notebook.progress("The policy alone")) {
                int horizon = Forecast.horizon(fork.simulation());
                fork.run(chosen, () -> fork.simulation().time() >= horizon, progress);
            }
        }
        return of(Policy.nameOf(chosen) + " alone", fork.simulation());
    }
}
