package org.flatland4j.observe.internal;

import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;

/** What the observations share when they write numbers. */
public final class FlatArrays {
    /** The distance or duration that is normalised to a half. */
    private static final double HALFWAY = 20;

    private FlatArrays() {}

    /** Throws unless an array has so many places from an offset on. */
    public static void requireRoom(float[] array, int offset, long size) {
        if (offset < 0 || offset + size > array.length) {
            throw new FlatlandException(
                    "An array of " + Text.grouped(array.length) + " has no room for " + Text.count(size, "number")
                            + " from index " + offset + " on.",
                    "Allow observation.size(situation) numbers for each train.");
        }
    }

    /** Maps 0 to infinity onto 0 to 1, keeping the order and the same meaning on every map. */
    public static double normaliseLength(double length) {
        return 1 - HALFWAY / (length + HALFWAY);
    }

    /** Maps a count onto 0 to 1. */
    public static double normaliseCount(double count) {
        return count / (count + 1);
    }
}
