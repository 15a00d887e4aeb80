package org.flatland4j.io.internal.csv;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Pattern;

/** The two ways to write numbers. Each has the other's decimal mark, a space or an apostrophe between thousands. */
public enum DecimalMark {
    POINT('.', ','),
    COMMA(',', '.');

    private final char mark;
    private final Pattern plain;
    private final Pattern grouped;

    DecimalMark(char mark, char thousands) {
        this.mark = mark;
        String decimals = "([" + mark + "]\\d{0,30})?";
        plain = Pattern.compile("[+-]?(\\d{1,30}" + decimals + "|[" + mark + "]\\d{1,30})([eE][+-]?\\d{1,3})?");
        grouped = Pattern.compile("[+-]?[1-9]\\d{0,2}([" + thousands + "'’\\h]\\d{3}){1,9}" + decimals);
    }

    /** The number that the text is with this decimal mark, if it is one. */
    public Optional<BigDecimal> read(String text) {
        String signed = text.replace('−', '-');
        if (plain.matcher(signed).matches()) {
            return Optional.of(new BigDecimal(signed.replace(mark, '.')));
        }
        return grouped.matcher(signed).matches()
                ? Optional.of(new BigDecimal(
                        signed.replaceAll("[^\\d" + mark + "-]", "").replace(mark, '.')))
                : Optional.empty();
    }

    /** The mark of a number such as 0,5 or 1,234.5, which can be read in only one way. */
    public static Optional<DecimalMark> provenBy(String text) {
        boolean point = POINT.read(text).isPresent();
        return point == COMMA.read(text).isPresent() ? Optional.empty() : Optional.of(point ? POINT : COMMA);
    }

    /** The mark in a number such as 1,500, which could stand for decimals or for thousands. */
    public static Optional<DecimalMark> doubtfulIn(String text) {
        DecimalMark mark = text.indexOf('.') >= 0 ? POINT : COMMA;
        return text.indexOf(mark.mark) >= 0
                        && POINT.read(text).isPresent()
                        && COMMA.read(text).isPresent()
                ? Optional.of(mark)
                : Optional.empty();
    }

    DecimalMark other() {
        return this == POINT ? COMMA : POINT;
    }
}
