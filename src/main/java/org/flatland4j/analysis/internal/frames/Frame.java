package org.flatland4j.analysis.internal.frames;

import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import org.flatland4j.base.internal.Memory;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;
import tech.tablesaw.columns.numbers.IntColumnType;

/** Builds a table with a row per item, one column at a time. An empty optional becomes a real missing value. */
public final class Frame<T> {
    private final Table table;
    private final List<T> items;

    private Frame(String name, List<T> items) {
        table = Table.create(name);
        this.items = items;
    }

    /** A table with this name, whose rows stand for these items. */
    public static <T> Frame<T> of(String name, List<T> items) {
        return new Frame<>(name, items);
    }

    /** Adds whole numbers. */
    public Frame<T> ints(String name, ToIntFunction<T> value) {
        return with(IntColumn.create(name, items.stream().mapToInt(value).toArray()));
    }

    /** Adds whole numbers that may be missing. */
    public Frame<T> optionalInts(String name, Function<T, OptionalInt> value) {
        return ints(name, item -> value.apply(item).orElse(IntColumnType.missingValueIndicator()));
    }

    /** Adds numbers; NaN is missing. */
    public Frame<T> doubles(String name, ToDoubleFunction<T> value) {
        return with(DecimalColumn.of(name, items.stream().mapToDouble(value).toArray()));
    }

    /** Adds values as text; null is missing. */
    public Frame<T> texts(String name, Function<T, ? extends @Nullable Object> value) {
        StringColumn column = StringColumn.create(name);
        for (T item : items) {
            Memory.check();
            column.append(Objects.toString(value.apply(item), ""));
        }
        return with(column);
    }

    /** Adds true or false. */
    public Frame<T> flags(String name, Predicate<T> value) {
        BooleanColumn column = BooleanColumn.create(name);
        items.forEach(item -> column.append(value.test(item)));
        return with(column);
    }

    private Frame<T> with(Column<?> column) {
        Memory.check();
        table.addColumns(column);
        return this;
    }

    /** The table. */
    public Table table() {
        return table;
    }

    /** The table, with clock times, minutes and kilometres if the scenario has a clock. */
    public Table table(ScenarioSpec spec) {
        return ClockColumns.add(table, spec);
    }
}
