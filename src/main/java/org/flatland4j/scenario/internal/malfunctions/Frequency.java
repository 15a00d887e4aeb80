package org.flatland4j.scenario.internal.malfunctions;

import java.util.List;
import java.util.function.DoubleSupplier;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.base.internal.TimeText;
import org.flatland4j.scenario.Malfunctions;
import org.flatland4j.scenario.ScheduledTrain;
import org.flatland4j.scenario.internal.ScenarioSpec;

/**
 * How often something fails in real time, until a scenario has turned that into a rate per step.
 *
 * @param value the mean seconds between two failures of one train or cell, or else the failures in a day of them all
 */
public record Frequency(double value, boolean perDay) {
    /** The model in a scenario's steps, for its trains. */
    public static Malfunctions forTrains(Malfunctions malfunctions, ScenarioSpec spec) {
        return inSteps(malfunctions, spec, () -> {
            List<ScheduledTrain> trains =
                    spec.trains().stream().filter(train -> !train.isWagon()).toList();
            requireTrains(trains);
            double steps = trains.stream()
                    .mapToDouble(train -> Math.max(1, train.latestArrival() - train.earliestDeparture()))
                    .sum();
            int first = trains.stream()
                    .mapToInt(ScheduledTrain::earliestDeparture)
                    .min()
                    .orElseThrow();
            int last = trains.stream()
                    .mapToInt(ScheduledTrain::latestArrival)
                    .max()
                    .orElseThrow();
            return steps / Math.max(1, Math.round((last - first) / stepsInADay(spec)));
        });
    }

    /** The model in a scenario's steps, for so many cells that can fail at any hour. */
    public static Malfunctions forCells(Malfunctions malfunctions, ScenarioSpec spec, int cells) {
        return inSteps(malfunctions, spec, () -> Math.max(1, cells) * stepsInADay(spec));
    }

    private static void requireTrains(List<ScheduledTrain> trains) {
        if (trains.isEmpty()) {
            throw new FlatlandException(
                    "Malfunctions per day are shared among the trains, and the scenario has none.",
                    "Spawn them first.");
        }
    }

    private static double stepsInADay(ScenarioSpec spec) {
        return (double) TimeText.DAY
                / spec.times().clockFor("A number of malfunctions per day").stepSeconds();
    }

    private static Malfunctions inSteps(
            Malfunctions malfunctions, ScenarioSpec spec, DoubleSupplier stepsAtRiskInADay) {
        MalfunctionModel model = MalfunctionModel.of(malfunctions);
        Malfunctions result = model.repairTimes
                .map(times -> malfunctions.lasting(times.inSteps(spec.times().clockFor("A duration in real time"))))
                .orElse(malfunctions);
        if (model.frequency.isPresent()) {
            Frequency frequency = model.frequency.get();
            double steps = frequency.perDay
                    ? stepsAtRiskInADay.getAsDouble() / frequency.value
                    : frequency.value
                            / spec.times()
                                    .clockFor("A malfunction every " + TimeText.ofDuration(frequency.value))
                                    .stepSeconds();
            result = result.withRateOf(Malfunctions.every(steps));
        }
        return model.causes.isEmpty()
                ? result
                : result.with(copy -> copy.causes = model.causes.stream()
                        .map(cause -> {
                            cause.requireFit(spec);
                            return cause.withDraws(inSteps(cause.draws(), spec, stepsAtRiskInADay));
                        })
                        .toList());
    }

    @Override
    public String toString() {
        return perDay
                ? Text.number(value) + " malfunctions a day"
                : "a malfunction per train every " + TimeText.ofDuration(value);
    }
}
