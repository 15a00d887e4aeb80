package org.flatland4j.io.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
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

    /** The columns that such a table needs. */
    public static final List<String> REQUIRED = List.of(FROM, TO, "passengers|tons");

    private final ScenarioSpec spec;
    private final List<Load> loads = new ArrayList<>();
    private List<String> warnings = List.of("The table has no rows, so no load was added.");

    /** None yet. */
    public DemandRows(ScenarioSpec spec) {
        this.spec = spec;
    }

    /** The scenario with the loads of a CSV file. */
    public static ScenarioSpec read(ScenarioSpec spec, Path file) {
        DemandRows rows = new DemandRows(spec);
        TextTable.read(file, REQUIRED, rows::add);
        return rows.added();
    }

    /** Takes one more row. */
    public void add(TableRow row) {
        if (loads.isEmpty()) {
            warnings = row.warningsForOtherColumns(List.of(FROM, TO, READY, DUE, "passengers", "tons", "load"));
        }
        if (row.has("tons") == row.has("passengers")) {
            throw row.wrong("passengers|tons", "a number of either passengers or tons");
        }
        loads.add(row.within(() -> {
            Load load = new Load(
                    row.has("tons") ? TrainKind.FREIGHT : TrainKind.PASSENGER,
                    row.decimal(row.has("tons") ? "tons" : "passengers"),
                    station(row.text(FROM)),
                    station(row.text(TO)),
                    row.has(READY) ? row.integer(READY) : 0,
                    row.has(DUE) ? OptionalInt.of(row.integer(DUE)) : OptionalInt.empty());
            Demand.check(spec, load);
            return load;
        }));
    }

    /** Our own CSV files guard a name that looks like a formula with an apostrophe. */
    private static String station(String text) {
        return text.replaceFirst("^'(?=[=+@-])", "");
    }

    /** The scenario with the loads. */
    public ScenarioSpec added() {
        return warnings.stream().reduce(Demand.plus(spec, loads), ScenarioSpec::plusWarning, (first, second) -> second);
    }
}
