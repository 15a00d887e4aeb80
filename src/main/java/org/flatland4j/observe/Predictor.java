package org.flatland4j.observe;

import java.util.List;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.observe.internal.ShortestPathPredictor;
import org.flatland4j.rail.Waypoint;
import org.flatland4j.sim.Situation;
import org.flatland4j.sim.TrainStatus;

/**
 * Says where a train will be. A tree uses that to find conflicts.
 *
 * <pre>{@code
 * dataset("single-track").start().observe("Up 1", tree(2).predicting(Predictor.shortestPath(20)))
 * }</pre>
 */
@FunctionalInterface
public interface Predictor {
    /** The train's place now and after each of the coming steps. Where a list is shorter than another train's, the train is taken to be gone. */
    List<Waypoint> predict(TrainStatus train, Situation situation);

    /**
     * Each train follows its shortest route at its own speed for so many steps, as if it were alone.
     *
     * @throws FlatlandException if the horizon is less than 1 or too large
     */
    static Predictor shortestPath(int horizon) {
        return new ShortestPathPredictor(horizon);
    }
}
