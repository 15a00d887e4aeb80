package org.flatland4j.analysis.internal.frames;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
            "arrivalWithout",
            "recovery");
    private static final Set<String> SPANS =
            Set.of("duration", "dwell", "delay", "arrivalChange", "censoredChange", "noise", "buffer");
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
            StringColumn times = StringColumn.create(onClock(name));
            for (int row = 0; row < column.size(); row++) {
                Memory.check();
                times.append(column.isMissing(row) ? "" : clock.time((int) column.getDouble(row)));
            }
            table.addColumns(times);
        }
        convert(table, column, inMinutes(name), clock::minutes);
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

    /** The name in minutes of a column that counts steps: "minutesLost" for "stepsLost", and "dwellMinutes" for "dwell". */
    private static @Nullable String inMinutes(String name) {
        return SPANS.contains(name)
                ? name + "Minutes"
                : name.startsWith("steps")
                        ? name.replace("steps", "minutes")
                        : name.equals("meanDuration")
                                ? "meanMinutes"
                                : name.contains("Steps") ? name.replace("Steps", "Minutes") : null;
    }

    private static String onClock(String name) {
        return name.equals("step") ? "clock" : name.replaceFirst("Step$", "") + "Clock";
    }

    /** Whether a table has a column of steps in clock times or minutes too. */
    public static boolean isConverted(Table table, String name) {
        return Stream.of(onClock(name), inMinutes(name))
                .anyMatch(other -> other != null && table.containsColumn(other));
    }
}
