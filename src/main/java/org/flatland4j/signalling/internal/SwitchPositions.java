package org.flatland4j.signalling.internal;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Heading;
import org.flatland4j.rail.RailGrid;
import org.flatland4j.rail.Tile;
import org.flatland4j.rail.TileKind;
import org.flatland4j.rail.internal.Bits;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.scenario.TrackRestriction;
import org.flatland4j.signalling.SwitchPosition;

/** Which of a switch's transitions belong to which position. */
public final class SwitchPositions {
    private SwitchPositions() {}

    /** The position in which a train with a heading leaves a tile by an exit. */
    static SwitchPosition of(Tile tile, int heading, int exit) {
        if (tile.kind() != TileKind.SYMMETRIC_SWITCH) {
            return exit == heading ? SwitchPosition.STRAIGHT : SwitchPosition.CURVED;
        }
        boolean fromTrunk = Integer.bitCount(Bits.exits(tile.bits(), heading)) > 1;
        return (exit == Nodes.turned(heading, 1)) == fromTrunk ? SwitchPosition.RIGHT : SwitchPosition.LEFT;
    }

    /** The position in which a restriction holds its switch. */
    public static SwitchPosition of(TrackRestriction stuck, RailGrid rails) {
        int transition = Integer.numberOfLeadingZeros(stuck.openBits()) - Short.SIZE;
        return of(rails.tile(stuck.cells().get(0)), transition / 4, transition % 4);
    }

    /** The transitions that a switch has in a position, as a cell's bits. It refuses a cell that is no switch, or a position that it lacks. */
    public static int openBits(RailGrid rails, Cell cell, SwitchPosition position) {
        Map<SwitchPosition, Integer> bits = new EnumMap<>(SwitchPosition.class);
        Tile tile = rails.tile(cell);
        for (Heading heading : Heading.values()) {
            for (Heading exit : rails.exits(cell, heading)) {
                bits.merge(
                        of(tile, heading.ordinal(), exit.ordinal()),
                        Bits.transition(heading.ordinal(), exit.ordinal()),
                        (a, b) -> a | b);
            }
        }
        if (Arrays.stream(Heading.values())
                .allMatch(heading -> rails.exits(cell, heading).size() < 2)) {
            throw new FlatlandException(
                    "There is no switch at " + cell + ".",
                    "Cells are (row, column). Give one in which the track branches.");
        }
        Integer open = bits.get(position);
        if (open == null) {
            throw new FlatlandException(
                    "The switch at " + cell + " has no position " + position + ".",
                    "Give one of " + Text.list(bits.keySet()) + ".");
        }
        return open;
    }
}
