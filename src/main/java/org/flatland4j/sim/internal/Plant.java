package org.flatland4j.sim.internal;

import java.util.List;
import java.util.function.ToIntFunction;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.rail.internal.Distances;
import org.flatland4j.rail.internal.Network;
import org.flatland4j.rail.internal.RailIndex;
import org.flatland4j.scenario.ScenarioSpec;
import org.flatland4j.scenario.ScheduledTrain;

/** A scenario laid out in arrays for the step. It never changes, so episodes on any thread can share it. */
public final class Plant {
    public final ScenarioSpec spec;
    public final RailIndex index;
    public final Steering steering;
    public final int trainCount;

    /** The step limit. */
    public final int maxSteps;

    public final int[] startNode;
    /** The number of each train's target cell, or {@code NONE} if it is off the rails. */
    public final int[] targetCell;
    /** The speed counter's value at cell exit. */
    public final int[] exitCount;

    public final int[] earliestDeparture;
    public final Distances[] distances;

    /** Lays out a scenario, which must have trains. */
    public Plant(ScenarioSpec spec) {
        List<ScheduledTrain> trains = spec.trains();
        if (trains.isEmpty()) {
            throw new FlatlandException(
                    "The scenario has no trains, so there is nothing to run.",
                    "Add one with .spawn(train().from(row, col).to(row, col)), and keep the result: it is a new scenario.");
        }
        this.spec = spec;
        Network network = spec.rails().network();
        index = network.index();
        steering = new Steering(index);
        trainCount = trains.size();
        maxSteps = spec.maxSteps();
        startNode = column(trains, train -> network.index().node(train.start(), train.startHeading()));
        targetCell = column(trains, train -> network.index().number(train.target()));
        exitCount = column(trains, train -> train.stepsPerCell() - 1);
        earliestDeparture = column(trains, ScheduledTrain::earliestDeparture);
        distances = trains.stream()
                .map(train -> network.distancesTo(train.target()))
                .toArray(Distances[]::new);
    }

    private static int[] column(List<ScheduledTrain> trains, ToIntFunction<ScheduledTrain> value) {
        return trains.stream().mapToInt(value).toArray();
    }
}
