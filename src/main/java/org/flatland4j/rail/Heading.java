package org.flatland4j.rail;

import java.util.List;
import org.flatland4j.base.FlatlandException;

/**
 * The direction in which a train faces, or the side of a cell. The ordinals are Flatland's numbers, 0 to 3.
 *
 * <pre>{@code
 * NORTH.right().opposite()
 * }</pre>
 */
public enum Heading {
    NORTH,
    EAST,
    SOUTH,
    WEST;

    private static final List<Heading> ALL = List.of(values());

    /**
     * The heading with Flatland's number: 0 north, 1 east, 2 south, 3 west.
     *
     * @throws FlatlandException if the number is not from 0 to 3
     */
    public static Heading of(int number) {
        if (number < 0 || number > 3) {
            throw new FlatlandException(
                    "There is no heading " + number + ".", "Use 0 for north, 1 for east, 2 for south or 3 for west.");
        }
        return ALL.get(number);
    }

    /** The heading after a quarter turn to the left. */
    public Heading left() {
        return ALL.get((ordinal() + 3) & 3);
    }

    /** The heading after a quarter turn to the right. */
    public Heading right() {
        return ALL.get((ordinal() + 1) & 3);
    }

    /** The heading after turning round. */
    public Heading opposite() {
        return ALL.get((ordinal() + 2) & 3);
    }

    /** How the row changes with one cell in this direction. */
    public int rowStep() {
        return this == NORTH ? -1 : this == SOUTH ? 1 : 0;
    }

    /** How the column changes with one cell in this direction. */
    public int colStep() {
        return this == WEST ? -1 : this == EAST ? 1 : 0;
    }
}
