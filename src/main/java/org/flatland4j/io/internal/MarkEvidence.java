package org.flatland4j.io.internal;

import static org.flatland4j.io.internal.DecimalMark.COMMA;
import static org.flatland4j.io.internal.DecimalMark.POINT;

import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;

/** What the numbers of a table and its separator say about a number such as 1,500. */
final class MarkEvidence {
    private final Optional<DecimalMark> usual;
    private final Set<DecimalMark> proven = EnumSet.noneOf(DecimalMark.class);
    private boolean usualFits;
    private boolean threePlaces;

    MarkEvidence(char separator) {
        usual = separator == ',' ? Optional.of(POINT) : separator == ';' ? Optional.of(COMMA) : Optional.empty();
    }

    /** Takes in a cell of a column that has whole numbers, or of one that may have fractions. */
    void see(String text, boolean whole) {
        DecimalMark.provenBy(text).ifPresent(mark -> {
            proven.add(mark);
            threePlaces |= text.matches("[+-]?\\d+[.,]\\d{3}");
        });
        // The separator alone is not trusted with 1.500 tons: round thousands end in 0, and decimals seldom do.
        DecimalMark.doubtfulIn(text).ifPresent(mark -> {
            boolean fits = usual.equals(Optional.of(whole ? mark.other() : mark)) && (whole || !text.endsWith("0"));
            usualFits |= fits;
            threePlaces |= fits && !whole;
        });
    }

    /** The decimal mark with which to read a number that has a doubtful mark in it, if that is settled. */
    Optional<DecimalMark> settle(String text, DecimalMark doubtful, boolean whole) {
        Optional<DecimalMark> decimal =
                proven.size() == 1 ? proven.stream().findFirst() : usual.filter(mark -> proven.isEmpty() && usualFits);
        if (!whole) {
            return decimal;
        }
        if (decimal.isPresent()) {
            // 5.000 passengers are five only in a table that shows three decimals elsewhere too.
            return decimal.filter(mark -> mark != doubtful || threePlaces);
        }
        return Optional.of(POINT).filter(mark -> doubtful == COMMA && !text.endsWith("000"));
    }
}
