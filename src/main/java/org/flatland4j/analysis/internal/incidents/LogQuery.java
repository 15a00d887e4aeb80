package org.flatland4j.analysis.internal.incidents;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.base.internal.TimeText;
import org.flatland4j.io.internal.csv.AnyTable;
import org.flatland4j.io.internal.csv.Moments;
import org.flatland4j.io.internal.csv.StationNames;
import org.flatland4j.io.internal.csv.TableRow;
import org.flatland4j.io.internal.gtfs.Feed;

/**
 * How a log is to be read, and which of its rows.
 *
 * @param columns those that the user has named. An empty name switches a role off.
 * @param unit the seconds in one unit of the durations
 * @param cap the minutes from which durations are censored
 * @param openUntil the second since 1970 at which the log was taken, so that incidents without an end are censored there
 */
public record LogQuery(
        AnyTable table,
        Map<Role, String> columns,
        OptionalInt unit,
        Optional<Boolean> dayFirst,
        List<Filter> filters,
        Optional<Days> days,
        OptionalDouble cap,
        OptionalLong openUntil) {
    private static final int VALUES_LOOKED_AT = 20;

    /** Only the rows with one of some values in a column. */
    public record Filter(String column, Set<String> values) {
        boolean accepts(TableRow row) {
            return values.contains(StationNames.plain(row.text(column)));
        }
    }

    /** From one day to another, both included. */
    public record Days(LocalDate first, LocalDate last) {
        long count() {
            return last.toEpochDay() - first.toEpochDay() + 1;
        }
    }

    /** All rows of a table. */
    public static LogQuery of(AnyTable table) {
        return new LogQuery(
                table,
                Map.of(),
                OptionalInt.empty(),
                Optional.empty(),
                List.of(),
                Optional.empty(),
                OptionalDouble.empty(),
                OptionalLong.empty());
    }

    /** With a column in a role, or with none if the name is empty. */
    public LogQuery with(Role role, String column) {
        Map<Role, String> more = new EnumMap<>(Role.class);
        more.putAll(columns);
        more.put(role, column.isEmpty() ? "" : table.require(column));
        return new LogQuery(table, more, unit, dayFirst, filters, days, cap, openUntil);
    }

    /** With durations in a unit such as "s". */
    public LogQuery inUnit(String name) {
        int seconds = TimeText.unit(name.toLowerCase(Locale.ROOT))
                .orElseThrow(() -> new FlatlandException(
                        Text.quote(name) + " is no unit of time.", "Give \"s\", \"min\", \"h\" or \"d\"."));
        return new LogQuery(table, columns, OptionalInt.of(seconds), dayFirst, filters, days, cap, openUntil);
    }

    /** With the order of day and month. */
    public LogQuery dayFirst(boolean first) {
        return new LogQuery(table, columns, unit, Optional.of(first), filters, days, cap, openUntil);
    }

    /** With only the rows that have one of some values in a column, or in that of a role such as "cause". */
    public LogQuery where(String columnOrRole, List<String> values) {
        String column = table.find(columnOrRole)
                .or(() -> Stream.of(Role.values())
                        .filter(role -> role.name().equalsIgnoreCase(columnOrRole))
                        .findAny()
                        .flatMap(this::column))
                .orElseGet(() -> table.require(columnOrRole));
        String key = Text.normal(column);
        List<String> present = table.rows().stream()
                .map(row -> row.text(key))
                .collect(Collectors.groupingBy(text -> text, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .sorted(Comparator.comparingLong(value -> -value.getValue()))
                .map(Map.Entry::getKey)
                .toList();
        Set<String> known = present.stream().map(StationNames::plain).collect(Collectors.toSet());
        for (String value : values) {
            if (!known.contains(StationNames.plain(value))) {
                throw new FlatlandException(
                        "No row has " + Text.quote(value) + " in the column " + Text.quote(column) + ".",
                        Text.suggest(value, present.subList(0, Math.min(1000, present.size()))));
            }
        }
        Filter filter = new Filter(key, values.stream().map(StationNames::plain).collect(Collectors.toSet()));
        return new LogQuery(
                table,
                columns,
                unit,
                dayFirst,
                Stream.concat(filters.stream(), Stream.of(filter)).toList(),
                days,
                cap,
                openUntil);
    }

    /** With only the incidents that began on some days. */
    public LogQuery between(String first, String last) {
        Days chosen = new Days(Feed.requireDate(first), Feed.requireDate(last));
        if (chosen.count() < 1) {
            throw new FlatlandException(
                    "No day lies between " + first + " and " + last + ".", "Give the earlier date first.");
        }
        return new LogQuery(table, columns, unit, dayFirst, filters, Optional.of(chosen), cap, openUntil);
    }

    /** With durations censored from one on. */
    public LogQuery cappedAt(String duration) {
        return new LogQuery(
                table,
                columns,
                unit,
                dayFirst,
                filters,
                days,
                OptionalDouble.of(TimeText.requireDuration(duration) / 60),
                openUntil);
    }

    /** With the incidents that have no end censored at a date and a time. */
    public LogQuery openUntil(String date, String time) {
        return new LogQuery(
                table,
                columns,
                unit,
                dayFirst,
                filters,
                days,
                cap,
                OptionalLong.of(Feed.requireDate(date).toEpochDay() * TimeText.DAY + TimeText.requireClock(time)));
    }

    /** The column of a role: the one that the user has named, or else one whose name and values fit. */
    public Optional<String> column(Role role) {
        if (columns.containsKey(role)) {
            return Optional.ofNullable(columns.get(role)).filter(name -> !name.isEmpty());
        }
        if (role == Role.DURATION && !columns.getOrDefault(Role.END, "").isEmpty()) {
            return Optional.empty();
        }
        return role.candidates(table.header())
                .filter(name -> !columns.containsValue(name))
                .filter(name -> switch (role) {
                    // A delay is that of the trains, so it only stands in where the log has no ends.
                    case DURATION ->
                        !Text.normal(name).contains("delay")
                                || column(Role.END).isEmpty()
                                || column(Role.START).isEmpty();
                    case START -> holds(name, Moments::isDate);
                    case START_TIME -> holds(name, LogQuery::isTime);
                    case END -> holds(name, value -> Moments.isDate(value) || isTime(value));
                    case END_TIME ->
                        holds(name, LogQuery::isTime)
                                && column(Role.END)
                                        .filter(end -> !holds(end, LogQuery::isTime))
                                        .isPresent();
                    default -> true;
                })
                .findFirst()
                .or(() -> role == Role.START ? unreadableStart() : Optional.empty());
    }

    /** A column that is clearly meant for the starts, so that the user learns why its values cannot be used. */
    private Optional<String> unreadableStart() {
        return Role.START
                .candidates(table.header())
                .filter(name ->
                        !columns.containsValue(name) && Text.normal(name).matches("(start|date|timestamp).*"))
                .filter(name -> holds(name, value -> value.matches(".*\\d{4}.*")))
                .findFirst();
    }

    private static boolean isTime(String value) {
        return TimeText.clock(value).isPresent();
    }

    /** Whether one of the first values of a column is of some kind. The very first may be a word such as "ongoing". */
    private boolean holds(String column, Predicate<String> kind) {
        String key = Text.normal(column);
        return table.rows().stream()
                .filter(row -> row.has(key))
                .limit(VALUES_LOOKED_AT)
                .anyMatch(row -> kind.test(row.text(key)));
    }
}
