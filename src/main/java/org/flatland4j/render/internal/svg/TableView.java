package org.flatland4j.render.internal.svg;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flatland4j.base.internal.Text;
import org.flatland4j.render.Displayable;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** A Tablesaw table cut to its head and tail, as HTML and as plain text. It takes its look from the notebook's theme. */
public record TableView(Table table) implements Displayable {
    private static final int MAX_ROWS = 30;
    private static final int ROWS_AT_EACH_END = 6;
    private static final int MAX_COLUMNS = 40;
    private static final int MAX_TEXT = 200;
    private static final int GAP = -1;

    /** A single column as a table. */
    public static TableView of(Column<?> column) {
        return new TableView(Table.create("", column));
    }

    @Override
    public String html() {
        List<Integer> columns = ends(table.columnCount(), MAX_COLUMNS, MAX_COLUMNS / 2);
        StringBuilder html = new StringBuilder("<div class=\"" + Markup.NO_MATH
                + "\" style=\"overflow-x:auto\"><table style=\"margin:0 0 4px 0;white-space:nowrap\"><thead><tr>");
        columns.forEach(column -> html.append(cell("th", column, header(column))));
        html.append("</tr></thead><tbody>");
        for (int row : ends(table.rowCount(), MAX_ROWS, ROWS_AT_EACH_END)) {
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
