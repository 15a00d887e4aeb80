package org.flatland4j.analysis.internal.incidents;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Interrupts;
import org.flatland4j.base.internal.Text;
import org.flatland4j.base.internal.TimeText;
import org.flatland4j.io.internal.csv.Moments;
import org.flatland4j.io.internal.csv.TableRow;

/** Reads the incidents that a query asks for. */
final class LogReader {
    private static final Pattern UNIT_IN_NAME =
            Pattern.compile("(?i)(?<![a-z])(s|secs?|seconds?|mins?|minutes?|h|hrs?|hours?|days?)(?![a-z])");
    private static final Pattern DAYS_AND_CLOCK = Pattern.compile("(\\d{1,5}) days?,? (.*)");
    /** Databases give an end in the year 9999 to what has not ended. */
    private static final long NEVER = LocalDate.of(9999, 1, 1).toEpochDay() * TimeText.DAY;

    final List<Incident> incidents = new ArrayList<>();
    /** The first and the last day of the whole log, which count also if no chosen incident began on them. */
    final LongSummaryStatistics allDays = new LongSummaryStatistics();

    boolean hasTimesOfDay = true;
    boolean hasColons;
    int sums;
    /** Why the starts could not be read, where the durations did not need them. */
    Optional<FlatlandException> startFault = Optional.empty();

    private final LogQuery query;
    private final Map<Role, String> keys = new EnumMap<>(Role.class);
    private final Map<Role, Moments> moments = new EnumMap<>(Role.class);
    private final int unit;

    LogReader(LogQuery query) {
        this.query = query;
        Stream.of(Role.values())
                .forEach(role -> query.column(role).ifPresent(column -> keys.put(role, Text.normal(column))));
        if (!keys.containsKey(Role.DURATION) && !(keys.containsKey(Role.START) && keys.containsKey(Role.END))) {
            throw new FlatlandException(
                    "No column of the log is known to hold the durations.",
                    "Name it with .duration(column), or name .start(column) and .end(column). The columns are "
                            + Text.list(query.table().header().stream()
                                    .map(Text::quote)
                                    .toList()) + ".");
        }
        List<TableRow> rows = query.table().rows();
        Stream.of(Role.START, Role.END)
                .filter(keys::containsKey)
                .forEach(role -> moments.put(role, new Moments(rows, key(role), query.dayFirst())));
        unit = unitOf(query).orElse(60);
        boolean needsStarts = !keys.containsKey(Role.DURATION)
                || query.days().isPresent()
                || query.openUntil().isPresent();
        if (needsStarts && !keys.containsKey(Role.START)) {
            throw IncidentSet.lacksStarts();
        }
        for (int row = 0; row < rows.size(); row++) {
            Interrupts.check();
            read(row, rows.get(row), needsStarts);
        }
    }

    /** The seconds in a unit of the durations, if the user or the column's name says. */
    static OptionalInt unitOf(LogQuery query) {
        Matcher word = UNIT_IN_NAME.matcher(query.column(Role.DURATION)
                .orElse("")
                .replaceAll("(?<=[a-z])(?=[A-Z])|(?i:(?<=duration|delay|time)(in)?(?=sec|min|h|days))", " "));
        return query.unit().isPresent() || !word.find()
                ? query.unit()
                : TimeText.unit(word.group(1).toLowerCase(Locale.ROOT));
    }

    private String key(Role role) {
        return keys.getOrDefault(role, "");
    }

    private boolean has(TableRow row, Role role) {
        return keys.containsKey(role) && row.has(key(role));
    }

    private void read(int number, TableRow row, boolean needsStarts) {
        if (number + 1 == query.table().rows().size() && row.isSums()) {
            sums++;
            return;
        }
        Optional<Moments.Moment> start = Optional.empty();
        try {
            start = startFault.isPresent() ? start : moment(row, Role.START, Role.START_TIME);
        } catch (FlatlandException unreadable) {
            if (needsStarts) {
                throw unreadable;
            }
            startFault = Optional.of(unreadable);
        }
        OptionalLong day = start.stream()
                .mapToLong(moment -> Math.floorDiv(moment.second(), TimeText.DAY))
                .findAny();
        day.ifPresent(allDays);
        if (!query.filters().stream().allMatch(filter -> filter.accepts(row))
                || query.days()
                        .filter(days -> day.isEmpty()
                                || day.getAsLong() < days.first().toEpochDay()
                                || day.getAsLong() > days.last().toEpochDay())
                        .isPresent()) {
            return;
        }
        hasTimesOfDay &= start.map(Moments.Moment::hasTime).orElse(true);
        double minutes = keys.containsKey(Role.DURATION)
                ? duration(row)
                : start.map(begins -> untilEnd(row, begins)).orElse(Double.NaN);
        boolean isOpen =
                Double.isNaN(minutes) && start.isPresent() && query.openUntil().isPresent();
        minutes = isOpen ? (query.openUntil().getAsLong() - start.orElseThrow().second()) / 60.0 : minutes;
        double cap = query.cap().orElse(Double.POSITIVE_INFINITY);
        incidents.add(new Incident(
                number,
                start.stream().mapToLong(Moments.Moment::second).findAny(),
                Math.min(minutes, cap),
                isOpen || minutes >= cap || (has(row, Role.CENSORED) && row.flag(key(Role.CENSORED))),
                text(row, Role.CAUSE),
                text(row, Role.PLACE),
                text(row, Role.VEHICLE)));
    }

