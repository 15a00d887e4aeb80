package org.flatland4j.io.internal.codec;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** Reads MessagePack within the same limits as a pickle. The usual library makes Java 25 print warnings about Unsafe. */
public final class MessagePackDecoder {
    private final BinaryInput in;

    private MessagePackDecoder(InputStream in) {
        this.in = new BinaryInput(in, "MessagePack");
    }

    /** Whether a file with this first byte begins with a map that has entries. */
    public static boolean startsWith(int first) {
        return (first > 0x80 && first <= 0x8f) || first == 0xde || first == 0xdf;
    }

    /** Reads the stream's first value with all that it contains. Extension types are refused. */
    public static Value decode(InputStream in) throws IOException {
        return Value.root(new MessagePackDecoder(in).value(0));
    }

    private Object value(int depth) throws IOException {
        if (depth > BinaryInput.MAX_DEPTH) {
            throw in.tooMuch(BinaryInput.MAX_DEPTH, "levels of nesting");
        }
        in.countValue();
        int type = in.unsignedByte();
        if (type < 0x80 || type >= 0xe0) {
            return (long) (byte) type;
        }
        if (type < 0xc0) {
            return type < 0x90 ? map(type & 15, depth) : type < 0xa0 ? list(type & 15, depth) : in.text(type & 31);
        }
        return switch (type) {
            case 0xc0 -> Data.Marker.NULL;
            case 0xc2, 0xc3 -> type == 0xc3;
            case 0xc4, 0xc5, 0xc6 -> in.block(in.bigEndian(1 << (type - 0xc4)));
            case 0xca -> (double) Float.intBitsToFloat((int) in.bigEndian(4));
            case 0xcb -> Double.longBitsToDouble(in.bigEndian(8));
            case 0xcc, 0xcd, 0xce -> in.bigEndian(1 << (type - 0xcc));
            case 0xcf -> new BigInteger(1, in.bytes(8));
            case 0xd0, 0xd1, 0xd2, 0xd3 -> signed(1 << (type - 0xd0));
            // Old writers put raw bytes into strings, so these stay bytes until they are asked for as text.
            case 0xd9, 0xda, 0xdb -> in.block(in.bigEndian(1 << (type - 0xd9)));
            case 0xdc, 0xdd -> list(in.bigEndian(2 << (type - 0xdc)), depth);
            case 0xde, 0xdf -> map(in.bigEndian(2 << (type - 0xde)), depth);
            default -> throw in.damaged("0x" + Integer.toHexString(type) + " is no type that a scenario uses");
        };
    }

    private long signed(int bytes) throws IOException {
        return (in.bigEndian(bytes) << (64 - 8 * bytes)) >> (64 - 8 * bytes);
    }

    private List<Object> list(long size, int depth) throws IOException {
        List<Object> items = in.counted(new ArrayList<>());
        for (long i = 0; i < size; i++) {
            items.add(value(depth + 1));
        }
        return items;
    }

    private Data.Dict map(long size, int depth) throws IOException {
        Data.Dict entries = in.counted(new Data.Dict());
        for (long i = 0; i < size; i++) {
            entries.put(value(depth + 1), value(depth + 1));
        }
        return entries;
    }
}
