package org.flatland4j.io.internal.csv;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.flatland4j.rail.TrainKind;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.transport.Load;
import org.flatland4j.transport.internal.Demand;

/** Loads from the rows of a table. */
public final class DemandRows {
    private static final String FROM = "from|origin";
    private static final String TO = "to|destination";
    private static final String READY = "ready|readyAt";
    private static final String DUE = "due|dueBy";
    private static final String PASSENGERS = "passengers";
    private static final String TONS = "tons";
    private static final String NUMBER = "load";

    /** The columns of a table of loads. */
    public static final TableColumns COLUMNS = new TableColumns(
            List.of(FROM, TO, PASSENGERS + "|" + TONS),
            List.of(FROM, TO, NUMBER, "readyClock", "dueClock"),
            List.of(READY, DUE, PASSENGERS),
            List.of(TONS));

    private final ScenarioSpec spec;
    private final StationNames stations;
    private final List<Load> loads = new ArrayList<>();

    /** For loads that are to be added to a scenario. */
    public DemandRows(ScenarioSpec spec) {
        this.spec = spec;
        stations = new StationNames(spec.railway());
    }

    /** The scenario with the loads of a CSV file. */
    public static ScenarioSpec read(ScenarioSpec spec, Path file) {
        DemandRows rows = new DemandRows(spec);
        return rows.added(TextTable.read(file, COLUMNS, rows::add));
    }

    /** Takes one more row. */
    public void add(TableRow row) {
        loads.add(row.within(() -> load(row)));
        if (row.has(NUMBER) && !row.countsRows(NUMBER) && !isOurOwn(row)) {
            row.warn(NUMBER, row.describe(NUMBER) + ", which is not used: loads are numbered from 0 in their order.");
        }
    }

    /** Whether it is a row of {@code scenario.demand()}, which may have been sorted or filtered. */
    private static boolean isOurOwn(TableRow row) {
        return row.text(NUMBER).matches("\\d+")
                && Stream.of(PASSENGERS, TONS, READY, DUE).allMatch(row::hasColumn);
    }

    private Load load(TableRow row) {
        row.requireUncut(PASSENGERS);
        row.requireUncut(TONS);
        // People put a 0 into the column that does not apply.
        int passengers = row.has(PASSENGERS) ? row.integer(PASSENGERS) : 0;
        double tons = row.has(TONS) ? row.decimal(TONS) : 0;
        if ((passengers == 0) == (tons == 0)) {
            throw row.refusal(
                    String.join(
                                    " and ",
                                    Stream.of(PASSENGERS, TONS)
                                            .filter(row::hasColumn)
                                            .map(row::describe)
                                            .toList())
                            + ".",
                    tons == 0
                            ? "Give a number of passengers or tons above 0, or remove the row."
                            : "A load is either passengers or tons: give each a row of its own.");
        }
        Load load = new Load(
                tons == 0 ? TrainKind.PASSENGER : TrainKind.FREIGHT,
                tons == 0 ? passengers : tons,
                stations.in(row, FROM),
                stations.in(row, TO),
                row.step(READY, "readyClock", spec.times()).orElse(0),
                row.step(DUE, "dueClock", spec.times()));
        Demand.check(spec, load);
        return load;
    }

    /** The scenario with the loads, and with the table's warnings. */
    public ScenarioSpec added(List<String> warnings) {
        return (loads.isEmpty() ? List.of("The table has no rows, so no load was added.") : warnings)
                .stream().reduce(Demand.plus(spec, loads), ScenarioSpec::plusWarning, (first, second) -> second);
    }
}
