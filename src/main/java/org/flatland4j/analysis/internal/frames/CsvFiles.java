package org.flatland4j.analysis.internal.frames;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.flatland4j.base.internal.AtomicFile;
import org.flatland4j.base.internal.Interrupts;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Saves tables as CSV in UTF-8. Unlike Tablesaw's writer it is atomic, and keeps text from becoming a formula. */
public final class CsvFiles {
    private static final String FORMULA_STARTS = "=+-@\t\r";

    private CsvFiles() {}

    /** Writes the table, and returns the file. */
    public static Path write(Table table, Path file) {
        return AtomicFile.write(file, stream -> {
            Writer out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8));
            out.write(header(table));
            for (int row = 0; row < table.rowCount(); row++) {
                Interrupts.check();
                out.write(line(table, row));
            }
            out.flush();
        });
    }

    /** The column names, with the line's end. */
    public static String header(Table table) {
        return table.columnNames().stream().map(CsvFiles::text).collect(Collectors.joining(",", "", "\n"));
    }

    /** One row, with the line's end. */
    public static String line(Table table, int row) {
        StringJoiner line = new StringJoiner(",", "", "\n");
        for (Column<?> column : table.columns()) {
            line.add(
                    column.isMissing(row)
                            ? ""
                            : column instanceof StringColumn texts
                                    ? text(texts.get(row))
                                    : String.valueOf(column.get(row)));
        }
        return line.toString();
    }

    /** Text as one CSV value: behind an apostrophe if a spreadsheet would take it for a formula, and in quotes where needed. */
    public static String text(String text) {
        String safe = !text.isEmpty() && FORMULA_STARTS.indexOf(text.charAt(0)) >= 0 ? "'" + text : text;
        // A semicolon or tab separates too in some spreadsheets, and what follows it would start a cell.
        boolean plain = safe.chars().noneMatch(letter -> ",;\t\"\r\n".indexOf(letter) >= 0)
                && safe.strip().equals(safe);
        return plain ? safe : '"' + safe.replace("\"", "\"\"") + '"';
    }
}
