package org.flatland4j.generate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.flatland4j.rail.Railway;
import org.flatland4j.scenario.ScheduledTrain;
import org.flatland4j.scenario.internal.Timetables;

/** Timetables whose departures are uniform over the steps that leave each train its allowed time. */
enum SpreadDepartures implements TimetableGenerator {
    STANDARD,
    OLDER_LIMIT;

    @Override
    public Timetable generate(Railway railway, List<ScheduledTrain> trains, Random random) {
        double[] times = trains.stream().mapToDouble(ScheduledTrain::travelTime).toArray();
        double slack = Timetables.slack(times);
        int sides = railway.rails().rows() + railway.rails().columns();
        double trainsPerCity =
                (double) times.length / Math.max(1, railway.stations().size());
        int limit = this == OLDER_LIMIT
                ? 8 * (sides + 20)
                : Math.max(
                        1,
                        Math.min(
                                Timetables.stepLimit(Arrays.stream(times).max().orElse(0), slack),
                                3 * (int) (8 * (sides + trainsPerCity))));
        List<Integer> departures = new ArrayList<>();
        List<Integer> arrivals = new ArrayList<>();
        for (double time : times) {
            int allowed = Timetables.allowedSteps(time, slack);
            int departure = random.nextInt(Math.max(limit - (int) (0.05 * limit) - allowed, 1));
            departures.add(departure);
            arrivals.add(departure + allowed);
        }
        return new Timetable(departures, arrivals, limit);
    }
}
