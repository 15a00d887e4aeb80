package org.flatland4j.sim;

import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Internal;
import org.flatland4j.base.internal.Text;

/**
 * −1 for each step until the task is done, and +10 on top in the step that does it.
 *
 * <pre>{@code
 * dataset("single-track").reward(Reward.navigation().collisionPenalty(2)).run(planner()).reward()
 * }</pre>
 *
 * @param group whether the task is that all trains arrive, and not each one for itself
 * @param invalidMovePenalty taken off in a step with a move that the track does not allow
 * @param collisionPenalty taken off in a step in which another train is in the way
 */
public record NavigationReward(boolean group, double invalidMovePenalty, double collisionPenalty) implements Reward {
    private static final double PRIZE = 10;

    /** Penalties are amounts from 0 on. */
    @Internal
    public NavigationReward {
        for (double penalty : new double[] {invalidMovePenalty, collisionPenalty}) {
            if (!(penalty >= 0 && Double.isFinite(penalty))) {
                throw new FlatlandException(
                        "A penalty cannot be " + Text.number(penalty) + ".", "Give the amount to take off, such as 1.");
            }
        }
    }

    /** Every train pays for each step until the last has arrived, and all get the prize then. */
    public NavigationReward asGroup() {
        return new NavigationReward(true, invalidMovePenalty, collisionPenalty);
    }

    /**
     * With so much taken off for a move that the track does not allow.
     *
     * @throws FlatlandException if the amount is negative or not finite
     */
    public NavigationReward invalidMovePenalty(double amount) {
        return new NavigationReward(group, amount, collisionPenalty);
    }

    /**
     * With so much taken off for a step in which another train is in the way.
     *
     * @throws FlatlandException if the amount is negative or not finite
     */
    public NavigationReward collisionPenalty(double amount) {
        return new NavigationReward(group, invalidMovePenalty, amount);
    }

    @Override
    public double pay(TrainStatus train, Situation situation) {
        int arrival = train.arrival().orElse(Integer.MAX_VALUE);
        if (arrival < situation.time() && !group) {
            return 0;
        }
        boolean done = group ? situation.arrived() == situation.trainCount() : arrival == situation.time();
        WaitReason reason = train.waitReason().orElse(null);
        // A turn where there is none is carried out as "forward", and is invalid all the same.
        boolean turnIgnored = (train.action() == Action.LEFT || train.action() == Action.RIGHT)
                && train.effectiveAction() == Action.FORWARD
                && train.state() == TrainState.MOVING;
        return (done ? PRIZE - 1 : -1)
                - (reason == WaitReason.IMPOSSIBLE_ACTION || turnIgnored ? invalidMovePenalty : 0)
                - (reason == WaitReason.BLOCKED ? collisionPenalty : 0);
    }
}
