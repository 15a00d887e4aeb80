package org.flatland4j.io.internal.codec;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Interrupts;
import org.flatland4j.base.internal.Text;

/** Bytes from an untrusted file. Memory is taken only for what is really there, and only up to stated limits. */
public final class BinaryInput {
    public static final int MAX_DEPTH = 100;
    private static final long MAX_VALUES = 20_000_000;
    private static final long MAX_CONTAINERS = 4_000_000;
    private static final long MAX_KEPT_BYTES = 256L << 20;
    private static final long MAX_FILE_BYTES = 16L << 30;
    // Larger blocks are distance maps, which are quicker to work out again than to read.
    static final long MAX_KEPT_BLOCK = 64L << 20;
    // A text or block weighs this much even when it is empty.
    private static final int BLOCK_OVERHEAD = 48;

    private final InputStream in;
    private final String format;
    private long position;
    private long values;
    private long containers;
    private long keptBytes;

    /** Reads from a stream. Errors call it by the name of its format, such as "pickle". */
    public BinaryInput(InputStream in, String format) {
        this.in = in;
        this.format = format;
    }

    int unsignedByte() throws IOException {
        int value = in.read();
        if (value < 0) {
            throw new EOFException();
        }
        if (++position % 65_536 == 0) {
            Interrupts.check();
            if (position > MAX_FILE_BYTES) {
                throw tooMuch(MAX_FILE_BYTES, "bytes");
            }
        }
        return value;
    }

    long littleEndian(int bytes) throws IOException {
        long value = 0;
        for (int i = 0; i < bytes; i++) {
            value |= (long) unsignedByte() << (8 * i);
        }
        return value;
    }

    long bigEndian(int bytes) throws IOException {
        return Long.reverseBytes(littleEndian(bytes)) >>> (64 - 8 * bytes);
    }

    /** A block of bytes, or {@link Data.Marker#SKIPPED} in place of a very large one. */
    Object block(long length) throws IOException {
        if (length < 0 || length > MAX_FILE_BYTES - position) {
            throw tooMuch(MAX_FILE_BYTES, "bytes");
        }
        if (length <= MAX_KEPT_BLOCK) {
            return bytes(length);
        }
        in.skipNBytes(length);
        position += length;
        return Data.Marker.SKIPPED;
    }

    Object text(long length) throws IOException {
        Object block = block(length);
        return block instanceof byte[] bytes ? new String(bytes, UTF_8) : block;
    }

    /** Counts a text or block that stays in memory. */
    void keep(long length) {
        keptBytes += length + BLOCK_OVERHEAD;
        if (length < 0 || keptBytes > MAX_KEPT_BYTES) {
            throw tooMuch(MAX_KEPT_BYTES, "bytes of text and arrays");
        }
    }

    /** The opposite of {@link #keep}. */
    void release(long length) {
        keptBytes -= length + BLOCK_OVERHEAD;
    }

    byte[] bytes(long length) throws IOException {
        keep(length);
        byte[] bytes = in.readNBytes((int) length);
        if (bytes.length < length) {
            throw new EOFException();
        }
        position += length;
        return bytes;
    }

    /** Counts one more value, and refuses a file with too many. Now and then it checks for an interrupt. */
    public void countValue() {
        if (++values > MAX_VALUES) {
            throw tooMuch(MAX_VALUES, "values");
        }
        if (values % 65_536 == 0) {
            Interrupts.check();
        }
    }

    /** Counts a new list or object and returns it, or refuses a file with too many. */
    public <T> T counted(T container) {
        if (++containers > MAX_CONTAINERS) {
            throw tooMuch(MAX_CONTAINERS, "lists and objects");
        }
        return container;
    }

    FlatlandException damaged(String what) {
        return new FlatlandException(
                "The " + format + " is damaged at byte " + position + ": " + what + ".",
                "Copy or save it again, as a binary file.");
    }

    /** The error for a file that holds more of something, such as "values", than the limit. */
    public FlatlandException tooMuch(long limit, String what) {
        return new FlatlandException(
                "The " + format + " holds more than " + Text.grouped(limit) + " " + what + ", which is the limit.",
                "It is damaged or no scenario. If it holds recorded episodes, save it again without them.");
    }
}
