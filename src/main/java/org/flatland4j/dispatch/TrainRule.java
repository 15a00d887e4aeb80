package org.flatland4j.dispatch;

import org.flatland4j.sim.Action;
import org.flatland4j.sim.Situation;
import org.flatland4j.sim.TrainStatus;

/**
 * Chooses the action of one train.
 *
 * <pre>{@code
 * TrainRule rule = (train, now) -> now.time() < 5 ? STOP : train.towardsTarget();
 * dataset("ring").run(perTrain(rule)).trains()
 * }</pre>
 */
@FunctionalInterface
public interface TrainRule {
    /** What this train is told for the next step. */
    Action choose(TrainStatus train, Situation situation);
}
