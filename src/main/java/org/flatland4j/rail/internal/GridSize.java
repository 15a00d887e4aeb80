package org.flatland4j.rail.internal;

import org.flatland4j.base.FlatlandException;

/** The limits of a grid. */
public final class GridSize {
    /** The most rows, and the most columns, that a grid may have. */
    public static final int MAX_SIDE = 4096;

    /** The most cells that may hold track. */
    public static final int MAX_RAIL_CELLS = 2_000_000;

    private GridSize() {}

    /** Throws unless a grid can have this size. */
    public static void require(int rows, int columns) {
        if (rows < 1 || columns < 1 || rows > MAX_SIDE || columns > MAX_SIDE) {
            throw new FlatlandException(
                    "A grid cannot have " + rows + " rows and " + columns + " columns.",
                    "Give each side from 1 to " + MAX_SIDE + " cells.");
        }
    }
}
