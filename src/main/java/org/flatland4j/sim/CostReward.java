package org.flatland4j.sim;

import java.util.stream.IntStream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Internal;
import org.flatland4j.base.internal.Text;

/**
 * Minus a train's cost, paid when it arrives. A train that has not arrived by the end is charged as if it ran on from
 * there without a stop.
 *
 * <pre>{@code
 * dataset("single-track").reward(Reward.cost().againstTimetable()).run(planner()).reward()
 * }</pre>
 *
 * @param fromDeadline whether the cost is the distance from the latest arrival, early or late, and not the step of
 *     arrival
 * @param lastArrivalWeight how many times the cost of the last train to arrive counts
 */
public record CostReward(boolean fromDeadline, double lastArrivalWeight) implements Reward {
    /** The weight is 1 or more. */
    @Internal
    public CostReward {
        if (!(lastArrivalWeight >= 1 && Double.isFinite(lastArrivalWeight))) {
            throw new FlatlandException(
                    "The weight of the last arrival cannot be " + Text.number(lastArrivalWeight) + ".",
                    "Give 1 to count it like the others, or more.");
        }
    }

    /** With each train's latest arrival as its target time, so that being early costs as much as being late. */
    public CostReward againstTimetable() {
        return new CostReward(true, lastArrivalWeight);
    }

    /**
     * With the cost of the last train to arrive counted so many times.
     *
     * @throws FlatlandException if the weight is below 1 or not finite
     */
    public CostReward lastArrivalWeight(double weight) {
        return new CostReward(fromDeadline, weight);
    }

    @Override
    public double pay(TrainStatus train, Situation situation) {
        boolean over = situation.ending().isPresent();
        if (train.arrival().isPresent() ? train.arrival().getAsInt() != situation.time() : !over) {
            return 0;
        }
        long arrival = arrival(train, situation);
        double cost =
                (double) (fromDeadline ? Math.abs(arrival - train.schedule().latestArrival()) : arrival);
        return 0 - cost * (over && lastArrivalWeight > 1 && isLast(train, situation) ? lastArrivalWeight : 1);
    }

    /** Of trains that are last together, the one with the lowest number counts. */
    private static boolean isLast(TrainStatus train, Situation situation) {
        long own = arrival(train, situation);
        return IntStream.range(0, situation.trainCount())
                .allMatch(other -> arrival(situation.train(other), situation) < own + (other < train.number() ? 0 : 1));
    }

    private static long arrival(TrainStatus train, Situation situation) {
        return train.arrival().isPresent()
                ? train.arrival().getAsInt()
                : situation.time()
                        + (long) Math.max(1, train.distanceToTarget().orElse(0))
                                * train.schedule().stepsPerCell();
    }
}
