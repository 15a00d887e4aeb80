package org.flatland4j.rail;

/**
 * The shapes of track. With their rotations they make up Flatland's 30 tiles.
 *
 * <pre>{@code
 * grid(3, 3).tile(at(1, 1), DOUBLE_SLIP, 90).map()
 * }</pre>
 */
public enum TileKind {
    /** No track. */
    EMPTY(0),
    /** Straight track. Unrotated, it joins south and north. */
    STRAIGHT(0b1000_0000_0010_0000),
    /** A curve. Unrotated, it joins south and east. */
    CURVE(0b0100_0000_0000_0010),
    /** A left-hand switch. Unrotated, a train from the south goes straight on or left. */
    LEFT_SWITCH(0b1001_0010_0010_0000),
    /** A right-hand switch. Unrotated, a train from the south goes straight on or right. */
    RIGHT_SWITCH(0b1100_0000_0010_0010),
    /** A symmetric switch. Unrotated, a train from the south must go left or right. */
    SYMMETRIC_SWITCH(0b0101_0010_0000_0010),
    /** Two straights that cross, with no way from one to the other. */
    DIAMOND_CROSSING(0b1000_0100_0010_0001),
    /** A crossing with one curve. Unrotated, the curve joins south and west. */
    SINGLE_SLIP(0b1001_0110_0010_0001),
    /** A crossing with two curves. Unrotated, they join south and east, and north and west. */
    DOUBLE_SLIP(0b1100_1100_0011_0011),
    /** A dead end, where trains turn round. Unrotated, its track comes from the south. */
    BUFFER_STOP(0b0010_0000_0000_0000),
    /** A pattern of bits that is none of the 30 railway tiles. Trains can still run on it. */
    OTHER(-1);

    final int unrotatedBits;

    TileKind(int unrotatedBits) {
        this.unrotatedBits = unrotatedBits;
    }
}
