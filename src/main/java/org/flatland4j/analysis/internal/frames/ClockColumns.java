package org.flatland4j.analysis.internal.frames;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.flatland4j.base.internal.Memory;
import org.flatland4j.scenario.ScenarioClock;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** Adds clock times, minutes and kilometres to a frame of a scenario that has a clock. The columns are known by their names. */
public final class ClockColumns {
    private static final Set<String> MOMENTS = Set.of(
            "step",
            "earliestDeparture",
            "departure",
            "latestArrival",
            "arrival",
            "deadlockedSince",
            "start",
            "firstStep",
            "lastStep",
            "enter",
            "leave",
            "ready",
            "due",
            "plannedArrival",
            "arrivalOtherwise",
            "arrivalWith",
            "arrivalWithout");
    private static final Map<String, String> MINUTES = Map.of(
            "stepsLate",
            "minutesLate",
            "stepsLost",
            "minutesLost",
            "stepsServed",
            "minutesServed",
            "duration",
            "durationMinutes",
            "dwell",
            "dwellMinutes",
            "arrivalChange",
            "arrivalChangeMinutes",
            "delay",
            "delayMinutes",
            "steps",
            "minutes",
            "meanDuration",
            "meanMinutes");
    private static final Map<String, String> KILOMETRES =
            Map.of("routeLength", "routeKm", "distanceToTarget", "kmToTarget");
    private static final Map<String, String> SPEEDS =
            Map.of("speed", "kmPerHour", "topSpeed", "topKmPerHour", "speedLimit", "limitKmPerHour");

    private ClockColumns() {}

    /** The same table, with the further columns at its end. */
    public static Table add(Table table, ScenarioSpec spec) {
        spec.clock()
                .ifPresent(clock -> List.copyOf(table.numericColumns()).forEach(column -> add(table, column, clock)));
        return table;
    }

    private static void add(Table table, NumericColumn<?> column, ScenarioClock clock) {
        String name = column.name();
        if (MOMENTS.contains(name)) {
            StringColumn times =
                    StringColumn.create(name.equals("step") ? "clock" : name.replaceFirst("Step$", "") + "Clock");
            for (int row = 0; row < column.size(); row++) {
                Memory.check();
                times.append(column.isMissing(row) ? "" : clock.time((int) column.getDouble(row)));
            }
            table.addColumns(times);
        }
        convert(table, column, MINUTES.get(name), clock::minutes);
        convert(table, column, KILOMETRES.get(name), clock::kilometres);
        convert(table, column, SPEEDS.get(name), clock::kilometresPerHour);
    }

    private static void convert(
            Table table, NumericColumn<?> column, @Nullable String name, DoubleUnaryOperator conversion) {
        if (name != null) {
            table.addColumns(DecimalColumn.of(
                    name,
                    IntStream.range(0, column.size())
                            .mapToDouble(row -> column.isMissing(row)
                                    ? Double.NaN
                                    : conversion.applyAsDouble(column.getDouble(row)))
                            .toArray()));
        }
    }
}
