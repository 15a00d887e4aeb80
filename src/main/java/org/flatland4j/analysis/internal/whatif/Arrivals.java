package org.flatland4j.analysis.internal.whatif;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.flatland4j.sim.internal.Codes;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.sim.internal.record.StepRows;

/** The trains' arrivals in one episode. That of a train that has not arrived is censored: it is the earliest that could still be. */
public record Arrivals(List<Integer> steps, BitSet censored, double reward) {
    /** Those of an episode. */
    public static Arrivals of(Simulation episode) {
        StepRows now = episode.rowsNow();
        int[] arrival = episode.arrays().arrival;
        BitSet censored = new BitSet();
        IntStream.range(0, arrival.length)
                .filter(train -> episode.arrays().state[train] != Codes.DONE)
                .forEach(censored::set);
        return new Arrivals(
                IntStream.range(0, arrival.length)
                        .mapToObj(train -> !censored.get(train)
                                ? arrival[train]
                                : (int) Math.min(
                                        Integer.MAX_VALUE,
                                        now.earliestArrival(train, episode.time() + now.malfunctionLeft(train))
                                                .orElse(episode.time() + 1L)))
                        .toList(),
                censored,
                episode.totalReward());
    }

    /** How much later a train arrives here than in another episode. */
    public int after(Arrivals other, int train) {
        return steps.get(train) - other.steps.get(train);
    }

    /** How much later all trains together arrive here than in another episode. */
    public int after(Arrivals other) {
        return IntStream.range(0, steps.size())
                .map(train -> after(other, train))
                .sum();
    }

    /** Whether a train has not arrived here or in another episode. */
    public boolean isCensored(Arrivals other, int train) {
        return censored.get(train) || other.censored.get(train);
    }
}
