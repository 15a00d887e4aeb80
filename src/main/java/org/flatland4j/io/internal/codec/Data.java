package org.flatland4j.io.internal.codec;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the decoders produce, besides numbers, text, bytes and lists. Nothing here is ever hashed, compared or printed
 * as a whole, because a file can make it circular or exponentially large.
 */
public final class Data {
    private Data() {}

    /** Stands in for a value that is null or absent, or for a large block whose bytes were not kept. */
    public enum Marker {
        NULL,
        SKIPPED
    }

    /** A dictionary, in the file's order. */
    public static final class Dict {
        public final List<Object> keys = new ArrayList<>();
        public final List<Object> values = new ArrayList<>();

        /** Adds an entry at the end. A repeated key is kept too, and a look-up finds its last value. */
        public void put(Object key, Object value) {
            keys.add(key);
            values.add(value);
        }

        Object get(String key) {
            for (int i = keys.size() - 1; i >= 0; i--) {
                if (key.equals(text(keys.get(i)))) {
                    return values.get(i);
                }
            }
            return Marker.NULL;
        }
    }

    /** The bytes of a large array, held in one place so that they can be let go. */
    static final class Block {
        private static final int LARGE = 4096;

        Object content;

        private Block(Object content) {
            this.content = content;
        }

        static Object ifLarge(Object value) {
            return length(value) >= LARGE ? new Block(value) : value;
        }

        private static int length(Object value) {
            return value instanceof byte[] bytes ? bytes.length : value instanceof String text ? text.length() : 0;
        }

        /** Lets the bytes go, and tells how many they were. */
        int forget() {
            int length = length(content);
            content = Marker.SKIPPED;
            return length;
        }
    }

    /** A Python class or function, as a mere name. */
    record Global(String module, String name) {}

    /** The note that Python would call something and set the result's state. The call is never made. */
    public static final class Call {
        public final String name;
        public final List<?> arguments;
        public Object state = Marker.NULL;

        Call(String name, List<?> arguments) {
            this.name = name;
            this.arguments = arguments;
        }
    }

    /** Text, which old files keep as bytes; null for anything else. */
    static @Nullable String text(Object value) {
        return value instanceof byte[] bytes && bytes.length < 1000
                ? new String(bytes, UTF_8)
                : value instanceof String text ? text : null;
    }
}
