package org.flatland4j.sim.internal.rules;

import static org.flatland4j.sim.internal.Codes.BACK;
import static org.flatland4j.sim.internal.Codes.NONE;
import static org.flatland4j.sim.internal.Codes.NOTHING;
import static org.flatland4j.sim.internal.Codes.STOP;

import java.util.function.IntBinaryOperator;
import org.flatland4j.rail.internal.Nodes;

/** Where each action leads from each node, and as what move. All of a cell takes 32 bytes, because the step waits mostly for this table. */
final class MoveTable {
    private static final int BITS_PER_ACTION = 5;

    /** Per cell, for each heading the move and exit of every action, and then for each exit the next node. */
    private final int[] cells;

    /** Both functions take a node and an action. The first gives the next node or NONE. */
    MoveTable(int nodes, IntBinaryOperator destination, IntBinaryOperator move) {
        cells = new int[nodes * 2];
        for (int node = 0; node < nodes; node++) {
            for (int action = NOTHING; action <= BACK; action++) {
                int next = destination.applyAsInt(node, action);
                int entry = next == NONE ? STOP << 2 : (move.applyAsInt(node, action) << 2) | Nodes.heading(next);
                cells[first(node) + Nodes.heading(node)] |= entry << (action * BITS_PER_ACTION);
                if (next != NONE) {
                    cells[first(node) + 4 + Nodes.heading(next)] = next;
                }
            }
        }
    }

    private static int first(int node) {
        return Nodes.cell(node) * 2 * Nodes.PER_CELL;
    }

    private int entry(int node, int action) {
        return (cells[first(node) + Nodes.heading(node)] >> (action * BITS_PER_ACTION)) & ((1 << BITS_PER_ACTION) - 1);
    }

    /** The move that is made, or STOP if the action leads nowhere. */
    int move(int node, int action) {
        return entry(node, action) >> 2;
    }

    int destination(int node, int action) {
        int entry = entry(node, action);
        return entry >> 2 == STOP ? NONE : cells[first(node) + 4 + (entry & 3)];
    }
}
