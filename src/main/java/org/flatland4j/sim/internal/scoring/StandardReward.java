package org.flatland4j.sim.internal.scoring;

import org.flatland4j.sim.Reward;
import org.flatland4j.sim.Situation;
import org.flatland4j.sim.TrainStatus;
import org.flatland4j.sim.internal.Simulation;

/** Stands for the rule set's own reward, which the simulation works out on its arrays. */
public enum StandardReward implements Reward {
    /** The only one. */
    INSTANCE;

    @Override
    public double pay(TrainStatus train, Situation situation) {
        return Simulation.behind(situation).standardReward(train.number());
    }

    @Override
    public String toString() {
        return "standard";
    }
}
