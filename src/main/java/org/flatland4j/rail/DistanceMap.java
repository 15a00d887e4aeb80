package org.flatland4j.rail;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.rail.internal.Distances;
import org.flatland4j.rail.internal.Network;
import org.flatland4j.rail.internal.RailIndex;
import org.flatland4j.rail.internal.ShortestRoutes;
import org.flatland4j.rail.internal.Target;

/**
 * How far a target is from everywhere on a grid. The heading matters, because trains cannot reverse.
 *
 * <pre>{@code
 * dataset("single-track").rails().distancesTo(at(1, 29)).from(at(1, 3), EAST)
 * }</pre>
 */
public final class DistanceMap {
    private final RailGrid grid;
    private final Target target;
    private final Distances distances;

    DistanceMap(RailGrid grid, Target target) {
        this.grid = grid;
        this.target = target;
        distances = Network.of(grid).distancesTo(target);
    }

    /** The cell that distances are measured to, or the first if there are several. */
    public Cell target() {
        return target.cell();
    }

    /**
     * How many cells a train here still has to enter: 0 at the target, empty if it cannot get there.
     *
     * @throws FlatlandException if the cell is outside the grid
     */
    public OptionalInt from(Cell cell, Heading heading) {
        int node = node(cell, heading);
        int distance = node == RailIndex.NONE ? Distances.UNREACHABLE : distances.from(node);
        return distance == Distances.UNREACHABLE ? OptionalInt.empty() : OptionalInt.of(distance);
    }

    /**
     * The shortest route with both of its ends, or an empty list if there is none. Ties go left, forward, right.
     *
     * @throws FlatlandException if the cell is outside the grid
     */
    public List<Waypoint> routeFrom(Cell cell, Heading heading) {
        int node = node(cell, heading);
        return node == RailIndex.NONE
                ? List.of()
                : Arrays.stream(distances.route(node))
                        .mapToObj(Network.of(grid).index()::waypoint)
                        .toList();
    }

    /**
     * Up to so many routes that pass no cell twice with the same heading, the shortest first.
     *
     * @throws FlatlandException if the cell is outside the grid, or if the count is less than 1 or too large
     */
    public List<List<Waypoint>> routesFrom(Cell cell, Heading heading, int count) {
        RailIndex index = Network.of(grid).index();
        return ShortestRoutes.find(index, distances, node(cell, heading), count).stream()
                .map(route -> Arrays.stream(route).mapToObj(index::waypoint).toList())
                .toList();
    }

    private int node(Cell cell, Heading heading) {
        return Network.of(grid).index().node(grid.requireInside(cell), heading);
    }

    /** Names the target. */
    @Override
    public String toString() {
        return "Distances to " + target;
    }
}
