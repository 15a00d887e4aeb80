package org.flatland4j.io.internal.codec;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Writes numbers, text, lists and plain Python objects in pickle protocol 2, which every Python 3 reads. */
public final class PickleEncoder {
    /** Items that are written as a Python tuple, where a plain list would become a Python list. */
    public record Tuple(List<?> items) {}

    /** An object of a class, named as "module.Class": made from the arguments, or else given the state. */
    public record Instance(String type, List<?> arguments, Map<String, ?> state) {}

    /** A member of an IntEnum. */
    public record Member(String type, List<?> arguments) {}

    private final DataOutputStream out;

    private PickleEncoder(OutputStream out) {
        this.out = new DataOutputStream(out);
    }

    /** Writes a value as one whole pickle. A Long is taken as unsigned, and a map's entries are sorted by the text of their keys. */
    public static void encode(Object value, OutputStream out) throws IOException {
        out.write(new byte[] {(byte) PickleDecoder.PROTO, 2});
        new PickleEncoder(out).write(value);
        out.write('.');
    }

    /** A Python tuple of these items. None may be null: {@link Data.Marker#NULL} stands for Python's None. */
    public static Tuple tuple(Object... items) {
        return new Tuple(List.of(items));
    }

    private void write(Object value) throws IOException {
        if (value instanceof Boolean flag) {
            out.write(flag ? 0x88 : 0x89);
        } else if (value instanceof Integer number) {
            writeInt(number);
        } else if (value instanceof Long unsigned) {
            out.write(new byte[] {(byte) 0x8a, 9});
            out.writeLong(Long.reverseBytes(unsigned));
            out.write(0);
        } else if (value instanceof Double number) {
            out.write('G');
            out.writeDouble(number);
        } else if (value instanceof String text) {
            byte[] bytes = text.getBytes(UTF_8);
            out.write('X');
            out.writeInt(Integer.reverseBytes(bytes.length));
            out.write(bytes);
        } else if (value == Data.Marker.NULL) {
            out.write('N');
        } else {
            writeCompound(value);
        }
    }

    private void writeInt(int number) throws IOException {
        if (number >= 0 && number < 256) {
            out.write(new byte[] {'K', (byte) number});
        } else {
            out.write('J');
            out.writeInt(Integer.reverseBytes(number));
        }
    }

    private void writeCompound(Object value) throws IOException {
        if (value instanceof List<?> items) {
            writeAll("](", items, 'e');
        } else if (value instanceof Tuple tuple) {
            writeAll("(", tuple.items, 't');
        } else if (value instanceof Map<?, ?> entries) {
            writeAll(
                    "}(",
                    entries.entrySet().stream()
                            .sorted(Comparator.comparing(entry -> entry.getKey().toString()))
                            .flatMap(entry -> Stream.of(entry.getKey(), entry.getValue()))
                            .toList(),
                    'u');
        } else if (value instanceof Member member) {
            writeAll(global(member.type) + "(", member.arguments, 't');
            out.write('R');
        } else {
            Instance instance = (Instance) value;
            writeAll(global(instance.type) + "(", instance.arguments, 't');
            out.write(0x81);
            if (!instance.state.isEmpty()) {
                write(instance.state);
                out.write('b');
            }
        }
    }

    private void writeAll(String before, List<?> items, char after) throws IOException {
        out.writeBytes(before);
        for (Object item : items) {
            write(item);
        }
        out.write(after);
    }

    private static String global(String type) {
        int dot = type.lastIndexOf('.');
        return "c" + type.substring(0, dot) + "\n" + type.substring(dot + 1) + "\n";
    }
}
