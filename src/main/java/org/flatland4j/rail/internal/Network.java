package org.flatland4j.rail.internal;

import java.util.Set;
import java.util.function.Supplier;
import org.flatland4j.base.internal.Facades;
import org.flatland4j.base.internal.Interrupts;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.RailGrid;

/** The graph behind a rail grid, and its distance maps, each made when it is first asked for. Thread-safe. */
public final class Network {
    private final RailIndex index;
    private final ForkGraph forks;
    private final KeptMaps maps = new KeptMaps(KeptMaps.MOST_BYTES);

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
        return maps.get(targets, () -> search(nodesOf(targets)));
    }

    /** The distances to the nearest node in which a train arrives. */
    public Distances distancesTo(Target target) {
        return target.isPlain()
                ? distancesTo(target.cell())
                : maps.get(Set.copyOf(target.ways()), () -> search(target.nodes(index)));
    }

    private Distances search(int[] nodes) {
        return search(nodes, new int[nodes.length], new int[0]);
    }

    /** The distances to the nearest of some nodes, each with a distance to be added, on routes that avoid a target. */
    Distances distancesVia(int[] nodes, int[] beyond, Target avoided) {
        return search(nodes, beyond, avoided.nodes(index));
    }

    private Distances search(int[] nodes, int[] beyond, int[] barred) {
        Interrupts.check();
        return new Distances(index, forks, nodes, beyond, barred);
    }

    private int[] nodesOf(Set<Cell> cells) {
        return cells.stream()
                .mapToInt(index::number)
                .filter(cell -> cell != RailIndex.NONE)
                .flatMap(Nodes::allOf)
                .toArray();
    }

    /** Runs a job that asks for the same maps again and again, keeping more of them than otherwise until it ends. */
    public static <T> T keepingMaps(Supplier<T> job) {
        return KeptMaps.during(job);
    }

    /** The graph of a grid. */
    public static Network of(RailGrid rails) {
        return Facades.behind(rails);
    }
}
