package org.flatland4j.generate;

import java.util.List;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.scenario.ScenarioSpec;

/** The step limit, and each train's earliest departure and latest arrival, in the order of their numbers. */
public record Timetable(List<Integer> earliestDepartures, List<Integer> latestArrivals, int maxSteps) {
    /** The scenario with these times. */
    public ScenarioSpec applyTo(ScenarioSpec spec) {
        int count = spec.trains().size();
        if (earliestDepartures.size() != count || latestArrivals.size() != count) {
            throw new FlatlandException(
                    "The timetable has " + Text.count(earliestDepartures.size(), "departure") + " and "
                            + Text.count(latestArrivals.size(), "arrival") + " for " + Text.count(count, "train") + ".",
                    "Give one of each for every train.");
        }
        return spec.withoutTrains()
                .withMaxSteps(maxSteps)
                .plusUncheckedTrains(spec.trains().stream()
                        .map(train -> train.toTrain()
                                .departAt(earliestDepartures.get(train.number()))
                                .arriveBy(latestArrivals.get(train.number())))
                        .toList());
    }
}
