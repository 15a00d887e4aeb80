package org.flatland4j.generate;

import java.util.List;

/**
 * The step limit, and each train's earliest departure and latest arrival, in the order of their numbers.
 *
 * <pre>{@code
 * TimetableGenerator hurried = (railway, trains, random) -> new Timetable(List.of(0, 5), List.of(15, 20), 40);
 * dataset("passing-loop").newTimetable(1, hurried).timetable()
 * }</pre>
 *
 * @param earliestDepartures for each train, the first step at which it may depart
 * @param latestArrivals for each train, the last step at which it arrives on time
 * @param maxSteps the step limit
 */
public record Timetable(List<Integer> earliestDepartures, List<Integer> latestArrivals, int maxSteps) {
    /** Copies the lists. */
    public Timetable {
        earliestDepartures = List.copyOf(earliestDepartures);
        latestArrivals = List.copyOf(latestArrivals);
    }
}