    private String text(TableRow row, Role role) {
        return has(row, role) ? TableRow.withoutZeroDecimals(TableRow.unguarded(row.text(key(role)))) : "";
    }

    /** The moment in a column of dates, with the time of day from another if the log has one. */
    private Optional<Moments.Moment> moment(TableRow row, Role dates, Role times) {
        if (!has(row, dates)) {
            return Optional.empty();
        }
        Moments.Moment date = Objects.requireNonNull(moments.get(dates)).in(row);
        boolean isMidnight = Math.floorMod(date.second(), TimeText.DAY) == 0;
        return !isMidnight || !keys.containsKey(times)
                ? Optional.of(date)
                : !has(row, times)
                        ? Optional.empty()
                        : Optional.of(new Moments.Moment(date.second() + timeOfDay(row, times), true, 0));
    }

    private int timeOfDay(TableRow row, Role role) {
        return TimeText.clock(row.text(key(role))).orElseThrow(() -> row.wrong(key(role), "a time such as 07:05"));
    }

    private double untilEnd(TableRow row, Moments.Moment start) {
        Role given = has(row, Role.END) ? Role.END : Role.END_TIME;
        if (!has(row, given)) {
            return Double.NaN;
        }
        if (given == Role.END_TIME || TimeText.clock(row.text(key(given))).isPresent()) {
            requireTime(row, start);
            return Math.floorMod(timeOfDay(row, given) - start.second(), TimeText.DAY) / 60.0;
        }
        Optional<Moments.Moment> end = moment(row, Role.END, Role.END_TIME).filter(moment -> moment.second() < NEVER);
        if (end.isEmpty()) {
            return Double.NaN;
        }
        if (!end.get().hasTime() && start.hasTime()) {
            throw row.wrong(
                    key(Role.END),
                    "a date with its time, as the start is, unless .end(dateColumn, timeColumn) names both");
        }
        if (Math.floorMod(end.get().second(), TimeText.DAY) != 0) {
            requireTime(row, start);
        }
        return (end.get().second() - end.get().offset() - start.second() + start.offset()) / 60.0;
    }

    private void requireTime(TableRow row, Moments.Moment start) {
        if (!start.hasTime()) {
            throw row.wrong(
                    key(Role.START),
                    "a date with its time, as the end has one, unless .start(dateColumn, timeColumn) names both");
        }
    }

    private double duration(TableRow row) {
        if (!has(row, Role.DURATION)) {
            return Double.NaN;
        }
        String text = row.text(key(Role.DURATION));
        if (text.matches("\\d{1,9}")) {
            return Long.parseLong(text) * (double) unit / 60;
        }
        Matcher days = DAYS_AND_CLOCK.matcher(text);
        if (days.matches() && TimeText.clock(days.group(2)).isPresent()) {
            return (Double.parseDouble(days.group(1)) * TimeText.DAY + TimeText.requireClock(days.group(2))) / 60;
        }
        OptionalInt asClock = TimeText.clock(text);
        if (asClock.isPresent()
                && text.matches("\\d+:\\d\\d")
                && key(Role.DURATION).matches(".*(?<!h)mmss")) {
            return asClock.getAsInt() / 3600.0;
        }
        hasColons |= asClock.isPresent();
        return (asClock.isPresent()
                        ? asClock.getAsInt()
                        : TimeText.duration(text).orElseGet(() -> amount(row, text) * unit))
                / 60.0;
    }

    private double amount(TableRow row, String text) {
        if (text.matches(".*([:<>]|[\\p{L}&&[^eE]]).*")) {
            throw row.wrong(key(Role.DURATION), "a duration such as 90, 1:30 or 1 h 30 min, or empty");
        }
        return row.amount(key(Role.DURATION));
    }
}
