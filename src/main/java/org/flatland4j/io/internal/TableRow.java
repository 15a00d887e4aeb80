package org.flatland4j.io.internal;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Seeds;
import org.flatland4j.base.internal.Text;

/** One row of a user's table. Columns are found whatever their case and spacing, and a wrong value is named by place. */
public final class TableRow {
    private static final int TWICE = -1;
    private static final Pattern NOT_A_LETTER = Pattern.compile("[^\\p{L}\\p{N}]");
    private static final Pattern EDGE_SPACE =
            Pattern.compile("^[\\h\\u200b\\s]+|(?<![\\h\\u200b\\s])[\\h\\u200b\\s]+$");
    private static final Pattern DECIMAL =
            Pattern.compile("[+-]?(\\d{1,30}([.,]\\d{0,30})?|[.,]\\d{1,30})([eE][+-]?\\d{1,3})?");
    private static final Pattern GROUPED = Pattern.compile("[+-]?[1-9]\\d{0,2}([,.'’\\h]\\d{3})+");
    private static final Set<String> BLANKS = Set.of("", "na", "n/a", "#n/a", "nan", "null", "none", "-");

    private final String place;
    private final Map<String, Integer> columns;
    private final List<String> values;

    /** A row at a place such as "Line 4", with columns as {@link #index} gives them. */
    public TableRow(String place, Map<String, Integer> columns, List<String> values) {
        this.place = place;
        this.columns = columns;
        this.values = values;
    }

    /** Where each column of a header is. */
    public static Map<String, Integer> index(List<String> header) {
        Map<String, Integer> columns = new LinkedHashMap<>();
        for (int i = 0; i < header.size(); i++) {
            columns.merge(normal(header.get(i)), i, (first, second) -> TWICE);
        }
        return columns;
    }

    /** The required columns that a header lacks. */
    public static List<String> missing(List<String> header, List<String> required) {
        Set<String> present = index(header).keySet();
        return required.stream()
                .filter(names -> spellings(names).noneMatch(present::contains))
                .toList();
    }

    /** The error for missing columns. */
    public static FlatlandException lacks(List<String> missing) {
        return new FlatlandException(
                "The table has no column "
                        + Text.list(missing.stream().map(TableRow::firstName).toList()) + ".",
                "Add what is missing, with its name in the header row.");
    }

    /** A name without case, spaces or punctuation. */
    public static String normal(String name) {
        return NOT_A_LETTER.matcher(name).replaceAll("").toLowerCase(Locale.ROOT);
    }

    /** A warning if the table has columns other than these, since one may be misspelt. */
    public List<String> warningsForOtherColumns(List<String> known) {
        Set<String> used = known.stream().flatMap(TableRow::spellings).collect(Collectors.toSet());
        List<String> others = columns.keySet().stream()
                .filter(name -> !name.isEmpty() && !used.contains(name))
                .map(Text::quote)
                .toList();
        return others.isEmpty()
                ? List.of()
                : List.of("The table's "
                        + (others.size() == 1
                                ? "column " + others.get(0) + " is"
                                : "columns " + Text.list(others) + " are")
                        + " not used. The known ones are "
                        + known.stream().map(TableRow::firstName).collect(Collectors.joining(", ")) + ".");
    }

    /** A number that is usually whole and may be large, so that a mark in it can stand for thousands. */
    public double quantity(String names) {
        return GROUPED.matcher(text(names)).matches() ? integer(names) : decimal(names);
    }

    /** A seed, with all of its digits. */
    public long seed(String names) {
        String text = text(names).replaceFirst("\\.0$", "");
        if (text.matches("[\\d.,]+[eE]\\+?\\d+")) {
            throw wrong(names, "all digits of the seed, which a spreadsheet has rounded: format that column as text");
        }
        return within(() -> Seeds.parse(text));
    }

    /** Whether the column is there and holds something other than a word for "missing". */
    public boolean has(String names) {
        return !BLANKS.contains(text(names).toLowerCase(Locale.ROOT));
    }

    /** The text, which is empty if the column is absent. */
    public String text(String names) {
        int column = columns.containsKey(names)
                ? columns.get(names)
                : spellings(names)
                        .map(columns::get)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(values.size());
        if (column == TWICE) {
            throw new FlatlandException(
                    "The table has two columns called " + firstName(names) + ".", "Remove or rename one.");
        }
        return column < values.size() ? EDGE_SPACE.matcher(values.get(column)).replaceAll("") : "";
    }

    /** A number with a decimal point or comma. */
    public double decimal(String names) {
        return exact(names, "a number").doubleValue();
    }

    /** A whole number. Marks between thousands are understood, unless one could be a decimal mark. */
    public int integer(String names) {
        String text = text(names);
        if (text.matches("[1-9]\\d{0,2}[.,]000")) {
            throw wrong(names, "written without a mark, which here could stand for thousands or for decimals");
        }
        BigDecimal number = GROUPED.matcher(text).matches() && !text.matches("[^.]*\\.\\d{3}")
                ? new BigDecimal(text.replaceAll("[^\\d-]", ""))
                : exact(names, "a whole number");
        if (number.doubleValue() != number.intValue()) {
            throw wrong(names, "a whole number up to " + Integer.MAX_VALUE);
        }
        return number.intValue();
    }

    /** True or false, in the usual spellings. */
    public boolean flag(String names) {
        return switch (normal(text(names))) {
            case "true", "yes", "y", "t", "1", "wahr", "vrai" -> true;
            case "false", "no", "n", "f", "0", "falsch", "faux" -> false;
            default -> throw wrong(names, "true or false");
        };
    }

    /** Does something with this row, and adds its place to any error. */
    public <T> T within(Supplier<T> work) {
        try {
            return work.get();
        } catch (FlatlandException e) {
            throw e.problem().startsWith(place) ? e : e.at(place);
        }
    }

    /** The error for a value that is not what it should be. */
    public FlatlandException wrong(String names, String expected) {
        return new FlatlandException(
                place + ": " + firstName(names) + " is " + (text(names).isEmpty() ? "empty" : Text.quote(text(names)))
                        + ".",
                "It should be " + expected + ".");
    }

    private BigDecimal exact(String names, String expected) {
        String text = text(names).replace('−', '-');
        if (!DECIMAL.matcher(text).matches()) {
            throw wrong(names, expected);
        }
        return new BigDecimal(text.replace(',', '.'));
    }

    private static Stream<String> spellings(String names) {
        return Arrays.stream(names.split("\\|", -1)).map(TableRow::normal);
    }

    private static String firstName(String names) {
        return names.split("\\|", -1)[0];
    }
}
