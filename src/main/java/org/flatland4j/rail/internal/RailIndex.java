package org.flatland4j.rail.internal;

import java.util.Arrays;
import java.util.Set;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Heading;
import org.flatland4j.rail.Waypoint;

/**
 * Numbers the cells that hold track, so that per-cell arrays grow with the rails and not with the grid. A <i>node</i>
 * is a rail cell's number times four plus a heading.
 */
public final class RailIndex {
    /** No cell, node or train. */
    public static final int NONE = -1;

    private final int height;
    private final int width;
    private final int[] numberAt;
    private final int[] rows;
    private final int[] cols;
    private final char[] bits;
    private final int[] successors;
    private final int[] onlySuccessors;

    /** Indexes a grid that is given row by row. A closed cell keeps its number, but no move leads into it or out of it. */
    public RailIndex(int height, int width, char[] cells, Set<Cell> closed) {
        this.height = height;
        this.width = width;
        numberAt = new int[cells.length];
        int count = 0;
        for (int at = 0; at < cells.length; at++) {
            numberAt[at] = cells[at] == 0 ? NONE : count++;
        }
        rows = new int[count];
        cols = new int[count];
        bits = new char[count];
        for (int at = 0; at < cells.length; at++) {
            if (cells[at] != 0) {
                rows[numberAt[at]] = at / width;
                cols[numberAt[at]] = at % width;
                bits[numberAt[at]] = cells[at];
            }
        }
        successors = new int[count * 16];
        Arrays.fill(successors, NONE);
        for (int cell = 0; cell < count; cell++) {
            if (closed.isEmpty() || !closed.contains(new Cell(rows[cell], cols[cell]))) {
                linkSuccessors(cell, closed);
            }
        }
        onlySuccessors = new int[count * 4];
        Arrays.setAll(
                onlySuccessors,
                node -> exitCount(node) == 1
                        ? successor(
                                node, 3 - Integer.numberOfTrailingZeros(Bits.exits(bits(node), Nodes.heading(node))))
                        : NONE);
    }

    /** The next node where there is no choice, or else NONE. */
    public int onlySuccessor(int node) {
        return onlySuccessors[node];
    }

    private void linkSuccessors(int cell, Set<Cell> closed) {
        for (int exit = 0; exit < 4; exit++) {
            Heading direction = Heading.of(exit);
            int neighbour = number(rows[cell] + direction.rowStep(), cols[cell] + direction.colStep());
            boolean exists = neighbour != NONE
                    && (closed.isEmpty() || !closed.contains(new Cell(rows[neighbour], cols[neighbour])));
            for (int heading = 0; heading < 4; heading++) {
                boolean open = exists && Bits.allows(bits[cell], heading, exit);
                successors[Nodes.of(cell, heading) * 4 + exit] = open ? Nodes.of(neighbour, exit) : NONE;
            }
        }
    }

    /** How many cells hold track. */
    public int cellCount() {
        return rows.length;
    }

    /** Four nodes for each rail cell. */
    public int nodeCount() {
        return rows.length * 4;
    }

    /** The number of a rail cell; {@link #NONE} if it is empty or outside the grid. */
    public int number(int row, int col) {
        return row < 0 || row >= height || col < 0 || col >= width ? NONE : numberAt[row * width + col];
    }

    /** The number of a rail cell; {@link #NONE} if it is empty or outside the grid. */
    public int number(Cell cell) {
        return number(cell.row(), cell.col());
    }

    /** The node for a cell and heading; {@link #NONE} off the rails. */
    public int node(Cell cell, Heading heading) {
        int number = number(cell);
        return number == NONE ? NONE : Nodes.of(number, heading.ordinal());
    }

    /** A node's row. */
    public int row(int node) {
        return rows[Nodes.cell(node)];
    }

    /** A node's column. */
    public int col(int node) {
        return cols[Nodes.cell(node)];
    }

    /** A node's cell. */
    public Cell cell(int node) {
        return new Cell(row(node), col(node));
    }

    /** A node's cell and heading. */
    public Waypoint waypoint(int node) {
        return new Waypoint(cell(node), Heading.of(Nodes.heading(node)));
    }

    /** The 16 bits of a node's cell. */
    public int bits(int node) {
        return bits[Nodes.cell(node)];
    }

    /** How many exits the tile gives this heading, whether or not they lead on to track. */
    public int exitCount(int node) {
        return Integer.bitCount(Bits.exits(bits[Nodes.cell(node)], Nodes.heading(node)));
    }

    /** The node reached by an exit; {@link #NONE} if the tile forbids it or it leads off the rails. */
    public int successor(int node, int exit) {
        return successors[node * 4 + exit];
    }
}
