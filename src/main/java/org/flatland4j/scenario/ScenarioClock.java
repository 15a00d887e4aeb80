package org.flatland4j.scenario;

import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Internal;
import org.flatland4j.base.internal.Text;
import org.flatland4j.base.internal.TimeText;

/**
 * Ties a scenario's steps to the time of day, and its cells to kilometres. With one, the DSL and tables take
 * {@code "07:05"} and {@code "10 min"} in place of steps, and frames and pictures show them.
 *
 * <pre>{@code
 * dataset("single-track").clock(clock("06:00", "30 s", 1)).breakDown("Up 1", "06:05", "10 min")
 * }</pre>
 *
 * @param startSecond the seconds after midnight at step 0
 * @param stepSeconds the seconds that a step takes
 * @param cellKilometres the length of a cell
 * @since 1.1
 */
public record ScenarioClock(int startSecond, int stepSeconds, double cellKilometres) {
    private static final int LATEST_START = 7 * TimeText.DAY;

    /** Checks the values. */
    @Internal
    public ScenarioClock {
        if (startSecond < 0 || startSecond > LATEST_START) {
            throw new FlatlandException(
                    "A clock cannot start " + Text.count(startSecond, "second") + " after midnight.",
                    "Give a time from \"00:00\" to \"168:00\".");
        }
        if (stepSeconds < 1 || stepSeconds > TimeText.DAY) {
            throw new FlatlandException(
                    "A step cannot take " + Text.count(stepSeconds, "second") + ".", "Give from \"1 s\" to \"24 h\".");
        }
        if (!(cellKilometres >= 0.001 && cellKilometres <= 50)) {
            throw new FlatlandException(
                    "A cell cannot be " + Text.number(cellKilometres) + " km long.",
                    "Give from 0.001 to 50. For 500 m, that is 0.5.");
        }
    }

    /** The clock with a start such as "06:00" and a step such as "30 s". */
    @Internal
    public static ScenarioClock of(String start, String step, double cellKilometres) {
        double seconds = TimeText.requireDuration(step);
        if (seconds != Math.rint(seconds)) {
            throw new FlatlandException("A step cannot take " + Text.quote(step) + ".", "Give whole seconds.");
        }
        return new ScenarioClock(TimeText.requireClock(start), (int) seconds, cellKilometres);
    }

    /**
     * The first step at or after a clock time such as {@code "07:05"}. Ten past one on the next morning is
     * {@code "25:10"}.
     *
     * @throws FlatlandException if the time is before the start, or if the text is no clock time
     */
    public int step(String time) {
        int second = TimeText.requireClock(time);
        if (second < startSecond) {
            throw new FlatlandException(
                    Text.quote(time) + " is before the clock starts, at " + TimeText.ofClock(startSecond) + ".",
                    "Let the clock start earlier, or write " + Text.quote(TimeText.ofClock(second + TimeText.DAY))
                            + " for the next day.");
        }
        return stepsIn(second - startSecond);
    }

    /**
     * The number of steps in a duration such as {@code "10 min"} or {@code "1 h 30 min"}, rounded up.
     *
     * @throws FlatlandException if the text is no duration
     */
    public int steps(String duration) {
        return stepsIn(TimeText.requireDuration(duration));
    }

    /** The number of steps in so many seconds, rounded up. */
    @Internal
    public int stepsIn(double seconds) {
        // Decimal minutes are not exact in seconds, which must not cost a step.
        return (int) Math.ceil(seconds / stepSeconds - 1e-9);
    }

    /** The seconds after the first midnight at a step. */
    @Internal
    public long second(int step) {
        return startSecond + (long) step * stepSeconds;
    }

    /** The clock time at a step, such as {@code "07:05"}. It has seconds unless every step falls on a whole minute. */
    public String time(int step) {
        return TimeText.ofClock(second(step), stepSeconds % 60 != 0 || startSecond % 60 != 0);
    }

    /** The minutes that so many steps take. */
    public double minutes(double steps) {
        return steps * stepSeconds / 60;
    }

    /** The length of so many cells in kilometres, to the metre. */
    public double kilometres(double cells) {
        return Math.rint(cells * cellKilometres * 1000) / 1000;
    }

    /** A speed in cells per step as kilometres per hour. No train is faster than {@code kilometresPerHour(1)}. */
    public double kilometresPerHour(double cellsPerStep) {
        return Math.rint(cellsPerStep * cellKilometres * 3600 / stepSeconds * 1000) / 1000;
    }

    @Override
    public String toString() {
        return "from " + TimeText.ofClock(startSecond) + " in steps of " + TimeText.ofDuration(stepSeconds)
                + " and cells of " + Text.number(cellKilometres) + " km";
    }
}
