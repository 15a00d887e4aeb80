package org.flatland4j.generate.internal.line;

import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;

/**
 * A row of the table of a line. A station that has had a row before begins a branch.
 *
 * @param tracks those to the station in the next row: 1, 2, or 0 where a line ends
 */
public record LineRow(String station, double km, int platforms, int tracks, boolean crossovers) {
    /** The most platforms of a station. */
    public static final int MAX_PLATFORMS = 20;

    /** Checks the numbers. */
    public LineRow {
        if (platforms < 1 || platforms > MAX_PLATFORMS) {
            throw new FlatlandException(
                    Text.quote(station) + " cannot have " + Text.count(platforms, "platform") + ".",
                    "Give from 1 to " + MAX_PLATFORMS + ".");
        }
        if (tracks < 0 || tracks > 2) {
            throw new FlatlandException(
                    "There cannot be " + Text.count(tracks, "track") + " after " + Text.quote(station) + ".",
                    "Give 1 or 2. For overtaking, give a station 4 platforms.");
        }
    }
}
