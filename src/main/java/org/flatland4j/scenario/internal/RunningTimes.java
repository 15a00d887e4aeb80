package org.flatland4j.scenario.internal;

import java.util.List;
import org.flatland4j.rail.Waypoint;
import org.flatland4j.scenario.Stop;

/** Builds a train's timetable call by call, from running times with a supplement and from dwell times. */
final class RunningTimes {
    /** The share of the running time that is added, so that a late train can catch up. */
    private static final double SUPPLEMENT = 0.07;

    private final double speed;
    /** The step in which the train enters the cell that is so many cells from its start. */
    private int step;

    private int cells;

    RunningTimes(TrainOrder order) {
        speed = order.speed;
        step = Math.max(1, order.earliestDeparture) + 1;
    }

    /** The step at which the train is due so many cells from its start, if it makes no other call before. */
    int arrivalAt(int distance) {
        return (int) Math.min(
                ScenarioSpec.MAX_STEPS, step + Math.ceil(Math.max(0, distance - cells) / speed * (1 + SUPPLEMENT)));
    }

    /** The next stop, so many cells from the start. */
    Stop call(PlannedStop planned, List<Waypoint> platforms, int distance) {
        Stop stop = planned.timetabled(platforms, arrivalAt(distance), (int) Math.ceil(1 / speed) + 1);
        step = stop.earliestDeparture();
        cells = distance + 1;
        return stop;
    }

    /** The step at which the train is due at its target, given its stops and their distances, and last that of the target. */
    static int arrival(TrainOrder order, List<Stop> stops, int[] distances) {
        RunningTimes times = new RunningTimes(order);
        if (!stops.isEmpty()) {
            times.step = stops.get(stops.size() - 1).earliestDeparture();
            times.cells = distances[stops.size() - 1] + 1;
        }
        return times.arrivalAt(distances[distances.length - 1]);
    }
}
