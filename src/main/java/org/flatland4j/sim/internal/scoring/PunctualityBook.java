package org.flatland4j.sim.internal.scoring;

import static org.flatland4j.sim.internal.Codes.DONE;
import static org.flatland4j.sim.internal.Codes.NONE;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.flatland4j.rail.Waypoint;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.scenario.ScheduledTrain;
import org.flatland4j.scenario.Stop;
import org.flatland4j.sim.internal.Codes;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.TrainArrays;

/**
 * The times that flatland-rl's punctuality reward goes by. Of each place it knows only the first arrival, and the first
 * departure for a place that is new to the train. A place is a node under the rules of 4.3, and before them a cell.
 */
final class PunctualityBook {
    /** A departure of 0 is none. */
    private record Times(int arrival, int departure) {}

    private final CompiledScenario compiled;
    private final List<Map<Integer, Times>> visited = new ArrayList<>();

    /** Per train, its place on the map before this step, or NONE. */
    private final int[] previous;

    PunctualityBook(CompiledScenario compiled, TrainArrays trains) {
        this.compiled = compiled;
        previous = new int[compiled.trainCount];
        for (int train = 0; train < previous.length; train++) {
            visited.add(new HashMap<>());
            previous[train] = placeOnMap(trains, train);
        }
    }

    PunctualityBook(PunctualityBook original) {
        compiled = original.compiled;
        previous = original.previous.clone();
        original.visited.forEach(places -> visited.add(new HashMap<>(places)));
    }

    /** Notes where the trains are after a step. */
    void observe(TrainArrays trains, int step) {
        for (int train = 0; train < previous.length; train++) {
            int place = placeOnMap(trains, train);
            Map<Integer, Times> places = visited.get(train);
            boolean isNew = !Codes.isBeforeMap(trains.state[train])
                    && places.putIfAbsent(place(trains.node[train]), new Times(step, 0)) == null;
            // Before 4.3, leaving the map at the target is no departure from the cell before.
            if (isNew && previous[train] != NONE && (place != NONE || compiled.ruleSet.hasTargetSets())) {
                places.merge(
                        previous[train],
                        new Times(Integer.MAX_VALUE, step),
                        (known, now) -> known.departure == 0 ? new Times(known.arrival, step) : known);
            }
            previous[train] = place;
        }
    }

    /** What a train is paid at the end. As in flatland-rl, at most one of its stops counts, and it need not halt there. */
    int points(TrainArrays trains, int train) {
        ScheduledTrain schedule = compiled.spec.train(train);
        Times start = visited.get(train).get(place(compiled.startNode[train]));
        boolean leaves = start != null && start.departure >= Math.max(1, schedule.earliestDeparture());
        boolean calls =
                compiled.ruleSet.hasStops() && schedule.stops().stream().anyMatch(stop -> passedInTime(train, stop));
        Times end = trains.state[train] == DONE ? visited.get(train).get(place(trains.node[train])) : null;
        boolean arrives = end != null && end.arrival <= schedule.latestArrival();
        return (leaves ? 1 : 0) + (calls ? 1 : 0) + (arrives ? 1 : 0);
    }

    private boolean passedInTime(int train, Stop stop) {
        for (Waypoint platform : stop.platforms()) {
            Times times = visited.get(train).get(place(compiled.index.node(platform.cell(), platform.heading())));
            if (times != null
                    && times.arrival <= stop.latestArrival()
                    && times.departure >= Math.max(1, stop.earliestDeparture())) {
                return true;
            }
        }
        return false;
    }

    private int placeOnMap(TrainArrays trains, int train) {
        int state = trains.state[train];
        boolean onMap = state == DONE ? compiled.spec.staysAtTarget() : !Codes.isBeforeMap(state);
        return onMap ? place(trains.node[train]) : NONE;
    }

    private int place(int node) {
        return compiled.ruleSet.hasTargetSets() ? node : Nodes.cell(node);
    }
}
