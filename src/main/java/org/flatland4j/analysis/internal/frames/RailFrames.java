package org.flatland4j.analysis.internal.frames;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.flatland4j.generate.internal.line.LineRow;
import org.flatland4j.io.internal.Datasets;
import org.flatland4j.io.internal.csv.DemandRows;
import org.flatland4j.io.internal.csv.Sheet;
import org.flatland4j.io.internal.csv.TableColumns;
import org.flatland4j.io.internal.csv.TableRow;
import org.flatland4j.io.internal.csv.TimetableRows;
import org.flatland4j.rail.Station;
import org.flatland4j.scenario.internal.Finding;
import org.flatland4j.scenario.internal.ScenarioSpec;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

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
        return rows.spawned(visit(timetable, TimetableRows.COLUMNS, rows::add));
    }

    /** The scenario with a load for each row of a table. */
    public static ScenarioSpec demand(ScenarioSpec spec, Table loads) {
        DemandRows rows = new DemandRows(spec);
        return rows.added(visit(loads, DemandRows.COLUMNS, rows::add));
    }

    /** Hands over each row that is not empty, and returns the warnings. */
    /** Hands over each row of a frame that is not empty, and returns the warnings. */
    public static List<String> visit(Table table, TableColumns columns, Consumer<TableRow> visitor) {
        List<String> missing = columns.missingFrom(table.columnNames());
        if (!missing.isEmpty()) {
            throw TableColumns.lacks(missing);
        }
        Set<Integer> typed = IntStream.range(0, table.columnCount())
                .filter(column -> table.column(column) instanceof NumericColumn)
                .boxed()
                .collect(Collectors.toSet());
        List<Integer> rows = IntStream.range(0, table.rowCount())
                .filter(row -> table.columns().stream().anyMatch(column -> !column.isMissing(row)))
                .boxed()
                .toList();
        Sheet sheet = new Sheet(
                columns,
                table.columnNames(),
                Sheet.NO_SEPARATOR,
                typed,
                again -> rows.forEach(row -> again.accept(cells(table, row))));
        rows.forEach(row -> visitor.accept(sheet.row("Row " + row, cells(table, row))));
        return sheet.warnings();
    }

    private static List<String> cells(Table table, int row) {
        return table.columns().stream().map(column -> text(column, row)).toList();
    }

    /** A whole number is written as one, since it may be a name. */
    private static String text(Column<?> column, int row) {
        if (column.isMissing(row)) {
            return "";
        }
        String text = String.valueOf(column.get(row));
        return column instanceof NumericColumn<?> numbers
                        && numbers.getDouble(row) % 1 == 0
                        && Math.abs(numbers.getDouble(row)) < 1e15
                ? new BigDecimal(text).toBigInteger().toString()
                : text;
    }

    /** The table of a line. */
    public static Table line(List<LineRow> rows) {
        return Frame.of("Line", rows)
                .texts("station", LineRow::station)
                .doubles("km", LineRow::km)
                .ints("platforms", LineRow::platforms)
                .ints("tracks", LineRow::tracks)
                .flags("crossovers", LineRow::crossovers)
                .table();
    }
}
