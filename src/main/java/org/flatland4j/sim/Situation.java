package org.flatland4j.sim;

import java.util.Optional;
import org.flatland4j.rail.Cell;
import org.flatland4j.scenario.ScenarioSpec;

/** What a dispatcher can know: the scenario and the present state of all trains, but no future malfunction. */
public interface Situation {
    /** The rails, trains and settings. */
    ScenarioSpec spec();

    /** How many steps have been taken. */
    int time();

    /** The train with this number, as it is now. */
    TrainStatus train(int number);

    /** The train in a cell, if there is one. */
    Optional<TrainStatus> trainAt(Cell cell);
}
