package org.flatland4j.analysis.internal.frames;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Takes columns out of a user's table, with errors that name the fix. */
public final class Columns {
    private Columns() {}

    /** The column of this name, in any letter case. */
    public static Column<?> named(Table table, String name) {
        if (!table.containsColumn(name)) {
            throw new FlatlandException(
                    "The table has no column " + Text.quote(name) + ".", Text.suggest(name, table.columnNames()));
        }
        return table.column(name);
    }

    /** A column as numbers, with NaN for what is missing or infinite. True is 1. */
    public static double[] numbers(Table table, String name) {
        Column<?> column = named(table, name);
        if (!(column instanceof NumericColumn<?> || column instanceof BooleanColumn)
                && column.countMissing() < column.size()) {
            throw new FlatlandException(
                    "The column " + Text.quote(name) + " is of the type "
                            + column.type().name() + ", where numbers are needed.",
                    "Choose one of "
                            + Text.list(table.numericColumns().stream()
                                    .map(Column::name)
                                    .toList()) + ", or count its values with plot(table).bar(" + Text.quote(name)
                            + ").");
        }
        return IntStream.range(0, column.size())
                .mapToDouble(row -> column.isMissing(row)
                        ? Double.NaN
                        : column instanceof NumericColumn<?> numeric
                                ? numeric.getDouble(row)
                                : Boolean.TRUE.equals(column.get(row)) ? 1 : 0)
                .map(value -> Double.isFinite(value) ? value : Double.NaN)
                .toArray();
    }

    /** The rows that have each value of a column: numbers in their order, anything else as it first appears. */
    public static Map<String, int[]> groups(Table table, String name) {
        Column<?> column = named(table, name);
        IntStream rows = IntStream.range(0, column.size());
        if (column instanceof NumericColumn<?> numeric) {
            rows = rows.boxed()
                    .sorted(Comparator.comparingDouble(numeric::getDouble))
                    .mapToInt(Integer::intValue);
        }
        Map<String, IntStream.Builder> builders = new LinkedHashMap<>();
        rows.forEach(row -> builders.computeIfAbsent(label(column, row), label -> IntStream.builder())
                .add(row));
        Map<String, int[]> groups = new LinkedHashMap<>();
        builders.forEach((label, builder) -> groups.put(label, builder.build().toArray()));
        return groups;
    }

    private static String label(Column<?> column, int row) {
        return column.isMissing(row) || column.getString(row).isBlank()
                ? "(missing)"
                : column instanceof DoubleColumn numeric ? Text.number(numeric.getDouble(row)) : column.getString(row);
    }
}
