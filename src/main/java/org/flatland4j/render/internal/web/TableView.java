package org.flatland4j.render.internal.web;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flatland4j.base.internal.Text;
import org.flatland4j.io.internal.json.PackedJson;
import org.flatland4j.render.Displayable;
import org.flatland4j.render.internal.svg.Markup;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** A Tablesaw table cut to its head and tail, as HTML and as plain text. Where scripts may run, a long one has pages and can be sorted. It takes its look from the notebook's theme. */
public record TableView(Table table) implements Displayable {
    private static final int MAX_ROWS = 30;
    private static final int ROWS_AT_EACH_END = 6;
    private static final int MAX_COLUMNS = 40;
    private static final int MAX_TEXT = 200;
    private static final int GAP = -1;
    private static final int ROWS_WITHOUT_SCRIPT = 10;
    private static final int ROWS_ON_A_PAGE = 15;
    private static final int MAX_PAGED_ROWS = 1000;
    private static final int MAX_PAGED_CHARACTERS = 400_000;

    /** A column for the script. Its numbers are given only where they cannot be read from its texts. */
    public record Paged(
            String name,
            boolean numeric,
            List<String> texts,
            @Nullable List<Double> numbers) {}

    /** A table for the script, which can sort it only if it has all rows. */
    public record Pager(List<Paged> columns, int rowsOnAPage, boolean whole, String size) {}

    /** A single column as a table. */
    public static TableView of(Column<?> column) {
        return new TableView(Table.create("", column));
    }

    @Override
    public String html() {
        return html(
                ends(table.rowCount(), MAX_ROWS, ROWS_AT_EACH_END),
                table.rowCount() <= MAX_ROWS ? MAX_ROWS : ROWS_ON_A_PAGE);
    }

    /** The table with all its rows at once, up to a limit, for a page that has room. */
    String unpagedHtml() {
        return html(pagedRows(), MAX_PAGED_ROWS + 1);
    }

    private String html(List<Integer> firstShown, int rowsOnAPage) {
        if (table.rowCount() <= ROWS_WITHOUT_SCRIPT) {
            return plainHtml(firstShown);
        }
        List<Integer> rows = pagedRows();
        List<Paged> columns = ends(table.columnCount(), MAX_COLUMNS, MAX_COLUMNS / 2).stream()
                .map(column -> paged(column, rows))
                .toList();
        boolean whole = !rows.contains(GAP);
        String limit = whole
                ? ""
                : ". Only the first and last " + Text.grouped(rows.size() / 2)
                        + " are here, so they cannot be sorted. Use where(...) or sortOn(...) for others.";
        return Pages.replaceable(
                plainHtml(firstShown),
                Scripts.element(
                        "table.js", List.of(), PackedJson.of(new Pager(columns, rowsOnAPage, whole, size() + limit))));
    }

    /** Rows with long texts take more of the room. */
    private List<Integer> pagedRows() {
        List<Integer> columns = ends(table.columnCount(), MAX_COLUMNS, MAX_COLUMNS / 2);
        List<Integer> rows = ends(table.rowCount(), MAX_PAGED_ROWS, MAX_PAGED_ROWS / 10);
        long characters = rows.stream()
                .mapToLong(row -> columns.stream()
                        .mapToInt(column -> text(row, column).length())
                        .sum())
                .sum();
        int most = (int) Math.max(MAX_ROWS, rows.size() * (long) MAX_PAGED_CHARACTERS / Math.max(1, characters));
        return characters <= MAX_PAGED_CHARACTERS ? rows : ends(table.rowCount(), most, most / 2);
    }

    private Paged paged(int column, List<Integer> rows) {
        List<String> texts = rows.stream().map(row -> text(row, column)).toList();
        boolean unreadable = isNumeric(column)
                && !rows.contains(GAP)
                && !texts.stream().allMatch(text -> text.matches("(-?\\d+(\\.\\d+)?)?"));
        return new Paged(
                header(column),
                isNumeric(column),
                texts,
                unreadable
                        ? Arrays.stream(((NumericColumn<?>) table.column(column)).asDoubleArray())
                                .boxed()
                                .toList()
                        : null);
    }

    private String plainHtml(List<Integer> rows) {
        List<Integer> columns = ends(table.columnCount(), MAX_COLUMNS, MAX_COLUMNS / 2);
        StringBuilder html = new StringBuilder("<div class=\"" + Markup.NO_MATH
                + "\" style=\"overflow-x:auto\"><table style=\"margin:0 0 4px 0;white-space:nowrap\"><thead><tr>");
        columns.forEach(column -> html.append(cell("th", column, header(column))));
        html.append("</tr></thead><tbody>");
        for (int row : rows) {
            html.append("<tr>");
            columns.forEach(column -> html.append(cell("td", column, text(row, column))));
            html.append("</tr>");
        }
        return html.append("</tbody></table></div>").append(Markup.note(size())).toString();
    }

    @Override
    public String toString() {
        List<Integer> rows = ends(table.rowCount(), MAX_ROWS, ROWS_AT_EACH_END);
        List<StringBuilder> lines = IntStream.rangeClosed(0, rows.size())
                .mapToObj(line -> new StringBuilder())
                .toList();
        for (int column : ends(table.columnCount(), MAX_COLUMNS, MAX_COLUMNS / 2)) {
            List<String> texts = Stream.concat(
                            Stream.of(header(column)), rows.stream().map(row -> text(row, column)))
                    .toList();
            int width = texts.stream().mapToInt(String::length).max().orElse(0);
            for (int line = 0; line < texts.size(); line++) {
                String padding = " ".repeat(width - texts.get(line).length());
                lines.get(line)
                        .append(isNumeric(column) ? padding + texts.get(line) : texts.get(line) + padding)
                        .append("  ");
            }
        }
        return lines.stream()
                        .map(line -> line.toString().stripTrailing() + "\n")
                        .collect(Collectors.joining())
                + size();
    }

    private String cell(String tag, int column, String text) {
        return "<" + tag + (isNumeric(column) ? "" : " style=\"text-align:left\"") + ">" + Markup.escape(text) + "</"
                + tag + ">";
    }

    private boolean isNumeric(int column) {
        return column != GAP && table.column(column) instanceof NumericColumn;
    }

    private String header(int column) {
        return column == GAP ? "…" : Text.shorten(table.column(column).name(), MAX_TEXT);
    }

    private String text(int row, int column) {
        if (row == GAP || column == GAP) {
            return "…";
        }
        Column<?> values = table.column(column);
        if (values.isMissing(row)) {
            return "";
        }
        // A format that the user has set on the column shows in a text other than the plain one.
        String text = values.getString(row);
        return values instanceof DoubleColumn numbers
                        && (text.equals(numbers.getUnformattedString(row))
                                || text.equals(BigDecimal.valueOf(
                                                Double.isFinite(numbers.getDouble(row)) ? numbers.getDouble(row) : 0)
                                        .toPlainString()))
                ? Text.number(numbers.getDouble(row))
                : Text.shorten(text, MAX_TEXT);
    }

    private String size() {
        String name = table.name() == null || table.name().isBlank() ? "" : Text.shorten(table.name(), MAX_TEXT) + ": ";
        return name + Text.count(table.rowCount(), "row") + ", " + Text.count(table.columnCount(), "column");
    }

    private static List<Integer> ends(int count, int most, int atEachEnd) {
        return IntStream.range(0, count <= most ? count : 2 * atEachEnd + 1)
                .mapToObj(
                        i -> count <= most || i < atEachEnd ? i : i == atEachEnd ? GAP : count + i - 2 * atEachEnd - 1)
                .toList();
    }
}
