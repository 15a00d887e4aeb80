package org.flatland4j.scenario.internal;

import java.util.Arrays;
import java.util.OptionalInt;

/** Flatland 3's formulas for deadlines and the step limit. */
public final class Timetables {
    private Timetables() {}

    /** The steps reckoned for a route: {@code (length + 1) / speed}, or 0 if there is none. */
    public static double travelTime(OptionalInt routeLength, double speed) {
        return routeLength.isEmpty() ? 0 : (routeLength.getAsInt() + 1) / speed;
    }

    /** The reserve that every train gets: a fifth of the mean travel time. */
    public static double slack(double[] travelTimes) {
        return Arrays.stream(travelTimes).average().orElse(0) * 0.2;
    }

    /** The steps from a train's earliest departure to its latest arrival. */
    public static int allowedSteps(double travelTime, double slack) {
        return atMostLimit(Math.ceil(travelTime * 1.3 + slack));
    }

    /** The step limit that a train with this travel time needs if it departs at once. */
    public static int stepLimit(double travelTime, double slack) {
        return atMostLimit(Math.ceil(travelTime * 1.5) + slack);
    }

    private static int atMostLimit(double steps) {
        return (int) Math.min(steps, ScenarioSpec.MAX_STEPS);
    }
}
