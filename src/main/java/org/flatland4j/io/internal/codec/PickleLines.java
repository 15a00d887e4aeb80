package org.flatland4j.io.internal.codec;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigInteger;
import org.flatland4j.base.internal.Text;

/** The arguments that a pickle spells as lines of text: the names of classes, and in protocol 0 everything. */
final class PickleLines {
    private static final int MAX_LINE_BYTES = 1000;

    private final BinaryInput in;

    PickleLines(BinaryInput in) {
        this.in = in;
    }

    String name() throws IOException {
        StringBuilder line = new StringBuilder();
        for (int next = in.unsignedByte(); next != '\n'; next = in.unsignedByte()) {
            if (line.append((char) next).length() > MAX_LINE_BYTES) {
                throw in.damaged("a name or number does not end");
            }
        }
        in.keep(line.length());
        return line.toString();
    }

    /** A whole number, or true and false, which are spelt 01 and 00. */
    Object wholeNumber() throws IOException {
        String line = name();
        in.release(line.length());
        if (line.equals("00") || line.equals("01")) {
            return line.equals("01");
        }
        try {
            BigInteger number = new BigInteger(line.endsWith("L") ? line.substring(0, line.length() - 1) : line);
            return number.bitLength() < Long.SIZE ? (Object) number.longValue() : number;
        } catch (NumberFormatException e) {
            throw in.damaged(Text.quote(line) + " is no whole number");
        }
    }

    long index() throws IOException {
        if (wholeNumber() instanceof Long index && index >= 0) {
            return index;
        }
        throw in.damaged("an object has no number");
    }

    double decimal() throws IOException {
        String line = name();
        in.release(line.length());
        try {
            return Double.parseDouble(line.replace("inf", "Infinity").replace("nan", "NaN"));
        } catch (NumberFormatException e) {
            throw in.damaged(Text.quote(line) + " is no number");
        }
    }

    /** Text as its Latin-1 bytes, with "?" for other letters, or {@link Data.Marker#SKIPPED} if it is very long. */
    Object text() throws IOException {
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        long length = 0;
        for (int next = in.unsignedByte(); next != '\n'; next = in.unsignedByte()) {
            int letter = next == '\\' ? escaped() : next;
            if (++length <= BinaryInput.MAX_KEPT_BLOCK) {
                text.write(letter < 256 ? letter : '?');
            }
        }
        if (length > BinaryInput.MAX_KEPT_BLOCK) {
            return Data.Marker.SKIPPED;
        }
        in.keep(length);
        return text.toString(ISO_8859_1);
    }

    private int escaped() throws IOException {
        int kind = in.unsignedByte();
        int letter = 0;
        for (int digits = kind == 'U' ? 8 : 4; digits > 0; digits--) {
            int digit = Character.digit(in.unsignedByte(), 16);
            if (digit < 0 || (kind != 'u' && kind != 'U')) {
                throw in.damaged("a backslash stands for no letter");
            }
            letter = letter << 4 | digit;
        }
        return letter;
    }
}
