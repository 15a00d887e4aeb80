package org.flatland4j.io.internal.csv;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Seeds;
import org.flatland4j.base.internal.Text;
import org.flatland4j.base.internal.TimeText;
import org.flatland4j.scenario.internal.Times;

/**
 * One row of a user's table. Columns are found whatever their case and spacing, and a wrong value is named by place.
 * A column may have several names, with | between them.
 */
public final class TableRow {
    private static final int ABSENT = -1;
    private static final Pattern EDGE_SPACE =
            Pattern.compile("^[\\h\\u200b\\ufeff\\s]+|(?<![\\h\\u200b\\s\\x00])[\\h\\u200b\\s\\x00]+$");
    private static final Pattern GUARD = Pattern.compile("^'(?=[=+@-])");
    private static final Pattern ZERO_DECIMALS = Pattern.compile("^(\\d+)[.,]00?$");
    private static final Pattern CLOCK_OR_DATE = Pattern.compile("\\d:\\d\\d|\\d[-/.]\\d\\d?[-/.]\\d|\\d-\\p{L}{3}");
    private static final Pattern SUMS =
            Pattern.compile("(?i)(grand |sub-?)?(total|sum)s?\\W*|(summe|gesamt(summe|ergebnis)?)\\W*");
    private static final Set<String> BLANKS = Set.of("", "na", "n/a", "#n/a", "<na>", "nan", "null", "none", "-", "–");

    private final String place;
    private final Sheet sheet;
    private final List<String> cells;

    TableRow(String place, Sheet sheet, List<String> cells) {
        this.place = place;
        this.sheet = sheet;
        this.cells = cells;
    }

    /** Text without the apostrophe with which our own CSV files keep it from becoming a formula. */
    public static String unguarded(String text) {
        return GUARD.matcher(text).replaceFirst("");
    }

    /** Text without the spaces of any kind round it. */
    public static String trim(String text) {
        return EDGE_SPACE.matcher(text).replaceAll("");
    }

    /** pandas writes 4711 as 4711.0 once a column has a gap. */
    public static String withoutZeroDecimals(String text) {
        return ZERO_DECIMALS.matcher(text).replaceFirst("$1");
    }

    /** Whether a text is a word such as "Total". */
    public static boolean isWordForSums(String text) {
        return SUMS.matcher(text).matches();
    }

    static String cell(List<String> cells, int column) {
        return column >= 0 && column < cells.size() ? trim(cells.get(column)) : "";
    }

    String cell(int column) {
        return cell(cells, column);
    }

    /** Whether the table has the column, whatever this row holds in it. */
    boolean hasColumn(String names) {
        return !sheet.find(names).isEmpty();
    }

    /** Whether the column holds nothing but the rows' positions from 0 on, in any order. */
    boolean countsRows(String names) {
        return hasColumn(names) && (sheet.countsRows(column(names)) || sheet.holdsPositions(column(names)));
    }

    /** Whether the column is there and holds something other than a word for "missing". */
    public boolean has(String names) {
        String text = text(names);
        if (text.equalsIgnoreCase("#N/A")) {
            warn(names, describe(names) + ", a spreadsheet's error, and is taken as empty.");
        }
        return !isBlank(text);
    }

    private static boolean isBlank(String text) {
        return BLANKS.contains(text.toLowerCase(Locale.ROOT));
    }

    /** The text, which is empty if the column is absent. */
    public String text(String names) {
        return cell(column(names));
    }

    /** Of several columns with the same meaning, the one that is filled. */
    private int column(String names) {
        List<Integer> found = sheet.find(names);
        int chosen = found.isEmpty() ? ABSENT : found.get(0);
        for (int i = 1; i < found.size(); i++) {
            String first = cell(chosen);
            String second = cell(found.get(i));
            if (first.isEmpty() || (isBlank(first) && !isBlank(second))) {
                chosen = second.isEmpty() ? chosen : found.get(i);
            } else if (!isBlank(second) && !withoutZeroDecimals(first).equalsIgnoreCase(withoutZeroDecimals(second))) {
                throw refusal(
                        describe(chosen) + ", but " + describe(found.get(i)) + ", and the two columns mean the same.",
                        "Remove or rename one.");
            }
        }
        return chosen;
    }

