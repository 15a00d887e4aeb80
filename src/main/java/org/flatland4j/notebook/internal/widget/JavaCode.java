package org.flatland4j.notebook.internal.widget;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.flatland4j.rail.Cell;

/** Pieces of the DSL as source code, for users to paste into a cell. */
public final class JavaCode {
    /** The compiler runs out of stack on a far longer chain of calls. */
    private static final int LINES_IN_A_STATEMENT = 100;

    private JavaCode() {}

    /** A string literal that gives exactly this text. */
    public static String text(String text) {
        StringBuilder literal = new StringBuilder("\"");
        text.codePoints().forEach(letter -> {
            if (letter == '"' || letter == '\\') {
                literal.append('\\').appendCodePoint(letter);
            } else if (Character.isISOControl(letter)) {
                // A line break written as a Unicode escape would end the literal.
                literal.append(String.format(Locale.ROOT, "\\%03o", letter));
            } else if (Character.getType(letter) == Character.SURROGATE || letter == 0x2028 || letter == 0x2029) {
                literal.append(String.format(Locale.ROOT, "\\u%04x", letter));
            } else {
                literal.appendCodePoint(letter);
            }
        });
        return literal.append('"').toString();
    }

    /** Cells as arguments: "at(1, 2), at(1, 5)". */
    public static String cells(List<Cell> cells) {
        return cells.stream().map(cell -> "at" + cell).collect(Collectors.joining(", "));
    }

    /** A chain of calls, one to a line, after its beginning. A long one goes on in further statements, each with the second beginning. */
    public static String chain(String beginning, String furtherBeginning, List<String> calls) {
        StringBuilder code = new StringBuilder(beginning);
        for (int line = 0; line < calls.size(); line++) {
            if (line > 0 && line % LINES_IN_A_STATEMENT == 0) {
                code.append(";\n").append(furtherBeginning);
            }
            code.append("\n    ").append(calls.get(line));
        }
        return code.append(';').toString();
    }
}
