package org.flatland4j.sim;

import java.util.stream.DoubleStream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Internal;
import org.flatland4j.base.internal.Text;
import org.flatland4j.sim.internal.Settings;
import org.flatland4j.sim.internal.Simulation;

/**
 * Flatland 4's reward, which is paid when a train arrives or the time is up. Every factor is a positive amount to take
 * off. It needs the Flatland 4 rules, where it is the standard one, and its factors also count for the score.
 *
 * <pre>{@code
 * dataset("single-track").rules(flatland4()).reward(Reward.flatland4().collisionFactor(2)).run(planner()).penalties()
 * }</pre>
 *
 * @param cancellationFactor what the travel time of a train that never departs is multiplied by
 * @param cancellationBuffer the steps that are added to that travel time first
 * @param notReachedMinimum the least penalty for a train that is still under way at the end
 * @param notServedPenalty the penalty for each stop that is not served
 * @param lateAtStopFactor the penalty for each step of lateness at a stop
 * @param earlyFromStopFactor the penalty for each step by which a train leaves a stop early
 * @param collisionFactor what a train's speed before a halt is multiplied by
 */
public record TimetableReward(
        double cancellationFactor,
        double cancellationBuffer,
        double notReachedMinimum,
        double notServedPenalty,
        double lateAtStopFactor,
        double earlyFromStopFactor,
        double collisionFactor)
        implements Reward {
    /** Checks the factors. Begin with {@code Reward.flatland4()}. */
    @Internal
    public TimetableReward {
        DoubleStream.of(
                        cancellationFactor,
                        cancellationBuffer,
                        notReachedMinimum,
                        notServedPenalty,
                        lateAtStopFactor,
                        earlyFromStopFactor,
                        collisionFactor)
                .filter(factor -> !(factor >= 0 && Double.isFinite(factor)))
                .forEach(factor -> {
                    throw new FlatlandException(
                            "A factor of the reward cannot be " + Text.number(factor) + ".",
                            "Give the amount to take off, such as 0.5.");
                });
    }

    /**
     * With a train that never departs costing the factor times its travel time plus the buffer; 1 and 0 unless set.
     *
     * @throws FlatlandException if a value is negative or not finite
     */
    public TimetableReward cancellation(double factor, double buffer) {
        return new TimetableReward(
                factor,
                buffer,
                notReachedMinimum,
                notServedPenalty,
                lateAtStopFactor,
                earlyFromStopFactor,
                collisionFactor);
    }

    /**
     * With a train that is still under way at the end costing at least this; 0 unless set.
     *
     * @throws FlatlandException if a value is negative or not finite
     */
    public TimetableReward notReachedMinimum(double penalty) {
        return new TimetableReward(
                cancellationFactor,
                cancellationBuffer,
                penalty,
                notServedPenalty,
                lateAtStopFactor,
                earlyFromStopFactor,
                collisionFactor);
    }

    /**
     * With these costs for a stop that is not served, for each step late at one, and for each step early from one; 1,
     * 0.2 and 0.5 unless set.
     *
     * @throws FlatlandException if a value is negative or not finite
     */
    public TimetableReward stops(double notServed, double perStepLate, double perStepEarly) {
        return new TimetableReward(
                cancellationFactor,
                cancellationBuffer,
                notReachedMinimum,
                notServed,
                perStepLate,
                perStepEarly,
                collisionFactor);
    }

    /**
     * With each halt of a moving train costing this times the speed that it had; 0 unless set. Under the rules of 4.3 a
     * wanted halt is free.
     *
     * @throws FlatlandException if a value is negative or not finite
     */
    public TimetableReward collisionFactor(double factor) {
        return new TimetableReward(
                cancellationFactor,
                cancellationBuffer,
                notReachedMinimum,
                notServedPenalty,
                lateAtStopFactor,
                earlyFromStopFactor,
                factor);
    }

    @Override
    public double pay(TrainStatus train, Situation situation) {
        if (!equals(Simulation.behind(situation).spec().get(Settings.REWARD))) {
            throw new FlatlandException(
                    "Flatland 4's reward keeps books, so it cannot be called from another reward.",
                    "Call Reward.standard() there, under the Flatland 4 rules.");
        }
        return Reward.standard().pay(train, situation);
    }

    /**
     * The reward's name if it is {@code Reward.ecml2026()} or {@code Reward.delay()}, and otherwise its factors.
     * Studies label their rows with it.
     */
    @Override
    public String toString() {
        if (equals(Reward.ecml2026())) {
            return "ecml2026";
        }
        if (equals(Reward.delay())) {
            return "delay";
        }
        // A saved study knows its settings again by this text.
        return "TimetableReward[cancellationFactor=" + cancellationFactor + ", cancellationBuffer=" + cancellationBuffer
                + ", notReachedMinimum=" + notReachedMinimum + ", notServedPenalty=" + notServedPenalty
                + ", lateAtStopFactor=" + lateAtStopFactor + ", earlyFromStopFactor=" + earlyFromStopFactor
                + ", collisionFactor=" + collisionFactor + "]";
    }
}
