package org.flatland4j.notebook.internal;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** Reads just enough of a class file to blank its line numbers. The layout is that of the JVM specification, chapter 4. */
final class ClassFiles {
    private static final int UTF8 = 1;
    private static final int LONG = 5;
    private static final int DOUBLE = 6;

    /** The bytes after the tag of each kind of constant, by tag. */
    private static final int[] CONSTANT_BYTES = {0, 0, 0, 4, 4, 8, 8, 2, 2, 4, 4, 4, 4, 0, 0, 3, 2, 4, 4, 2, 2};

    private final ByteBuffer file;
    private final Map<Integer, String> texts = new HashMap<>();

    private ClassFiles(byte[] bytes) {
        file = ByteBuffer.wrap(bytes.clone());
    }

    /** Whether two class files differ in nothing but the numbers of their source lines. */
    static boolean sameButForLines(byte[] one, byte[] other) {
        try {
            return one.length == other.length
                    && Arrays.equals(new ClassFiles(one).withoutLines(), new ClassFiles(other).withoutLines());
        } catch (RuntimeException unknownLayout) {
            return false;
        }
    }

    @SuppressWarnings("ByteBufferBackingArray") // The buffer wraps a whole array.
    private byte[] withoutLines() {
        skip(8);
        readConstants();
        skip(6);
        skip(2 * count());
        // The fields, and then the methods.
        for (int list = 0; list < 2; list++) {
            for (int members = count(); members > 0; members--) {
                skip(6);
                blankLinesInAttributes();
            }
        }
        return file.array();
    }

    private void readConstants() {
        int end = count();
        for (int number = 1; number < end; number++) {
            int tag = file.get();
            if (tag == UTF8) {
                byte[] text = new byte[count()];
                file.get(text);
                texts.put(number, new String(text, StandardCharsets.UTF_8));
            }
            skip(CONSTANT_BYTES[tag]);
            number += tag == LONG || tag == DOUBLE ? 1 : 0;
        }
    }

    private void blankLinesInAttributes() {
        for (int attributes = count(); attributes > 0; attributes--) {
            String name = texts.get(count());
            int length = file.getInt();
            if ("LineNumberTable".equals(name)) {
                file.put(new byte[length]);
            } else if ("Code".equals(name)) {
                skip(4);
                skip(file.getInt());
                skip(8 * count());
                blankLinesInAttributes();
            } else {
                skip(length);
            }
        }
    }

    private int count() {
        return file.getChar();
    }

    private void skip(int bytes) {
        file.position(file.position() + bytes);
    }
}
