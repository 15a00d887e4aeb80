package org.flatland4j.io.internal.csv;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flatland4j.base.internal.Text;

/** What the rows of a user's table share: the header, what whole columns show, and the warnings. */
public final class Sheet {
    /** The separator of a table that is not from a file. */
    public static final char NO_SEPARATOR = 0;

    /** A table's rows, which can be gone through again. */
    public interface Rows {
        /** Visits the cells of each row. */
        void forEach(Consumer<List<String>> visitor);
    }

    final List<String> header;
    final char separator;
    private final TableColumns columns;
    private final List<String> names;
    private final List<Integer> unnamed;
    private final Set<Integer> typed;
    private final Rows rows;
    private final Map<String, List<Integer>> places = new HashMap<>();
    private final Map<Integer, MarkEvidence> evidence = new HashMap<>();
    private final Map<Integer, Boolean> counting = new HashMap<>();
    private final Map<Integer, Boolean> wholes = new HashMap<>();
    private final Map<Integer, Boolean> positions = new HashMap<>();
    private final Map<String, String> warnings = new LinkedHashMap<>();

    /** A table in which the typed columns held numbers and not text, so that a point in them is a decimal point. */
    public Sheet(TableColumns columns, List<String> header, char separator, Set<Integer> typed, Rows rows) {
        this.columns = columns;
        this.header = header.stream().map(TableRow::trim).toList();
        this.separator = separator;
        this.typed = typed;
        this.rows = rows;
        names = header.stream().map(Text::normal).map(Sheet::named).toList();
        unnamed = find("");
    }

    /** pandas calls a column without a name "Unnamed: 0", and Tablesaw "C0". */
    private static String named(String name) {
        return name.matches("unnamed\\d+|c0") ? "" : name;
    }

    /** The row with these cells, at a place such as "Line 4". */
    public TableRow row(String place, List<String> cells) {
        TableRow row = new TableRow(place, this, cells);
        for (int column : unnamed) {
            if (!row.cell(column).isEmpty() && !(column == 0 && (countsRows(0) || countsFrom(0, 1)))) {
                warn(
                        "unnamed",
                        place + ": " + Text.quote(row.cell(column)) + " is not used, because column " + (column + 1)
                                + " has no name. Name it in the header row.");
            }
        }
        return row;
    }

    /** Where the columns with any of these names are, in the order of the names. */
    List<Integer> find(String spellings) {
        return places.computeIfAbsent(spellings, key -> TableColumns.spellings(key)
                .flatMap(name -> IntStream.range(0, names.size())
                        .filter(column -> names.get(column).equals(name))
                        .boxed())
                .toList());
    }

    /** Whether a column has plain whole numbers, and none that must be a fraction. */
    boolean isWhole(int column) {
        return wholes.computeIfAbsent(column, key -> {
            boolean[] plainAndFraction = {false, false};
            rows.forEach(cells -> {
                String text = TableRow.cell(cells, column);
                plainAndFraction[0] |= text.matches("\\d+");
                plainAndFraction[1] |= !text.matches("-?\\d+")
                        && DecimalMark.provenBy(text).isPresent()
                        && text.matches(".*[.,](\\d{1,2}|\\d{4,})|0[.,].*");
            });
            return plainAndFraction[0] && !plainAndFraction[1];
        });
    }

    boolean isTyped(int column) {
        return typed.contains(column);
    }

    boolean isUnnamed(int column) {
        return column >= names.size() || names.get(column).isEmpty();
    }

    /** Whether a column holds positions of rows in any order: 0, and nothing but whole numbers below their count. */
    boolean holdsPositions(int column) {
        return positions.computeIfAbsent(column, key -> {
            IntSummaryStatistics numbers = new IntSummaryStatistics();
            int[] count = {0};
            rows.forEach(cells -> {
                count[0]++;
                String text = TableRow.withoutZeroDecimals(TableRow.cell(cells, column));
                if (!text.isEmpty()) {
                    numbers.accept(text.matches("0|[1-9]\\d{0,8}") ? Integer.parseInt(text) : Integer.MAX_VALUE);
                }
            });
            return numbers.getMin() == 0 && numbers.getMax() < count[0];
        });
    }

    /** Whether a column holds 0, 1, 2 and so on, apart from empty cells. */
    boolean countsRows(int column) {
        return countsFrom(column, 0);
    }

    private boolean countsFrom(int column, int first) {
        return counting.computeIfAbsent(2 * column + first, key -> {
            int[] next = {first};
            boolean[] counts = {true};
            rows.forEach(cells -> {
                String text = TableRow.withoutZeroDecimals(TableRow.cell(cells, column));
                counts[0] &= text.equals(Integer.toString(next[0]++)) || text.isEmpty();
            });
            return counts[0];
        });
    }

    /** What this column and the other columns of numbers say of the decimal mark. */
    MarkEvidence evidence(int column, boolean whole) {
        return evidence.computeIfAbsent(column, key -> {
            Map<Integer, Boolean> wholeByColumn = new HashMap<>();
            columns.wholes().forEach(name -> find(name).forEach(place -> wholeByColumn.put(place, true)));
            columns.decimals().forEach(name -> find(name).forEach(place -> wholeByColumn.put(place, false)));
            wholeByColumn.put(column, whole);
            wholeByColumn.keySet().removeAll(typed);
            MarkEvidence seen = new MarkEvidence(separator);
            rows.forEach(
                    cells -> wholeByColumn.forEach((place, isWhole) -> seen.see(TableRow.cell(cells, place), isWhole)));
            return seen;
        });
    }

    /** Keeps the first warning on each topic, so that a long table does not flood the notebook. */
    void warn(String topic, String warning) {
        warnings.putIfAbsent(topic, warning);
    }

    /** What was not used of the rows so far, or is doubtful in them. */
    public List<String> warnings() {
        Set<String> known = columns.known().flatMap(TableColumns::spellings).collect(Collectors.toSet());
        List<String> others = new ArrayList<>();
        for (int column = 0; column < names.size(); column++) {
            if (!isUnnamed(column) && !known.contains(names.get(column))) {
                others.add(Text.quote(header.get(column).toLowerCase(Locale.ROOT)));
            }
        }
        String unused = "The table's "
                + (others.size() == 1 ? "column " + others.get(0) + " is" : "columns " + Text.list(others) + " are")
                + " not used. The known ones are "
                + columns.known().map(TableColumns::firstName).collect(Collectors.joining(", ")) + ".";
        return Stream.concat(others.isEmpty() ? Stream.empty() : Stream.of(unused), warnings.values().stream())
                .toList();
    }
}
