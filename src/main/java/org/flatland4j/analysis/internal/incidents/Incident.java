package org.flatland4j.analysis.internal.incidents;

import java.util.OptionalLong;
import org.flatland4j.base.internal.TimeText;

/**
 * A row of a log.
 *
 * @param row its position among the log's rows
 * @param start its local time in seconds since 1970
 * @param minutes its duration, or NaN
 * @param censored whether it lasted at least that long, and maybe longer
 */
public record Incident(
        int row, OptionalLong start, double minutes, boolean censored, String cause, String place, String vehicle) {
    /** Whether its duration is above 0, so that it can be fitted and drawn from. */
    public boolean hasDuration() {
        return minutes > 0;
    }

    long day() {
        return Math.floorDiv(start.orElseThrow(), TimeText.DAY);
    }

    int secondOfDay() {
        return Math.floorMod(start.orElseThrow(), TimeText.DAY);
    }
}
