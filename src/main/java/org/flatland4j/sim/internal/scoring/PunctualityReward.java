package org.flatland4j.sim.internal.scoring;

import org.flatland4j.base.FlatlandException;
import org.flatland4j.sim.Reward;
import org.flatland4j.sim.Situation;
import org.flatland4j.sim.TrainStatus;

/** Stands for flatland-rl's punctuality reward, for which the ledger keeps a {@link PunctualityBook}. */
public enum PunctualityReward implements Reward {
    /** The only one. */
    INSTANCE;

    @Override
    public double pay(TrainStatus train, Situation situation) {
        throw new FlatlandException(
                "The punctuality reward keeps books, so it cannot be called from another reward.",
                "Give it to scenario.reward(...) by itself.");
    }

    @Override
    public String toString() {
        return "punctuality";
    }
}
