package org.flatland4j.sim;

import org.flatland4j.sim.internal.scoring.PunctualityReward;
import org.flatland4j.sim.internal.scoring.StandardReward;

/**
 * What a train is paid. It is asked after every step for every train, the arrived ones too. The score does not depend
 * on it, unless it is a {@link TimetableReward}.
 *
 * <pre>{@code
 * Reward perStep = (train, now) -> train.state() == DONE ? 0 : -1;
 * dataset("single-track").reward(perStep).run(planner()).reward()
 * }</pre>
 */
@FunctionalInterface
public interface Reward {
    /** The reward of a train for the step just taken. */
    double pay(TrainStatus train, Situation situation);

    /** The rule set's own reward. Flatland 3 pays minus the delay, in the last step. */
    static Reward standard() {
        return StandardReward.INSTANCE;
    }

    /** −1 for each step until a train has arrived, and +10 on top when it does. */
    static NavigationReward navigation() {
        return new NavigationReward(false, 0, 0);
    }

    /** Minus the step of arrival. */
    static CostReward cost() {
        return new CostReward(false, 1);
    }

    /** Flatland 4's reward with its usual factors, to change some of them. */
    static TimetableReward flatland4() {
        return new TimetableReward(1, 0, 0, 1, 0.2, 0.5, 0);
    }

    /**
     * The reward of the ECML 2026 competition, which needs Flatland 4 rules. A cancellation costs 5 times the travel
     * time, not arriving at least 100, a missed stop 50, a step late at or early from a stop 0.5, and a collision 250
     * times the speed.
     *
     * @since 1.1
     */
    static TimetableReward ecml2026() {
        return new TimetableReward(5, 0, 100, 50, 0.5, 0.5, 250);
    }

    /**
     * Minus a train's lateness at its target, or its expected lateness if it is still on the map. A train that never
     * departs pays nothing. It needs Flatland 4 rules.
     *
     * @since 1.1
     */
    static TimetableReward delay() {
        return new TimetableReward(0, 0, 0, 0, 0, 0, 0);
    }

    /**
     * flatland-rl's punctuality, paid when the episode ends: 1 for leaving the start, 1 for passing at least one stop
     * within its time window, and 1 for arriving by the deadline. The score stays that of the standard reward.
     *
     * @since 1.1
     */
    static Reward punctuality() {
        return PunctualityReward.INSTANCE;
    }
}
