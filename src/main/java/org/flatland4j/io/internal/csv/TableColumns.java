package org.flatland4j.io.internal.csv;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;

/**
 * The columns of a kind of table: those that it needs, and all that it knows by what they hold. A column may have
 * several names, with | between them.
 */
public record TableColumns(List<String> required, List<String> texts, List<String> wholes, List<String> decimals) {
    /** A table with these columns and any others. */
    public static TableColumns needing(List<String> required) {
        return new TableColumns(required, required, List.of(), List.of());
    }

    /** The required columns that a header lacks. */
    public List<String> missingFrom(List<String> header) {
        Set<String> present = header.stream().map(Text::normal).collect(Collectors.toSet());
        return required.stream()
                .filter(names -> spellings(names).noneMatch(present::contains))
                .toList();
    }

    /** The error for missing columns. */
    public static FlatlandException lacks(List<String> missing) {
        return new FlatlandException(
                "The table has no column "
                        + Text.list(
                                missing.stream().map(TableColumns::firstName).toList()) + ".",
                "Add what is missing, with its name in the header row.");
    }

    Stream<String> known() {
        return Stream.of(texts, wholes, decimals).flatMap(List::stream);
    }

    static Stream<String> spellings(String names) {
        return Arrays.stream(names.split("\\|", -1)).map(Text::normal);
    }

    static String firstName(String names) {
        return names.split("\\|", -1)[0];
    }
}
