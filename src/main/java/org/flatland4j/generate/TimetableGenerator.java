package org.flatland4j.generate;

import java.util.Random;
import org.flatland4j.scenario.ScenarioSpec;

/** Decides when trains depart and are due, and when the episode ends. */
public interface TimetableGenerator {
    /** The times for a scenario's trains. All of its chance must come from the random generator. */
    Timetable generate(ScenarioSpec draft, Random random);

    /** Flatland 3's: a step limit that suits the slowest journey, and departures spread evenly over it. */
    static TimetableGenerator standard() {
        return SpreadDepartures.STANDARD;
    }

    /** The same within Flatland 2's step limit, {@code 8 × (rows + columns + 20)}. */
    static TimetableGenerator withOlderStepLimit() {
        return SpreadDepartures.OLDER_LIMIT;
    }
}
