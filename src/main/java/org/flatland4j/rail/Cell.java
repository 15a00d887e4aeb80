package org.flatland4j.rail;

/**
 * A place on the grid: its row and column, counted from 0 in the north-west corner.
 *
 * <pre>{@code
 * at(1, 4).neighbour(EAST)
 * }</pre>
 *
 * @param row the row, from 0 at the top
 * @param col the column, from 0 at the left
 */
public record Cell(int row, int col) {
    /** The cell next to this one. It may lie outside a grid. */
    public Cell neighbour(Heading direction) {
        return new Cell(row + direction.rowStep(), col + direction.colStep());
    }

    /** The cell as "(row, col)". */
    @Override
    public String toString() {
        return "(" + row + ", " + col + ")";
    }
}