    /** A whole number. */
    public int integer(String names) {
        BigDecimal number = number(names, true, "a whole number");
        if (number.doubleValue() != number.intValue()) {
            throw wrong(
                    names,
                    "a whole number"
                            + (number.abs().doubleValue() > Integer.MAX_VALUE ? " up to " + Integer.MAX_VALUE : ""));
        }
        return number.intValue();
    }

    /** A number that may have a fraction and may be large. */
    public double decimal(String names) {
        return number(names, false, "a number").doubleValue();
    }

    /** A number that is usually whole, so that a mark before its last three digits is likely one for thousands. */
    double quantity(String names) {
        return number(names, true, "a number").doubleValue();
    }

    /** A seed, with all of its digits. */
    long seed(String names) {
        BigDecimal number = number(names, true, "a whole number");
        if (number.scale() < 0) {
            throw wrong(names, "all digits of the seed, which a spreadsheet has rounded: format that column as text");
        }
        String digits = number.stripTrailingZeros().toPlainString();
        if (digits.matches("\\d{15}0{3,}")) {
            warn(
                    names,
                    describe(names) + ", which looks rounded to a spreadsheet's 15 digits. If so, the map differs.");
        }
        return within(() -> Seeds.parse(digits));
    }

    private BigDecimal number(String names, boolean whole, String expected) {
        int column = column(names);
        String text = cell(column);
        Optional<DecimalMark> doubtful = sheet.isTyped(column) ? Optional.empty() : DecimalMark.doubtfulIn(text);
        if (doubtful.isPresent()) {
            return sheet.evidence(column, whole)
                    .settle(text, doubtful.get(), whole)
                    .flatMap(mark -> mark.read(text))
                    .orElseThrow(() -> doubt(names, doubtful.get()));
        }
        return DecimalMark.POINT
                .read(text)
                .or(() -> DecimalMark.COMMA.read(text))
                .orElseThrow(() -> wrong(
                        names,
                        expected
                                + (CLOCK_OR_DATE.matcher(text).find()
                                        ? ", and not a date or a clock time"
                                        : text.matches(".*\\d.*") ? ", with no unit or other text" : "")));
    }

    private FlatlandException doubt(String names, DecimalMark mark) {
        String text = text(names);
        String small = mark.read(text).orElseThrow().stripTrailingZeros().toPlainString();
        return refusal(
                describe(names) + ", and its " + Text.words(mark) + " could be a thousands mark or a decimal mark.",
                "Write " + mark.other().read(text).orElseThrow() + " without the mark, or else "
                        + (small.matches(".*\\.\\d{3}") ? small + "0" : small) + ".");
    }

    /** Refuses an amount such as 1,500 that had no quotes round it, and so was cut in two at its comma. */
    void requireUncut(String names) {
        int column = column(names);
        String rest = cell(column + 1);
        if (sheet.separator != ',' || !cell(column).matches("\\d{1,3}") || !rest.matches("\\d+(\\.\\d+)?")) {
            return;
        }
        boolean surplus = cells.size() > sheet.header.size() || sheet.isUnnamed(column + 1);
        String problem = describe(names) + " with " + Text.quote(rest)
                + " after it, which may be one number that was cut at its comma.";
        boolean padded =
                cell(column).startsWith("0") || (!surplus && cell(column + 2).matches("0\\d+"));
        if (!padded && rest.matches((surplus ? "\\d" : "0") + "\\d\\d(\\.\\d+)?")) {
            throw refusal(problem, "Write numbers without a thousands mark, and give each row a value per column.");
        }
        if (surplus) {
            warn("cut", problem + " The row has more values than the header has names.");
        }
    }

