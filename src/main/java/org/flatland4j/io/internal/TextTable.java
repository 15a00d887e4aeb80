package org.flatland4j.io.internal;

import com.univocity.parsers.common.TextParsingException;
import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Interrupts;
import org.flatland4j.base.internal.Text;

/** Reads CSV and TSV as people save them. The header is found by the columns that are needed, and tells the separator. */
public final class TextTable {
    private static final List<Character> SEPARATORS = List.of('\t', ',', ';', '|');
    private static final int MAX_LINES_BEFORE_HEADER = 50;
    private static final int MAX_COLUMNS = 1000;
    private static final int MAX_FIELD_LENGTH = 100_000;

    private TextTable() {}

    /** Hands over each row that is not empty. A column may have several names, with | between them. */
    public static void read(Path file, List<String> required, Consumer<TableRow> visitor) {
        InputFiles.read(file, in -> {
            parse(TextDecoder.read(in), required, visitor);
            return file;
        });
    }

    static void parse(String content, List<String> required, Consumer<TableRow> visitor) {
        String text = content.replace("\r\n", "\n").replace('\r', '\n');
        List<String> lines = text.lines().limit(MAX_LINES_BEFORE_HEADER).toList();
        List<String> fewestMissing = required;
        int offset = 0;
        for (int line = 0; line < lines.size(); offset += lines.get(line++).length() + 1) {
            for (char separator : SEPARATORS) {
                List<String> header = header(lines.get(line), separator);
                List<String> missing = TableRow.missing(header, required);
                if (missing.isEmpty()) {
                    rows(text.substring(offset), line, separator, header, visitor);
                    return;
                }
                fewestMissing = missing.size() < fewestMissing.size() ? missing : fewestMissing;
            }
        }
        throw text.isBlank()
                ? new FlatlandException("It is empty.", "Give a table with a header row.")
                : TableRow.lacks(fewestMissing);
    }

    private static List<String> header(String line, char separator) {
        try {
            String[] fields = parser(separator).parseLine(line);
            return fields == null ? List.of() : List.of(fields);
        } catch (TextParsingException e) {
            return List.of();
        }
    }

    private static void rows(
            String text, int linesBefore, char separator, List<String> header, Consumer<TableRow> visitor) {
        Map<String, Integer> columns = TableRow.index(header);
        var parser = parser(separator);
        long line = linesBefore + 1L;
        try {
            parser.beginParsing(new StringReader(text));
            parser.parseNext();
            line++;
            for (String[] fields = parser.parseNext(); fields != null; fields = parser.parseNext()) {
                Interrupts.check();
                List<String> values = Arrays.asList(fields);
                if (values.stream().skip(header.size()).anyMatch(value -> !value.isBlank())) {
                    throw new FlatlandException(
                            "Line " + line + " has " + values.size() + " values, but the header has " + header.size()
                                    + ".",
                            "Put quotes round a value that holds the separator.");
                }
                // The header comes again where files were joined.
                if (values.stream().anyMatch(value -> !value.isBlank()) && !values.equals(header)) {
                    visitor.accept(new TableRow("Line " + line, columns, values));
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

    private static CsvParser parser(char separator) {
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
