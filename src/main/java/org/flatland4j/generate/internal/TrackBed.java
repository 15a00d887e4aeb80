package org.flatland4j.generate.internal;

import java.util.BitSet;
import java.util.Set;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Heading;
import org.flatland4j.rail.RailGrid;
import org.flatland4j.rail.Tile;
import org.flatland4j.rail.TileKind;
import org.flatland4j.rail.Waypoint;
import org.flatland4j.rail.internal.Bits;
import org.flatland4j.rail.internal.LongHeap;
import org.flatland4j.rail.internal.Nodes;

/** The cells of a railway under construction, with a router that finds room for more track. */
final class TrackBed {

    private static final int[] ROW_STEP = {-1, 0, 1, 0};
    private static final int[] COL_STEP = {0, 1, 0, -1};
    // Costs. Track keeps straight and to itself where that is not much longer.
    private static final int CELL = 4;
    private static final int CURVE = 2;
    private static final int SHARED_CELL = 1;
    /** How far a route may stray outside the rectangle between its ends. */
    private static final int DETOUR = 12;

    /** The tiles that may be laid, by their bits. */
    private final BitSet valid = new BitSet();

    private final int[][] bits;
    private final BitSet reserved = new BitSet();
    private final int rows;
    private final int cols;
    private final int detour;

    TrackBed(int rows, int cols, int cityRadius, Set<TileKind> allowed) {
        Tile.all().stream().filter(tile -> allowed.contains(tile.kind())).forEach(tile -> valid.set(tile.bits()));
        this.rows = rows;
        this.cols = cols;
        bits = new int[rows][cols];
        detour = DETOUR + 2 * cityRadius;
    }

    RailGrid rails() {
        return RailGrid.of(bits);
    }

    /** Keeps routes out of a cell. */
    void reserve(Cell cell) {
        reserved.set(cell.row() * cols + cell.col());
    }

    void link(Cell cell, Heading side, Heading otherSide) {
        bits[cell.row()][cell.col()] |= Bits.link(side.ordinal(), otherSide.ordinal());
    }

    /** Lays the cheapest track from one port to another that makes only valid tiles (A*); false if there is none. */
    boolean connect(Waypoint from, Waypoint to) {
        Cell first = from.cell().neighbour(from.heading());
        Cell last = to.cell().neighbour(to.heading());
        int top = Math.max(0, Math.min(first.row(), last.row()) - detour);
        int left = Math.max(0, Math.min(first.col(), last.col()) - detour);
        int height = Math.min(rows - 1, Math.max(first.row(), last.row()) + detour) - top + 1;
        int width = Math.min(cols - 1, Math.max(first.col(), last.col()) + detour) - left + 1;
        // Per node, which is a cell of the window and a heading: 1 + the heading in the cell before, once it is
        // reached.
        byte[] cameWith = new byte[height * width * 4];
        int start = ((first.row() - top) * width + first.col() - left) * 4
                + from.heading().ordinal();
        int inward = to.heading().opposite().ordinal();
        LongHeap open = new LongHeap();
        open.push((long) start << 2);
        while (!open.isEmpty()) {
            long entry = open.pop();
            int node = (int) entry >>> 2;
            if (cameWith[node] != 0) {
                continue;
            }
            cameWith[node] = (byte) (1 + (entry & 3));
            int heading = Nodes.heading(node);
            int row = top + Nodes.cell(node) / width;
            int col = left + Nodes.cell(node) % width;
            int remaining = Math.abs(row - last.row()) + Math.abs(col - last.col());
            if (remaining == 0 && fits(row, col, heading, inward)) {
                return lay(cameWith, node, start, inward, new Cell(top, left), width);
            }
            for (int turn = 3; turn < 6; turn++) {
                int exit = (heading + turn) & 3;
                int nextRow = row + ROW_STEP[exit];
                int nextCol = col + COL_STEP[exit];
                if (nextRow < top
                        || nextRow >= top + height
                        || nextCol < left
                        || nextCol >= left + width
                        || reserved.get(nextRow * cols + nextCol)
                        || !fits(row, col, heading, exit)) {
                    continue;
                }
                int nearer = remaining - Math.abs(nextRow - last.row()) - Math.abs(nextCol - last.col());
                long estimate = (entry >> 32)
                        + CELL * (1L - nearer)
                        + (exit == heading ? 0 : CURVE)
                        + (bits[nextRow][nextCol] == 0 ? 0 : SHARED_CELL);
                open.push((estimate << 32)
                        | ((((nextRow - top) * (long) width + nextCol - left) * 4 + exit) << 2)
                        | heading);
            }
        }
        return false;
    }

    private boolean fits(int row, int col, int heading, int exit) {
        return exit != (heading ^ 2) && valid.get(bits[row][col] | Bits.link(heading ^ 2, exit));
    }

    /** Walks the route backwards. It fails where the route crosses itself in a way that makes no tile. */
    private boolean lay(byte[] cameWith, int end, int start, int lastExit, Cell corner, int width) {
        int exit = lastExit;
        for (int node = end; ; ) {
            int heading = Nodes.heading(node);
            int row = corner.row() + Nodes.cell(node) / width;
            int col = corner.col() + Nodes.cell(node) % width;
            if (!fits(row, col, heading, exit)) {
                return false;
            }
            bits[row][col] |= Bits.link(heading ^ 2, exit);
            if (node == start) {
                return true;
            }
            exit = heading;
            node = (Nodes.cell(node) - ROW_STEP[heading] * width - COL_STEP[heading]) * 4 + cameWith[node] - 1;
        }
    }
}
