package org.flatland4j.sim.internal.rules;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Heading;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.rail.internal.RailIndex;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.sim.internal.TrainArrays;

/**
 * The cells that hold several trains, laid out for the step. Such a cell has a resource for each heading, as far as it has room. So a
 * dispatcher that keeps trains apart by their resources lets them cross there, while the step counts all of them against the capacity.
 */
public final class SharedCells {
    /** Per resource, the one against whose capacity it counts. It is empty if no cell is shared. */
    private final int[] pool;

    private final int[] capacity;
    private final int[] resource;

    /** Gives further resources, from a number on, to the nodes of a scenario's shared cells. */
    public SharedCells(ScenarioSpec spec, RailIndex index, int[] resource, int firstFree) {
        this.resource = resource;
        Map<Cell, Integer> cells = spec.capacities().cells();
        IntArrayList pools = IntArrayList.toList(IntStream.range(0, cells.isEmpty() ? 0 : firstFree));
        capacity = new int[pools.size()];
        Arrays.fill(capacity, 1);
        cells.forEach((cell, trains) -> {
            int number = index.number(cell);
            capacity[number] = trains;
            Nodes.allOf(number).forEach(node -> resource[node] = number);
            List<Heading> headings = spec.rails().tile(cell).headings();
            for (int lane = 1; lane < Math.min(trains, headings.size()); lane++) {
                resource[index.node(cell, headings.get(lane))] = pools.size();
                pools.add(number);
            }
        });
        pool = pools.toIntArray();
    }

    /** Whether there is any. */
    public boolean exist() {
        return pool.length > 0;
    }

    /** The number of all resources, or 0 if no cell is shared. */
    public int resourceCount() {
        return pool.length;
    }

    /** How many trains a node's cell holds. */
    public int capacityAt(int node) {
        return exist() ? capacity[Nodes.cell(node)] : 1;
    }

    /** Whether a node's cell holds several trains. */
    public boolean contains(int node) {
        return capacityAt(node) > 1;
    }

    int poolOf(int claimed) {
        return pool[claimed];
    }

    int capacityOf(int pooled) {
        return capacity[pooled];
    }

    /** A train that has the same resource as another, or NONE. */
    public int crowded(TrainArrays trains) {
        for (int train = 0; exist() && train < trains.node.length; train++) {
            if (contains(trains.node[train])
                    && trains.takesRoom(train)
                    && trains.occupant[resource[trains.node[train]]] != train) {
                return train;
            }
        }
        return RailIndex.NONE;
    }
}
