package org.flatland4j.io.internal.codec;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import org.flatland4j.base.FlatlandException;

/** Text as editors and spreadsheets save it: UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. */
public final class TextDecoder {
    private static final int MAX_BYTES = 256 << 20;
    /** The first bytes of .xlsx and .ods, which are zips, and of .xls. */
    private static final Set<Integer> WORKBOOKS = Set.of(0x504b0304, 0xd0cf11e0);

    private TextDecoder() {}

    /** The stream's whole text without a byte-order mark. It refuses a workbook, too long a text, and bytes that do not fit the encoding. */
    public static String read(InputStream in) throws IOException {
        byte[] bytes = in.readNBytes(MAX_BYTES + 1);
        if (bytes.length > MAX_BYTES) {
            throw new FlatlandException(
                    "It holds more than " + (MAX_BYTES >> 20) + " MB of text, which is the limit.",
                    "Split it into smaller files.");
        }
        if (bytes.length >= 4 && WORKBOOKS.contains(ByteBuffer.wrap(bytes).getInt())) {
            throw new FlatlandException(
                    "It is a workbook or an archive, and not text.", "Save the sheet as \"CSV UTF-8\", or unpack it.");
        }
        Charset charset = charsetOf(bytes);
        CharBuffer text = CharBuffer.allocate(bytes.length);
        if (charset.newDecoder().decode(ByteBuffer.wrap(bytes), text, true).isError()) {
            long line = text.flip().chars().filter(letter -> letter == '\n').count() + 1;
            throw new FlatlandException(
                    "Line " + line + " is not " + charset
                            + " text, and a code page cannot be told from a file's bytes.",
                    "Save it in the encoding UTF-8. In Excel that is \"CSV UTF-8\".");
        }
        // A second mark comes from a tool that added one to a file that had one. DOS ended files with Ctrl-Z.
        return text.flip().toString().replaceFirst("^\uFEFF+", "").replaceAll("(?m)^\\x1a++|(?<!\\x1a)\\x1a++$", "");
    }

    /** The encoding that the first four bytes show by a byte-order mark or by zero bytes, or else UTF-8. */
    public static Charset charsetOf(byte[] bytes) {
        int head = bytes.length < 4 ? 0x20202020 : ByteBuffer.wrap(bytes).getInt();
        if (head >>> 16 == 0) {
            return Charset.forName("UTF-32BE");
        }
        if ((head & 0xffff) == 0) {
            return Charset.forName("UTF-32LE");
        }
        if (head >>> 16 == 0xfeff || head >>> 24 == 0) {
            return StandardCharsets.UTF_16BE;
        }
        return head >>> 16 == 0xfffe || (head & 0xff0000) == 0 ? StandardCharsets.UTF_16LE : UTF_8;
    }
}
