package org.flatland4j.rail.internal;

import java.util.stream.IntStream;

/** A node is a rail cell's number and a heading's ordinal in one int. Nodes of one cell follow each other. */
public final class Nodes {
    /** How many nodes each rail cell has. */
    public static final int PER_CELL = 4;

    private Nodes() {}

    /** The node of a cell's number and a heading's ordinal. */
    public static int of(int cell, int heading) {
        return cell * PER_CELL + heading;
    }

    /** The lowest node of a cell, for questions in which the heading does not matter. */
    public static int firstOf(int cell) {
        return of(cell, 0);
    }

    /** All nodes of a cell. */
    public static IntStream allOf(int cell) {
        return IntStream.range(firstOf(cell), firstOf(cell + 1));
    }

    /** The number of a node's cell. */
    public static int cell(int node) {
        return node >> 2;
    }

    /** The ordinal of a node's heading. */
    public static int heading(int node) {
        return node & 3;
    }

    /** The ordinal of a node's heading after so many quarter turns to the right; to the left if negative. */
    public static int turned(int node, int quarterTurns) {
        return (node + quarterTurns) & 3;
    }

    /** The ordinal of the heading that is opposite to a node's. */
    public static int opposite(int node) {
        return turned(node, 2);
    }
}
