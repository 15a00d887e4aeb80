package org.flatland4j.generate;

import java.util.List;
import java.util.Random;
import org.flatland4j.rail.Railway;
import org.flatland4j.scenario.ScheduledTrain;

/**
 * Decides when trains depart and are due, and when the episode ends.
 *
 * <pre>{@code
 * dataset("single-track").newTimetable(1, TimetableGenerator.withOlderStepLimit()).timetable()
 * }</pre>
 */
public interface TimetableGenerator {
    /** Generates the timetable for these trains. All randomness must come from the given random generator. */
    Timetable generate(Railway railway, List<ScheduledTrain> trains, Random random);

    /**
     * Flatland 3's timetable generator: a step limit that suits the slowest journey, and departures spread evenly over
     * it.
     */
    static TimetableGenerator standard() {
        return SpreadDepartures.STANDARD;
    }

    /**
     * A timetable generator that spreads departures evenly within Flatland 2's step limit,
     * {@code 8 × (rows + columns + 20)}.
     */
    static TimetableGenerator withOlderStepLimit() {
        return SpreadDepartures.OLDER_LIMIT;
    }
}
