package org.flatland4j.io.internal.csv;

import static org.flatland4j.io.internal.csv.DecimalMark.COMMA;
import static org.flatland4j.io.internal.csv.DecimalMark.POINT;

import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;

/** What the numbers of a table and its separator say about a number such as 1,500. */
final class MarkEvidence {
    private final char separator;
    private final Set<DecimalMark> proven = EnumSet.noneOf(DecimalMark.class);
    /** From thousands in a column of whole numbers that suit the separator: "1,000" with commas, 1.000 with semicolons. */
    private Optional<DecimalMark> likely = Optional.empty();

    MarkEvidence(char separator) {
        this.separator = separator;
    }

    /** Takes in a cell of a column that has whole numbers, or of one that may have fractions. */
    void see(String text, boolean whole) {
        DecimalMark.provenBy(text).ifPresent(proven::add);
        DecimalMark.doubtfulIn(text)
                .filter(mark -> whole && separator == (mark == COMMA ? ',' : ';'))
                .ifPresent(mark -> likely = Optional.of(mark.other()));
    }

    /** The decimal mark with which to read a number that has a doubtful mark in it, if that is settled. */
    Optional<DecimalMark> settle(String text, DecimalMark doubtful, boolean whole) {
        if (proven.size() > 1) {
            return Optional.empty();
        }
        Optional<DecimalMark> decimal = proven.stream().findFirst().or(() -> likely);
        if (decimal.isPresent()) {
            // Nobody writes five passengers as 5.000, so the table may mix its marks.
            return decimal.filter(mark -> !whole || mark != doubtful);
        }
        // 1,500 can be whole in only one way. And 1.125 is how we write decimals: with commas between, and no last 0.
        boolean plain = whole
                ? doubtful == COMMA && separator != ';' && !text.endsWith("000")
                : doubtful == POINT && separator == ',' && !text.endsWith("0");
        return plain ? Optional.of(POINT) : Optional.empty();
    }
}
