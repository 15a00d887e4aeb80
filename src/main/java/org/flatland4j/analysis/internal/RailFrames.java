package org.flatland4j.analysis.internal;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.flatland4j.io.internal.Datasets;
import org.flatland4j.io.internal.DemandRows;
import org.flatland4j.io.internal.TableRow;
import org.flatland4j.io.internal.TimetableRows;
import org.flatland4j.rail.Station;
import org.flatland4j.scenario.internal.Finding;
import org.flatland4j.scenario.internal.ScenarioSpec;
import tech.tablesaw.api.Table;

/** Frames about rails, and trains from a frame. */
public final class RailFrames {
    private RailFrames() {}

    /** A row per finding of the consistency check. */
    public static Table findings(List<Finding> findings) {
        return Frame.of("Problems", findings)
                .texts("problem", Finding::kind)
                .ints("row", finding -> finding.cell().row())
                .ints("col", finding -> finding.cell().col())
                .texts("side", Finding::side)
                .optionalInts("train", Finding::train)
                .texts("message", Finding::message)
                .table();
    }

    /** A row per platform. */
    public static Table stations(List<Station> stations) {
        return Frame.of(
                        "Stations",
                        stations.stream()
                                .flatMap(station ->
                                        station.platforms().stream().map(cell -> Map.entry(station.name(), cell)))
                                .toList())
                .texts("station", Map.Entry::getKey)
                .ints("row", platform -> platform.getValue().row())
                .ints("col", platform -> platform.getValue().col())
                .table();
    }

    /** A row per bundled scenario. */
    public static Table datasets() {
        Map<String, String> descriptions = Datasets.descriptions();
        return Frame.of(
                        "Datasets",
                        descriptions.keySet().stream().map(Datasets::open).toList())
                .texts("name", ScenarioSpec::name)
                .ints("rows", spec -> spec.rails().rows())
                .ints("columns", spec -> spec.rails().columns())
                .ints("stations", spec -> spec.stations().size())
                .ints("trains", spec -> spec.trains().size())
                .texts("description", spec -> descriptions.get(spec.name()))
                .table();
    }

    /** The scenario with a train for each row of a timetable. */
    public static ScenarioSpec spawn(ScenarioSpec spec, Table timetable) {
        TimetableRows rows = new TimetableRows(spec);
        visit(timetable, TimetableRows.REQUIRED, rows::add);
        return rows.spawned();
    }

    /** The scenario with a load for each row of a table. */
    public static ScenarioSpec demand(ScenarioSpec spec, Table loads) {
        DemandRows rows = new DemandRows(spec);
        visit(loads, DemandRows.REQUIRED, rows::add);
        return rows.added();
    }

    private static void visit(Table table, List<String> required, Consumer<TableRow> visitor) {
        List<String> missing = TableRow.missing(table.columnNames(), required);
        if (!missing.isEmpty()) {
            throw TableRow.lacks(missing);
        }
        Map<String, Integer> columns = TableRow.index(table.columnNames());
        IntStream.range(0, table.rowCount())
                .forEach(row -> visitor.accept(new TableRow(
                        "Row " + row,
                        columns,
                        table.columns().stream()
                                .map(column -> column.isMissing(row) ? "" : String.valueOf(column.get(row)))
                                .toList())));
    }
}
