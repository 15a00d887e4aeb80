package org.flatland4j.io.internal.csv;

import com.univocity.parsers.common.TextParsingException;
import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Interrupts;
import org.flatland4j.base.internal.Text;
import org.flatland4j.io.internal.codec.InputFiles;
import org.flatland4j.io.internal.codec.TextDecoder;

/** Reads CSV and TSV as people save them. The header is found by the columns that are needed, and tells the separator. */
public final class TextTable {
    /** What can stand between the values of a row. */
    public static final List<Character> SEPARATORS = List.of('\t', ',', ';', '|');

    private static final int MAX_LINES_BEFORE_HEADER = 50;
    private static final int MAX_COLUMNS = 1000;
    private static final int MAX_FIELD_LENGTH = 100_000;
    /** A last line that is added, and that only a quote which is never closed can swallow. */
    private static final String END = "\uffff";

    private final String text;
    private final int linesBefore;
    private final char separator;
    private final List<String> header;

    private TextTable(String text, int linesBefore, char separator, List<String> header) {
        this.text = text + "\n" + END;
        this.linesBefore = linesBefore;
        this.separator = separator;
        this.header = header;
    }

    /** Hands over each row that is not empty. A column may have several names, with | between them. */
    public static void read(Path file, List<String> required, Consumer<TableRow> visitor) {
        read(file, TableColumns.needing(required), visitor);
    }

    /** Hands over each row that is not empty, and returns the warnings. */
    static List<String> read(Path file, TableColumns columns, Consumer<TableRow> visitor) {
        return InputFiles.read(file, in -> parse(TextDecoder.read(in), columns, visitor));
    }

    /** Hands over each row of a text that is not empty, below the first line that names all required columns. Warnings are dropped. */
    public static void parse(String content, List<String> required, Consumer<TableRow> visitor) {
        parse(content, TableColumns.needing(required), visitor);
    }

    static List<String> parse(String content, TableColumns columns, Consumer<TableRow> visitor) {
        String text = content.replace("\r\n", "\n").replace('\r', '\n');
        List<String> lines = text.lines().limit(MAX_LINES_BEFORE_HEADER).toList();
        List<String> fewestMissing = columns.required();
        int offset = 0;
        for (int line = 0; line < lines.size(); offset += lines.get(line++).length() + 1) {
            for (char separator : SEPARATORS) {
                List<String> header = header(lines.get(line), separator);
                List<String> missing = columns.missingFrom(header);
                if (missing.isEmpty()) {
                    return new TextTable(text.substring(offset), line, separator, header).visit(columns, visitor);
                }
                fewestMissing = missing.size() < fewestMissing.size() ? missing : fewestMissing;
            }
        }
        throw text.isBlank()
                ? new FlatlandException("It is empty.", "Give a table with a header row.")
                : TableColumns.lacks(fewestMissing);
    }

    /** The names in a line, if that is a header with this separator. */
    public static List<String> header(String line, char separator) {
        try {
            String[] fields = parser(separator).parseLine(line);
            return fields == null ? List.of() : List.of(fields);
        } catch (TextParsingException e) {
            return List.of();
        }
    }

    private List<String> visit(TableColumns columns, Consumer<TableRow> visitor) {
        Sheet sheet =
                new Sheet(columns, header, separator, Set.of(), again -> rows((line, values) -> again.accept(values)));
        rows((line, values) -> {
            TableRow row = sheet.row("Line " + line, values);
            if (values.stream().skip(header.size()).anyMatch(value -> !value.isBlank())) {
                throw new FlatlandException(
                        "Line " + line + " has " + values.size() + " values, but the header has " + header.size() + ".",
                        "Put quotes round a value that holds the separator, and write numbers without a thousands mark.");
            }
            if (values.stream().anyMatch(this::holdsRows)) {
                row.warn(
                        "quote",
                        "A quoted value runs over lines that look like rows. If they are, remove the stray quote.");
            }
            visitor.accept(row);
        });
        return sheet.warnings();
    }

    private boolean holdsRows(String value) {
        return value.indexOf('\n') >= 0
                && value.lines()
                        .skip(1)
                        .anyMatch(line -> line.chars()
                                        .filter(letter -> letter == separator)
                                        .count()
                                >= header.size() - 1);
    }

    private void rows(BiConsumer<Long, List<String>> visitor) {
        var parser = parser(separator);
        long line = linesBefore + 1L;
        try {
            parser.beginParsing(new StringReader(text));
            parser.parseNext();
            line++;
            for (String[] fields = parser.parseNext(); fields != null; fields = parser.parseNext()) {
                Interrupts.check();
                List<String> values = Arrays.asList(fields);
                if (values.stream().anyMatch(value -> value.endsWith("\n" + END))) {
                    throw new FlatlandException(
                            "Line " + line + " has a quote that is never closed.", "Close or remove it.");
                }
                if (isRow(values)) {
                    visitor.accept(line, values);
                }
                line = linesBefore + parser.getContext().currentLine() + 1;
            }
        } catch (TextParsingException e) {
            throw new FlatlandException(
                    "Line " + line + " has a broken quote, or is too long.",
                    "Close each quote. The limits are " + MAX_COLUMNS + " columns and " + Text.grouped(MAX_FIELD_LENGTH)
                            + " characters a value.",
                    e);
        }
    }

    /** The header comes again where files were joined, and a code fence where a table was copied from a page. */
    private boolean isRow(List<String> values) {
        return values.stream().anyMatch(value -> !TableRow.trim(value).isEmpty())
                && !(values.size() == 1 && (values.contains(END) || values.contains("```")))
                && !(values.size() == header.size()
                        && IntStream.range(0, header.size()).allMatch(column -> TableRow.cell(values, column)
                                .equals(TableRow.cell(header, column))));
    }

    /** A parser within our limits, for text whose lines end in a line feed. */
    public static CsvParser parser(char separator) {
        var settings = new CsvParserSettings();
        settings.getFormat().setDelimiter(separator);
        settings.getFormat().setLineSeparator("\n");
        settings.setCommentProcessingEnabled(false);
        settings.setNullValue("");
        settings.setEmptyValue("");
        settings.setSkipEmptyLines(false);
        settings.setReadInputOnSeparateThread(false);
        settings.setInputBufferSize(1 << 14);
        settings.setMaxColumns(MAX_COLUMNS);
        settings.setMaxCharsPerColumn(MAX_FIELD_LENGTH);
        return new CsvParser(settings);
    }
}
