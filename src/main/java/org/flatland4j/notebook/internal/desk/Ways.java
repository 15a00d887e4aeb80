package org.flatland4j.notebook.internal.desk;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.RailGrid;
import org.flatland4j.rail.Waypoint;
import org.flatland4j.rail.internal.Distances;
import org.flatland4j.rail.internal.RailIndex;
import org.flatland4j.rail.internal.Target;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.internal.Codes;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.sim.internal.TrainArrays;

/** The nodes that a train will pass, beginning with the one that it is in. */
final class Ways {
    private static final int MOST_CELLS_TO_A_SWITCH = 200;

    private Ways() {}

    /** The shortest way to a cell and on to the train's target, or none. */
    static int[] via(Simulation simulation, int train, Cell cell) {
        CompiledScenario compiled = simulation.compiled();
        Distances toTarget = compiled.distances[train];
        RailGrid rails = compiled.spec.railsOf(compiled.spec.train(train));
        int[] settled = settled(simulation, train);
        Waypoint start = compiled.index.waypoint(settled[settled.length - 1]);
        return Target.waysInto(cell, rails).stream()
                .filter(way -> toTarget.from(node(compiled, way)) != Distances.UNREACHABLE)
                .map(way -> rails.distancesToAnyOf(List.of(way)).routeFrom(start.cell(), start.heading()))
                .filter(route -> !route.isEmpty())
                .map(route -> IntStream.concat(
                        Arrays.stream(settled), route.stream().skip(1).mapToInt(way -> node(compiled, way))))
                .map(nodes -> onToTarget(nodes.toArray(), toTarget))
                // A train that meets its target on the way has arrived, and goes no further.
                .filter(nodes ->
                        Arrays.stream(nodes, 0, nodes.length - 1).noneMatch(node -> compiled.isTarget(train, node)))
                .min(Comparator.comparingInt(nodes -> nodes.length))
                .orElse(new int[0]);
    }

    /** A train's node, and the next one if it has chosen its move for good, as under the Flatland 3 rules. */
    private static int[] settled(Simulation simulation, int train) {
        TrainArrays trains = simulation.arrays();
        int node = trains.node[train];
        int next = Codes.isBeforeMap(trains.state[train]) || trains.storedMove[train] == Codes.NOTHING
                ? RailIndex.NONE
                : simulation.compiled().steering.destination(node, trains.storedMove[train]);
        return next == RailIndex.NONE ? new int[] {node} : new int[] {node, next};
    }

    /** The way of a train that is told one action, as far as its next switch, and from there the shortest. */
    static int[] driven(Simulation simulation, int train, Action action) {
        CompiledScenario compiled = simulation.compiled();
        IntArrayList way = IntArrayList.of(settled(simulation, train));
        int told = Codes.isMove(action.ordinal()) ? action.ordinal() : Codes.FORWARD;
        for (int node = way.topInt(); way.size() < MOST_CELLS_TO_A_SWITCH && !compiled.isTarget(train, node); ) {
            int next = compiled.steering.destination(node, told);
            if (next != RailIndex.NONE) {
                way.add(next);
            }
            if (next == RailIndex.NONE || compiled.index.exitCount(node) > 1) {
                break;
            }
            node = next;
        }
        return onToTarget(way.toIntArray(), compiled.distances[train]);
    }

    static int[] shortest(Simulation simulation, int train) {
        return onToTarget(new int[] {simulation.arrays().node[train]}, simulation.compiled().distances[train]);
    }

    private static int[] onToTarget(int[] way, Distances toTarget) {
        return IntStream.concat(
                        Arrays.stream(way),
                        Arrays.stream(toTarget.route(way[way.length - 1])).skip(1))
                .toArray();
    }

    private static int node(CompiledScenario compiled, Waypoint way) {
        return compiled.index.node(way.cell(), way.heading());
    }
}
