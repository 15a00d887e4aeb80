package org.flatland4j.sim;

import org.flatland4j.sim.internal.scoring.StandardReward;

/** What a train is paid. It is asked after every step for every train, the arrived ones too. The score does not depend on it, except on the factors of {@link #flatland4}. */
@FunctionalInterface
public interface Reward {
    /** The payment for the step just taken. */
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
}
