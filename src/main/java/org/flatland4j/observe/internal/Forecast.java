package org.flatland4j.observe.internal;

import static org.flatland4j.sim.internal.Codes.DONE;
import static org.flatland4j.sim.internal.Codes.NONE;

import java.util.Arrays;
import java.util.List;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.observe.Predictor;
import org.flatland4j.rail.Waypoint;
import org.flatland4j.rail.internal.Distances;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.rail.internal.RailIndex;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.Simulation;

/** Where all trains are predicted to be, as one bit per place and step, so that looking for a conflict takes no search. */
final class Forecast {
    // The planes of a cell: one per heading, then these.
    private static final int ONE = 4;
    private static final int SEVERAL = 5;
    private static final int ARRIVED = 6;
    private static final int PLANES = 8;

    private final Simulation simulation;
    private final RailIndex index;
    private final Predictor predictor;
    private int horizon;
    private long[] bits = new long[0];

    /** Per train and step, its node. */
    private int[] nodes = new int[0];

    /** The places in {@link #bits} that are in use. */
    private int[] touched = new int[0];

    private int touchedCount;

    Forecast(Simulation simulation, Predictor predictor) {
        this.simulation = simulation;
        this.predictor = predictor;
        index = simulation.compiled().index;
    }

    int horizon() {
        return horizon;
    }

    void update() {
        if (predictor instanceof ShortestPathPredictor shortest) {
            clear(shortest.horizon());
            for (int train = 0; train < simulation.compiled().trainCount; train++) {
                followShortestRoute(train);
            }
        } else {
            List<List<Waypoint>> paths = simulation.trains().stream()
                    .map(train -> predictor.predict(train, simulation))
                    .toList();
            clear(Math.max(0, paths.stream().mapToInt(List::size).max().orElseThrow() - 1));
            for (int train = 0; train < paths.size(); train++) {
                follow(train, paths.get(train));
            }
        }
    }

    private void clear(int steps) {
        if (steps > ShortestPathPredictor.MAX_HORIZON) {
            throw new FlatlandException(
                    "The predictor looks " + steps + " steps ahead.",
                    "Keep it to " + Text.grouped(ShortestPathPredictor.MAX_HORIZON) + ".");
        }
        if (steps != horizon || bits.length == 0) {
            horizon = steps;
            bits = new long[index.cellCount() * PLANES * (steps / Long.SIZE + 1)];
            nodes = new int[simulation.compiled().trainCount * (steps + 1)];
            touched = new int[bits.length / PLANES];
        } else {
            for (int i = 0; i < touchedCount; i++) {
                Arrays.fill(bits, touched[i], touched[i] + PLANES, 0);
            }
        }
        touchedCount = 0;
    }

    private void followShortestRoute(int train) {
        CompiledScenario compiled = simulation.compiled();
        int node = simulation.arrays().node[train];
        Distances distances = compiled.distances[train];
        int left = distances.from(node);
        int stepsPerCell = compiled.exitCount[train] + 1;
        boolean arrived = simulation.arrays().state[train] == DONE;
        int step = 0;
        for (int moves = left == Distances.UNREACHABLE
                        ? 0
                        : Math.min(left, Math.min(horizon - 1, horizon / stepsPerCell));
                moves > 0;
                moves--) {
            mark(train, node, step, step + stepsPerCell - 1, arrived);
            step += stepsPerCell;
            int only = index.onlySuccessor(node);
            node = only == NONE ? distances.next(node) : only;
        }
        mark(train, node, step, horizon, arrived);
    }

    private void follow(int train, List<Waypoint> path) {
        Arrays.fill(nodes, train * (horizon + 1), (train + 1) * (horizon + 1), NONE);
        for (int step = 0; step < path.size(); step++) {
            int node = index.node(path.get(step).cell(), path.get(step).heading());
            if (node == NONE) {
                throw new FlatlandException(
                        "The predictor puts train "
                                + Text.quote(simulation.spec().train(train).name()) + " at "
                                + path.get(step).cell() + ", where there is no track.",
                        "Predict only cells with track.");
            }
            mark(train, node, step, step, simulation.arrays().state[train] == DONE);
        }
    }

    private void mark(int train, int node, int first, int last, boolean arrived) {
        for (int step = first; step <= last; step++) {
            nodes[train * (horizon + 1) + step] = node;
        }
        for (int word = first >> 6; word <= last >> 6; word++) {
            long steps =
                    (word == first >> 6 ? -1L << first : -1L) & (word == last >> 6 ? -1L >>> (63 - (last & 63)) : -1L);
            int at = (word * index.cellCount() + Nodes.cell(node)) * PLANES;
            if (bits[at + ONE] == 0) {
                touched[touchedCount++] = at;
            }
            bits[at + SEVERAL] |= bits[at + ONE] & steps;
            bits[at + ONE] |= steps;
            bits[at + Nodes.heading(node)] |= steps;
            bits[at + ARRIVED] |= arrived ? steps : 0;
        }
    }

    /** Whether a train that reaches a node at a step meets another one there, given the headings that would oppose it. */
    boolean hasConflict(int train, int node, int step, int opposingHeadings) {
        int cell = Nodes.cell(node);
        int when = hasOther(train, cell, step)
                ? step
                : step > 0 && hasOther(train, cell, step - 1)
                        ? step - 1
                        : step < horizon && hasOther(train, cell, step + 1) ? step + 1 : NONE;
        if (when == NONE) {
            return false;
        }
        int at = ((when >> 6) * index.cellCount() + cell) * PLANES;
        long found = bits[at + ARRIVED];
        for (int headings = opposingHeadings; headings != 0; headings &= headings - 1) {
            found |= bits[at + Integer.numberOfTrailingZeros(headings)];
        }
        return (found & (1L << when)) != 0;
    }

    /** A quick test that is true wherever there is a conflict at any step. */
    boolean mayHaveConflict(int node, int opposingHeadings) {
        long found = 0;
        for (int at = Nodes.cell(node) * PLANES; at < bits.length; at += index.cellCount() * PLANES) {
            found |= bits[at + ARRIVED];
            for (int headings = opposingHeadings; headings != 0; headings &= headings - 1) {
                found |= bits[at + Integer.numberOfTrailingZeros(headings)];
            }
        }
        return found != 0;
    }

    private boolean hasOther(int train, int cell, int step) {
        int at = ((step >> 6) * index.cellCount() + cell) * PLANES;
        return (bits[at + (Nodes.cell(nodes[train * (horizon + 1) + step]) == cell ? SEVERAL : ONE)] & (1L << step))
                != 0;
    }
}
