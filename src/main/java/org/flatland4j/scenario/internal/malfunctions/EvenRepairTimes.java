package org.flatland4j.scenario.internal.malfunctions;

import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.TimeText;
import org.flatland4j.scenario.RepairTimes;
import org.flatland4j.scenario.ScenarioClock;

/** Durations that are spread evenly over a range of seconds. */
public record EvenRepairTimes(double shortest, double longest) implements RepairTimes {
    /** Checks the range. */
    public EvenRepairTimes {
        if (!(shortest > 0 && longest >= shortest)) {
            throw new FlatlandException(
                    "Malfunctions cannot last from " + TimeText.ofDuration(shortest) + " to "
                            + TimeText.ofDuration(longest) + ".",
                    "Give the shorter duration first, and both above 0.");
        }
    }

    @Override
    public Map<Integer, Double> inSteps(ScenarioClock clock) {
        MalfunctionModel.requireDurations(clock.stepsIn(shortest), clock.stepsIn(longest));
        return IntStream.rangeClosed(clock.stepsIn(shortest), clock.stepsIn(longest))
                .boxed()
                .collect(Collectors.toMap(steps -> steps, steps -> 1.0));
    }

    @Override
    public String toString() {
        return TimeText.ofDuration(shortest) + (longest == shortest ? "" : " to " + TimeText.ofDuration(longest));
    }
}
