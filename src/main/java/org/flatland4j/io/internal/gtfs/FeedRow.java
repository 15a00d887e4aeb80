package org.flatland4j.io.internal.gtfs;

import com.univocity.parsers.common.TextParsingException;
import com.univocity.parsers.csv.CsvParser;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.math.BigDecimal;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Interrupts;
import org.flatland4j.base.internal.Text;
import org.flatland4j.base.internal.TimeText;
import org.flatland4j.io.internal.codec.InputFiles;
import org.flatland4j.io.internal.codec.TextDecoder;
import org.flatland4j.io.internal.csv.DecimalMark;
import org.flatland4j.io.internal.csv.TableColumns;
import org.flatland4j.io.internal.csv.TableRow;
import org.flatland4j.io.internal.csv.TextTable;

/** The row of a feed's file that is being read. It is valid only until the next one. */
final class FeedRow {
    private static final long MAX_ROWS = 100_000_000;
    private static final int MAX_LINES_BEFORE_HEADER = 10;
    private static final int MAX_HEADER_LENGTH = 100_000;

    private final Map<String, Integer> columns = new HashMap<>();
    private final List<String> header;
    private String[] cells = {};
    private long line;

    private FeedRow(List<String> header) {
        this.header = header;
    }

    /** Visits each row that is not empty, and gives their number. */
    static long forEach(InputStream in, List<String> required, Consumer<FeedRow> visitor) throws IOException {
        Charset charset = TextDecoder.charsetOf(InputFiles.peek(in, 4));
        try {
            return forEach(
                    new BufferedReader(new LineFeeds(new InputStreamReader(in, charset.newDecoder()))),
                    TableColumns.needing(required),
                    visitor);
        } catch (CharacterCodingException e) {
            throw new FlatlandException(
                    "It is not " + charset + " text, and a code page cannot be told from a file's bytes.",
                    "Save it in the encoding UTF-8, as GTFS asks.",
                    e);
        }
    }

    private static long forEach(BufferedReader text, TableColumns wanted, Consumer<FeedRow> visitor)
            throws IOException {
        List<String> fewestMissing = wanted.required();
        boolean isEmpty = true;
        for (int before = 1; before <= MAX_LINES_BEFORE_HEADER; before++) {
            String line = readLine(text).replace("\uFEFF", "");
            isEmpty &= line.isBlank();
            for (char separator : TextTable.SEPARATORS) {
                List<String> header = TextTable.header(line, separator);
                List<String> missing = wanted.missingFrom(header);
                if (missing.isEmpty()) {
                    return new FeedRow(header).visit(text, separator, before, visitor);
                }
                fewestMissing = missing.size() < fewestMissing.size() ? missing : fewestMissing;
            }
        }
        if (isEmpty) {
            return 0;
        }
        throw TableColumns.lacks(fewestMissing);
    }

    private static String readLine(BufferedReader text) throws IOException {
        StringBuilder line = new StringBuilder();
        for (int letter = text.read();
                letter >= 0 && letter != '\n' && line.length() < MAX_HEADER_LENGTH;
                letter = text.read()) {
            line.append((char) letter);
        }
        return line.toString();
    }

    private long visit(BufferedReader text, char separator, int linesBefore, Consumer<FeedRow> visitor)
            throws IOException {
        CsvParser parser = TextTable.parser(separator);
        long rows = 0;
        line = linesBefore + 1L;
        try {
            parser.beginParsing(text);
            for (cells = parser.parseNext(); cells != null; cells = parser.parseNext()) {
                Interrupts.check();
                if (++rows > MAX_ROWS) {
                    throw new FlatlandException(
                            "It has more than " + Text.grouped(MAX_ROWS) + " rows, which is the limit.",
                            "Cut the feed down to one region first.");
                }
                if (isRow()) {
                    visitor.accept(this);
                }
                line = linesBefore + parser.getContext().currentLine() + 1;
            }
        } catch (TextParsingException | IllegalStateException e) {
            for (Throwable cause = e; cause != null; cause = cause.getCause()) {
                if (cause instanceof IOException unreadable) {
                    throw unreadable;
                }
            }
            throw new FlatlandException(
                    "Line " + line + " has a broken quote, or is too long.", "Close each quote.", e);
        }
        return rows;
    }

    private boolean isRow() {
        boolean filled = false;
        for (int column = 0; column < cells.length; column++) {
            filled |= !cells[column].isEmpty();
            if (cells[column].indexOf('\n') >= 0 && cells.length < header.size()) {
                throw new FlatlandException(
                        "Line " + line + " has a quote that is not closed in it.", "Close or remove it.");
            }
            if (column >= header.size() && !cells[column].isEmpty()) {
                throw new FlatlandException(
                        "Line " + line + " has " + cells.length + " values, but the header has " + header.size() + ".",
                        "Put quotes round a value that holds the separator.");
            }
        }
        return filled
                && !(cells[0].equals(header.get(0)) && Arrays.asList(cells).equals(header))
                && !(cells.length == 1 && cells[0].matches("```|\\x1a"));
    }

    /** The text in a column, which is empty if the file lacks that. */
    String text(String name) {
        int column = columns.computeIfAbsent(
                name, key -> header.stream().map(Text::normal).toList().indexOf(Text.normal(name)));
        String text = column >= 0 && column < cells.length ? cells[column] : "";
        return text.isEmpty() || (text.charAt(0) < 128 && text.charAt(text.length() - 1) < 128)
                ? text
                : TableRow.trim(text);
    }

    int integer(String name) {
        return DecimalMark.POINT
                .read(TableRow.withoutZeroDecimals(text(name)))
                .filter(number -> number.doubleValue() == number.intValue())
                .orElseThrow(() -> wrong(name, "a whole number"))
                .intValue();
    }

    int integer(String name, int fallback) {
        return text(name).isEmpty() ? fallback : integer(name);
    }

    /** Degrees of latitude or longitude, or NaN. */
    double degrees(String name) {
        return text(name).isEmpty()
                ? Double.NaN
                : DecimalMark.POINT
                        .read(text(name).replace(',', '.'))
                        .map(BigDecimal::doubleValue)
                        .filter(value -> Math.abs(value) <= 180)
                        .orElseThrow(() -> wrong(name, "degrees, such as 47.35"));
    }

    /** The seconds of a time, or -1. */
    int time(String name) {
        return text(name).isEmpty()
                ? -1
                : TimeText.clock(text(name))
                        .orElseThrow(() -> wrong(name, "a time such as 07:05:00, or 25:10:00 after midnight"));
    }

    LocalDate date(String name) {
        return Feed.date(text(name)).orElseThrow(() -> wrong(name, "a date such as 20170725"));
    }

    FlatlandException wrong(String name, String expected) {
        return new FlatlandException(
                "Line " + line + ": " + name + " is " + (text(name).isEmpty() ? "empty" : Text.quote(text(name))) + ".",
                "It should be " + expected + ".");
    }
}
