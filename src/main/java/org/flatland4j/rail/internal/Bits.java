package org.flatland4j.rail.internal;

/** Arithmetic on a cell's 16 bits. Headings and sides are 0 to 3, from north clockwise. */
public final class Bits {
    private Bits() {}

    /** The bit that lets a train with the heading leave towards the exit. */
    public static int transition(int heading, int exit) {
        return 1 << (15 - 4 * heading - exit);
    }

    /** Whether the cell has that transition. */
    public static boolean allows(int bits, int heading, int exit) {
        return (bits & transition(heading, exit)) != 0;
    }

    /** The four exit bits for a heading, north highest. */
    public static int exits(int bits, int heading) {
        return (bits >> (12 - 4 * heading)) & 15;
    }

    /** Track between two sides, both ways. With the same side twice it is a buffer stop. */
    public static int link(int side, int otherSide) {
        return transition(side ^ 2, otherSide) | transition(otherSide ^ 2, side);
    }

    /** Whether any train may leave by the side. */
    public static boolean leavesBy(int bits, int side) {
        return (bits & (0x8888 >> side)) != 0;
    }

    /** Whether a train that comes in by the side can go on. */
    public static boolean entersBy(int bits, int side) {
        return exits(bits, side ^ 2) != 0;
    }

    /** The cell turned clockwise by quarter turns. */
    public static int rotated(int bits, int turns) {
        int result = 0;
        for (int heading = 0; heading < 4; heading++) {
            for (int exit = 0; exit < 4; exit++) {
                if (allows(bits, heading, exit)) {
                    result |= transition((heading + turns) & 3, (exit + turns) & 3);
                }
            }
        }
        return result;
    }
}
