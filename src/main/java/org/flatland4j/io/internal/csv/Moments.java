package org.flatland4j.io.internal.csv;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.flatland4j.base.internal.TimeText;

/** Reads a column of dates with or without a time of day. The whole column tells whether the day or the month comes first. */
public final class Moments {
    private static final Pattern DATE = Pattern.compile(
            "(?:(\\d{4})(\\d\\d)(\\d\\d)|(\\d{1,4})([-/. ])(\\d{1,2}|\\p{L}{3,9})[-/. ] ?(\\d{1,4}))(?:(?:T|,?\\h+)(.*))?");
    private static final Pattern MONTH_FIRST = Pattern.compile("^(\\p{L}{3,9})\\.? (\\d{1,2}),? (?=\\d{4})");
    private static final Pattern ZONE = Pattern.compile("\\h*(Z|UTC|GMT|[-+]\\d\\d(?::?\\d\\d)?)$");

    /** A local time in seconds since 1970, whether the text gave a time of day, and the seconds by which it is ahead of UTC, or 0. */
    public record Moment(long second, boolean hasTime, int offset) {}

    private final String column;
    private final Optional<Boolean> dayFirst;

    /** For a column, with the order of day and month if the user has given it. */
    public Moments(List<TableRow> rows, String column, Optional<Boolean> given) {
        this.column = column;
        Set<Boolean> proven = new HashSet<>();
        for (TableRow row : given.isPresent() ? List.<TableRow>of() : rows) {
            Matcher date = DATE.matcher(row.text(column));
            if (date.matches() && isOpen(date)) {
                if (Integer.parseInt(date.group(4)) > 12 || date.group(5).equals(".")) {
                    proven.add(true);
                } else if (Integer.parseInt(date.group(6)) > 12) {
                    proven.add(false);
                }
            }
        }
        dayFirst = given.or(() -> proven.size() == 1 ? proven.stream().findAny() : Optional.empty());
    }

    private static boolean isOpen(Matcher date) {
        return date.group(4) != null
                && date.group(4).length() <= 2
                && Character.isDigit(date.group(6).charAt(0));
    }

    /** Whether a text begins with a date. */
    public static boolean isDate(String text) {
        return DATE.matcher(MONTH_FIRST.matcher(text).replaceFirst("$2 $1 ")).matches();
    }

    /** The moment in a row whose cell is filled. */
    public Moment in(TableRow row) {
        Matcher date = DATE.matcher(MONTH_FIRST.matcher(row.text(column)).replaceFirst("$2 $1 "));
        String expected = "a date such as 2023-01-31, or one with a time such as 2023-01-31 07:05";
        if (!date.matches()) {
            throw row.wrong(column, expected);
        }
        try {
            long midnight = date(date, row).toEpochDay() * TimeText.DAY;
            if (date.group(8) == null) {
                return new Moment(midnight, false, 0);
            }
            Matcher zone = ZONE.matcher(date.group(8));
            int offset = zone.find() && zone.group(1).matches("[-+].*")
                    ? ZoneOffset.of(zone.group(1)).getTotalSeconds()
                    : 0;
            return new Moment(
                    midnight + TimeText.clock(zone.replaceFirst("")).orElseThrow(() -> row.wrong(column, expected)),
                    true,
                    offset);
        } catch (DateTimeException e) {
            throw row.wrong(column, expected);
        }
    }

    private LocalDate date(Matcher date, TableRow row) {
        if (date.group(1) != null) {
            return LocalDate.of(
                    Integer.parseInt(date.group(1)), Integer.parseInt(date.group(2)), Integer.parseInt(date.group(3)));
        }
        int first = Integer.parseInt(date.group(4));
        int middle = month(date.group(6));
        int last = Integer.parseInt(date.group(7));
        if (date.group(4).length() > 2) {
            return LocalDate.of(first, middle, last);
        }
        int year = date.group(7).length() > 2 ? last : last + (last < 70 ? 2000 : 1900);
        boolean isDayFirst = !isOpen(date)
                || first == middle
                || dayFirst.orElseThrow(() -> row.refusal(
                        row.describe(column)
                                + ", and the column does not show whether the day or the month comes first.",
                        "Add .dayFirst(true) or .dayFirst(false), or write dates like 2023-01-31."));
        return isDayFirst ? LocalDate.of(year, middle, first) : LocalDate.of(year, first, middle);
    }

    private static int month(String text) {
        return Character.isDigit(text.charAt(0))
                ? Integer.parseInt(text)
                : Stream.of(Month.values())
                        .filter(month -> month.name().startsWith(text.toUpperCase(Locale.ROOT)))
                        .mapToInt(Month::getValue)
                        .findFirst()
                        .orElse(0);
    }
}
