package org.flatland4j.io.internal.csv;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Memory;
import org.flatland4j.base.internal.Text;
import org.flatland4j.io.internal.codec.InputFiles;
import org.flatland4j.io.internal.codec.TextDecoder;

/** A table whose columns are not known beforehand, such as a log. */
public record AnyTable(List<String> header, List<TableRow> rows) {
    /** The most rows. */
    public static final int MAX_ROWS = 2_000_000;

    private static final int LINES_LOOKED_AT = 60;

    /** Reads a file. Its header is the first line that is about as wide as the rows. */
    public static AnyTable read(Path file) {
        return InputFiles.read(file, in -> {
            String text = TextDecoder.read(in);
            List<String> lines = text.lines().limit(LINES_LOOKED_AT).toList();
            List<String> header = TextTable.SEPARATORS.stream()
                    .map(separator -> header(lines, separator))
                    .max(Comparator.comparingInt(List::size))
                    .orElseThrow();
            if (header.isEmpty()) {
                throw text.isBlank()
                        ? new FlatlandException("It is empty.", "Give a table with a header row.")
                        : new FlatlandException(
                                "It has no header row.", "Put the names of the columns above the first row.");
            }
            List<String> names = header.stream()
                    .map(Text::normal)
                    .filter(name -> !name.isEmpty() && !name.matches("unnamed\\d+|c0"))
                    .toList();
            return of(header, visitor -> TextTable.parse(text, TableColumns.needing(names), visitor));
        });
    }

    /** The table of the rows that a source hands over. */
    public static AnyTable of(List<String> header, Consumer<Consumer<TableRow>> source) {
        List<TableRow> rows = new ArrayList<>();
        source.accept(row -> {
            Memory.check();
            if (rows.size() == MAX_ROWS) {
                throw new FlatlandException(
                        "It has more than " + Text.grouped(MAX_ROWS) + " rows, which is the limit.",
                        "Split it, for example by year.");
            }
            rows.add(row);
        });
        return new AnyTable(
                header.stream()
                        .map(TableRow::trim)
                        .filter(name -> !Text.normal(name).isEmpty())
                        .toList(),
                rows);
    }

    private static List<String> header(List<String> lines, char separator) {
        List<List<String>> split = lines.stream()
                .map(line -> TextTable.header(line, separator))
                .filter(cells -> filled(cells) > 0 && !cells.equals(List.of("```")))
                .toList();
        int[] counts = split.stream().mapToInt(AnyTable::filled).sorted().toArray();
        int usual = counts.length == 0 ? 0 : counts[counts.length / 2];
        if (split.stream().filter(cells -> cells.size() > 1).count() * 2 <= split.size()) {
            // In a single column only the values show where the title ends.
            return split.stream()
                    .takeWhile(cells -> !cells.get(0).matches("[-+]?\\d.*"))
                    .reduce((earlier, later) -> later)
                    .filter(cells -> cells.size() == 1)
                    .orElse(List.of());
        }
        return split.stream()
                .filter(cells ->
                        filled(cells) >= Math.max(2, usual - 1) || (filled(cells) > 4 && 2 * filled(cells) > usual))
                .findFirst()
                .filter(cells -> 2
                                * cells.stream()
                                        .filter(cell -> cell.matches("[-+]?\\d[\\d\\W]*"))
                                        .count()
                        < filled(cells))
                .orElse(List.of());
    }

    private static int filled(List<String> cells) {
        return (int)
                cells.stream().filter(cell -> !TableRow.trim(cell).isEmpty()).count();
    }

    /** The column of this name, whatever its case and spacing. */
    public Optional<String> find(String name) {
        return header.stream()
                .filter(column -> Text.normal(column).equals(Text.normal(name)))
                .findFirst();
    }

    /** The column of this name, which must be there. */
    public String require(String name) {
        return find(name)
                .orElseThrow(() -> new FlatlandException(
                        "The log has no column " + Text.quote(name) + ".", Text.suggest(name, header)));
    }
}
