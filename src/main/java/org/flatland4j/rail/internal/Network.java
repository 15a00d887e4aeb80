package org.flatland4j.rail.internal;

import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.flatland4j.base.internal.Facades;
import org.flatland4j.base.internal.Interrupts;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.RailGrid;

/** The graph behind a rail grid, and its distance maps, each made when it is first asked for. Thread-safe. */
public final class Network {
    private final RailIndex index;
    private final ForkGraph forks;
    private final Map<Set<Cell>, Distances> distances = new ConcurrentHashMap<>();

    /** The network of a grid that is given row by row. */
    public Network(int height, int width, char[] cells, Set<Cell> closed) {
        index = new RailIndex(height, width, cells, closed);
        forks = new ForkGraph(index);
    }

    /** The numbering of the rail cells. */
    public RailIndex index() {
        return index;
    }

    /** The distances to one cell. */
    public Distances distancesTo(Cell target) {
        return distancesTo(Set.of(target));
    }

    /** The distances to the nearest of several cells. */
    public Distances distancesTo(Set<Cell> targets) {
        return distances.computeIfAbsent(Set.copyOf(targets), cells -> {
            Interrupts.check();
            return new Distances(index, forks, cells);
        });
    }

    /** The graph of a grid. */
    public static Network of(RailGrid rails) {
        return Facades.behind(rails);
    }
}
