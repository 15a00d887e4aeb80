package org.flatland4j.rail;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.rail.internal.Bits;

/**
 * The track in one cell, as Flatland's 16 bits: NN NE NS NW EN EE ES EW SN SE SS SW WN WE WS WW, highest first. The
 * first letter is the train's heading, the second the direction in which it may leave.
 *
 * <pre>{@code
 * Tile.of(LEFT_SWITCH, 90).exits(EAST)
 * }</pre>
 *
 * @param bits one bit for each pair of a heading and an exit that the track allows
 */
public record Tile(int bits) {
    private static final Map<Integer, TileKind> KINDS = kindsByBits();

    /**
     * Any 16 bits make a tile; {@link #isValid} tells whether it is one of the railway's 30.
     *
     * @throws FlatlandException if the value is not from 0 to 65535
     */
    public Tile {
        if (bits < 0 || bits > 0xffff) {
            throw new FlatlandException(
                    "The cell value " + bits + " does not fit into 16 bits.", "Use a value from 0 to 65535.");
        }
    }

    /**
     * The tile of a kind, turned clockwise by 0, 90, 180 or 270 degrees.
     *
     * @throws FlatlandException if the kind is {@code OTHER}, or if the angle is no multiple of 90
     */
    public static Tile of(TileKind kind, int degrees) {
        if (kind == TileKind.OTHER || degrees % 90 != 0) {
            throw new FlatlandException(
                    "There is no tile " + kind + " turned by " + degrees + " degrees.",
                    "Turn a kind that tileGallery() shows by 0, 90, 180 or 270 degrees.");
        }
        return new Tile(Bits.rotated(kind.unrotatedBits, Math.floorMod(degrees / 90, 4)));
    }

    /** By how many degrees the tile is turned clockwise from its kind's base shape; 0 if it is no railway tile. */
    public int rotation() {
        return isValid()
                ? IntStream.of(0, 90, 180, 270)
                        .filter(degrees -> equals(of(kind(), degrees)))
                        .findFirst()
                        .orElseThrow()
                : 0;
    }

    /** The 30 tiles of the railway, by kind and then by rotation. The empty one is first. */
    public static List<Tile> all() {
        return KINDS.keySet().stream().map(Tile::new).toList();
    }

    /** The shape of the track. */
    public TileKind kind() {
        return KINDS.getOrDefault(bits, TileKind.OTHER);
    }

    /** Whether this is one of the railway's 30 tiles. */
    public boolean isValid() {
        return KINDS.containsKey(bits);
    }

    /** Whether a train with the heading may leave towards the exit. */
    public boolean allows(Heading heading, Heading exit) {
        return Bits.allows(bits, heading.ordinal(), exit.ordinal());
    }

    /** The directions in which a train with the heading may leave, from north to west. */
    public List<Heading> exits(Heading heading) {
        return Arrays.stream(Heading.values())
                .filter(exit -> allows(heading, exit))
                .toList();
    }

    /** The headings with which a train can stand here and go on. */
    public List<Heading> headings() {
        return Arrays.stream(Heading.values())
                .filter(heading -> Bits.exits(bits, heading.ordinal()) != 0)
                .toList();
    }

    /** The bits in four groups, one per heading: "1000 0000 0010 0000". */
    public String binary() {
        String digits = Integer.toBinaryString(bits | 0x10000).substring(1);
        return digits.replaceAll("(.{4})(?!$)", "$1 ");
    }

    /** The kind and the bits. */
    @Override
    public String toString() {
        return kind() + " " + binary();
    }

    private static Map<Integer, TileKind> kindsByBits() {
        Map<Integer, TileKind> kinds = new LinkedHashMap<>();
        for (TileKind kind : EnumSet.complementOf(EnumSet.of(TileKind.OTHER))) {
            for (int turns = 0; turns < 4; turns++) {
                kinds.putIfAbsent(Bits.rotated(kind.unrotatedBits, turns), kind);
            }
        }
        return Collections.unmodifiableMap(kinds);
    }
}