    /** A time in steps. */
    int step(String names, Times times) {
        if (TimeText.clock(text(names)).isPresent()) {
            return inColumn(names, () -> times.step(text(names)));
        }
        int step = integer(names);
        if (text(names).matches("0\\d[0-5]\\d")
                || (times.clock().isPresent() && text(names).matches("\\d\\d?[.,]00"))) {
            warn(
                    names,
                    describe(names) + ", which looks like a clock time but is taken as step " + step
                            + (times.clock().isPresent()
                                    ? ". Write clock times with a colon."
                                    : ". Times are steps, counted from 0."));
        }
        return step;
    }

    /** A time that our own frames give twice, in steps and in a column for the clock. Either may be filled, and both must agree. */
    OptionalInt step(String names, String clockColumn, Times times) {
        if (!has(clockColumn) || (times.clock().isEmpty() && has(names))) {
            return has(names) ? OptionalInt.of(step(names, times)) : OptionalInt.empty();
        }
        int step = step(clockColumn, times);
        if (has(names) && step(names, times) != step) {
            throw refusal(
                    describe(names) + ", which is " + times.moment(step(names, times)) + ", but "
                            + describe(clockColumn) + ".",
                    "Leave one of them empty, or remove its column.");
        }
        return OptionalInt.of(step);
    }

    /** Reads a column's value, and names the column in any error. */
    <T> T inColumn(String names, Supplier<T> reading) {
        try {
            return reading.get();
        } catch (FlatlandException e) {
            throw refusal(describe(names) + ". " + e.problem(), e.fix());
        }
    }

    /** True or false, in the usual spellings. */
    public boolean flag(String names) {
        return switch (withoutZeroDecimals(text(names))
                .toLowerCase(Locale.ROOT)
                .replaceAll("^\\W(\\p{L}+)\\W$", "$1")) {
            case "true", "yes", "y", "t", "1", "-1", "wahr", "ja", "vrai", "oui" -> true;
            case "false", "no", "n", "f", "0", "falsch", "nein", "faux", "non" -> false;
            default -> throw wrong(names, "true or false");
        };
    }

    /** Does something with this row, and adds its place to any error. */
    public <T> T within(Supplier<T> work) {
        try {
            return work.get();
        } catch (FlatlandException e) {
            FlatlandException placed = e.problem().startsWith(place) ? e : e.at(place);
            throw cells.stream().anyMatch(cell -> isWordForSums(trim(cell)))
                    ? new FlatlandException(placed.problem(), "If this is a row of sums, remove it.", e.getCause())
                    : placed;
        }
    }

    /** The error for a value that is not what it should be. */
    public FlatlandException wrong(String names, String expected) {
        return refusal(describe(names) + ".", "It should be " + expected + ".");
    }

    /** The error for a problem in this row, with the row's place before it. */
    public FlatlandException refusal(String problem, String fix) {
        return new FlatlandException(place + ": " + problem, fix);
    }

    /** Warns of this row, unless an earlier one had a warning on the topic. */
    void warn(String topic, String warning) {
        sheet.warn(topic, place + ": " + warning);
    }

    /** Words such as: tons is "5". The column has the name that the table gives it. */
    public String describe(String names) {
        return hasColumn(names) ? describe(column(names)) : TableColumns.firstName(names) + " is missing";
    }

    private String describe(int column) {
        return Text.shorten(sheet.header.get(column), 60) + " is "
                + (cell(column).isEmpty() ? "empty" : Text.quote(cell(column)));
    }

    /** Whether this looks like a row of sums: a word for that, with nothing but numbers beside it. */
    public boolean isSums() {
        return cells.stream().map(TableRow::trim).anyMatch(TableRow::isWordForSums)
                && cells.stream()
                        .map(TableRow::trim)
                        .allMatch(cell -> isWordForSums(cell) || cell.matches("[\\d\\W]*"));
    }

    /** A number in a column that may hold whole numbers or fractions. If no value of the column shows a fraction, a mark before three digits is one for thousands. */
    public double amount(String names) {
        return number(names, sheet.isWhole(column(names)), "a number").doubleValue();
    }
}
