package org.flatland4j.generate.internal.line;

import java.util.Optional;
import java.util.stream.Stream;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Heading;

/**
 * Parallel slots that run east, turn south, run west, and so on, so that a long line fits a screen.
 *
 * @param width the columns between the turns
 * @param firstSlot the slot that is at the top where they run east
 * @param slots the rows that all slots take together
 */
record Serpentine(int width, int firstSlot, int slots) {
    private static final int ROWS_BETWEEN_BANDS = 2;

    /** The cell of a slot at a column of the first band. */
    Cell cell(int slot, int col) {
        return new Cell(row(slot, 0), col);
    }

    private int row(int slot, int band) {
        return band * (slots + ROWS_BETWEEN_BANDS) + (band % 2 == 0 ? slot - firstSlot : slots - 1 - slot + firstSlot);
    }

    /** The heading in which a slot leads forward out of a cell, if it passes there. */
    Optional<Heading> onward(int slot, Cell cell) {
        int band = Math.floorDiv(cell.row(), slots + ROWS_BETWEEN_BANDS);
        band -= cell.row() < row(slot, band) ? 1 : 0;
        int left = -1 - slot + firstSlot;
        int right = width + slots - 1 - slot + firstSlot;
        if (cell.col() == (band % 2 == 0 ? right : left)) {
            return Optional.of(Heading.SOUTH);
        }
        return cell.row() == row(slot, band) && cell.col() >= left && cell.col() <= right
                ? Optional.of(band % 2 == 0 ? Heading.EAST : Heading.WEST)
                : Optional.empty();
    }

    /** The heading in which a slot leaves one of its cells, forward (1) or backward (-1). */
    Heading leaving(int slot, Cell cell, int direction) {
        return direction > 0
                ? onward(slot, cell).orElseThrow()
                : Stream.of(Heading.values())
                        .filter(way -> onward(slot, cell.neighbour(way)).equals(Optional.of(way.opposite())))
                        .findFirst()
                        .orElseThrow();
    }

    /**
     * The side of the second track, given the forward heading. It changes sides on the way south, over a bridge at each
     * corner, so that both tracks are equally long. Trains would otherwise gain time on the wrong track.
     */
    static Heading secondTrack(Heading forward) {
        return forward == Heading.SOUTH ? forward.left() : forward.right();
    }
}
