package org.flatland4j.generate;

import java.util.List;

/** The step limit, and each train's earliest departure and latest arrival, in the order of their numbers. */
public record Timetable(List<Integer> earliestDepartures, List<Integer> latestArrivals, int maxSteps) {
    /** Copies the lists. */
    public Timetable {
        earliestDepartures = List.copyOf(earliestDepartures);
        latestArrivals = List.copyOf(latestArrivals);
    }
}
