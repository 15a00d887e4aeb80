package org.flatland4j.dispatch;

import org.flatland4j.sim.Action;
import org.flatland4j.sim.Situation;
import org.flatland4j.sim.TrainStatus;

/** Chooses the action of one train. */
@FunctionalInterface
public interface TrainRule {
    /** What this train is told for the next step. */
    Action choose(TrainStatus train, Situation situation);
}
