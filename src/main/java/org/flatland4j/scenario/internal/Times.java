package org.flatland4j.scenario.internal;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.base.internal.TimeText;
import org.flatland4j.scenario.ScenarioClock;

/** Reads and words a scenario's times: by its clock if it has one, and otherwise in steps. */
public record Times(Optional<ScenarioClock> clock) {
    /** Those of a scenario without a clock. */
    public static final Times IN_STEPS = new Times(Optional.empty());

    private static final Pattern SPEED = Pattern.compile("(?i)(\\d{1,4}(?:[.,]\\d{1,2})?)\\h*(km/?h|kph|mph)");
    private static final double MILE = 1.609344;
    /** Speeds are kept as exact fractions, so they are rounded to this many parts of a cell. */
    private static final int SPEED_PARTS = 1000;

    /** The clock, which something that the user gave needs. */
    public ScenarioClock clockFor(String what) {
        return clockFor(what, "count in steps from 0");
    }

    private ScenarioClock clockFor(String what, String otherwise) {
        return clock.orElseThrow(() -> new FlatlandException(
                what + " needs a clock, and the scenario has none.",
                "Give it one first, such as .clock(clock(\"06:00\", \"30 s\", 1)), or " + otherwise + "."));
    }

    /** The step of a clock time. */
    public int step(String time) {
        TimeText.requireClock(time);
        return clockFor("The clock time " + Text.quote(time)).step(time);
    }

    /** The step of a clock time at which something begins. Nothing happens in step 0, so the clock's start counts as step 1. */
    public int beginning(String time) {
        return Math.max(1, step(time));
    }

    /** The steps in a duration. */
    public int steps(String duration) {
        TimeText.requireDuration(duration);
        return clockFor("The duration " + Text.quote(duration)).steps(duration);
    }

    /** The steps from a step on that a duration covers, or that are left until a clock time. */
    public int stepsFrom(int step, String durationOrEnd) {
        if (TimeText.clock(durationOrEnd).isEmpty()) {
            return steps(durationOrEnd);
        }
        int end = step(durationOrEnd);
        if (end < step) {
            throw new FlatlandException(
                    "What begins at " + moment(step) + " cannot last until " + Text.quote(durationOrEnd) + ".",
                    "Give a later time, or a duration such as \"10 min\".");
        }
        return end - step;
    }

    /** Whether a text is a speed with its unit. */
    public static boolean isSpeed(String text) {
        return SPEED.matcher(text.strip()).matches();
    }

    /** The kilometres per hour of a text such as "120 km/h". */
    public static double kilometresPerHour(String speed) {
        Matcher parts = SPEED.matcher(speed.strip());
        if (!parts.matches()) {
            throw new FlatlandException(
                    Text.quote(speed) + " is no speed.", "Write it like \"120 km/h\" or \"75 mph\".");
        }
        return Double.parseDouble(parts.group(1).replace(',', '.'))
                * (parts.group(2).equalsIgnoreCase("mph") ? MILE : 1);
    }

    /** A speed such as "120 km/h" in cells per step. */
    public Ratio speed(String speed) {
        double wanted = kilometresPerHour(speed);
        double top = clockFor("The speed " + Text.quote(speed), "give cells per step, such as 0.5")
                .kilometresPerHour(1);
        if (wanted > top || wanted * SPEED_PARTS < top) {
            throw new FlatlandException(
                    "Nothing can run at " + Text.quote(speed) + ": by this clock, one cell in a step is "
                            + Text.number(top) + " km/h.",
                    wanted > top
                            ? "Give at most that, or choose a clock with longer cells or shorter steps."
                            : "Give at least a thousandth of that.");
        }
        return wanted == Math.rint(wanted) && top == Math.rint(top)
                ? new Ratio((long) wanted, (long) top)
                : new Ratio(Math.round(wanted / top * SPEED_PARTS), SPEED_PARTS);
    }

    /** A step in words: "step 12" or "07:05". */
    public String moment(int step) {
        return clock.map(known -> known.time(step)).orElse("step " + step);
    }

    /** A step at the head of a title: "Step 12" or "07:05". */
    public String heading(int step) {
        return clock.map(known -> known.time(step)).orElse("Step " + step);
    }

    /** A number of steps in words: "5 steps" or "2 min 30 s". */
    public String span(long steps) {
        return clock.map(known -> TimeText.ofDuration((double) steps * known.stepSeconds()))
                .orElse(Text.count(steps, "step"));
    }

    /** The unit of {@link #amount}. */
    public String unit() {
        return clock.isPresent() ? "minutes" : "steps";
    }

    /** A number of steps in the unit that the user thinks in. */
    public double amount(double steps) {
        return clock.isPresent() ? clock.get().minutes(steps) : steps;
    }
}
