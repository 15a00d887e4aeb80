package org.flatland4j.io.internal.codec;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** NumPy 1 and 2 scalars and arrays, as pickle and msgpack-numpy write them, turned into numbers and lists. */
final class NumPy {
    private static final Pattern TYPE = Pattern.compile("([<>|=]?)([biuf])([1248])");
    private static final int MAX_DIMENSIONS = 8;

    private NumPy() {}

    /** The parts of a pickled array. */
    private record Array(Object dtype, Object shape, Object data, boolean columnMajor) {
        static Optional<Array> of(Object value) {
            if (value instanceof Data.Call call) {
                List<?> args = call.arguments;
                if (call.name.equals("_reconstruct") && call.state instanceof List<?> state && state.size() == 5) {
                    return Optional.of(
                            new Array(state.get(2), state.get(1), state.get(4), Objects.equals(state.get(3), true)));
                }
                if (call.name.equals("_frombuffer") && args.size() >= 4) {
                    return Optional.of(
                            new Array(args.get(1), args.get(2), args.get(0), "F".equals(Data.text(args.get(3)))));
                }
            }
            return Optional.empty();
        }

        @Nullable
        Object plain() {
            // An array of Python objects holds them as a list, row by row.
            return data instanceof List<?> objects
                    ? shaped(shape, objects.size(), 1, false, objects::get)
                    : decode(
                            typeOf(dtype), shape, data instanceof Data.Block block ? block.content : data, columnMajor);
        }
    }

    /** The bytes of a large pickled array that has three or more dimensions. */
    static Optional<Data.Block> blockOfMany(Object value) {
        return Array.of(value)
                .filter(array -> array.shape instanceof List<?> sides && sides.size() > 2)
                .map(array ->
                        array.data instanceof Data.Block block && block.content != Data.Marker.SKIPPED ? block : null);
    }

    /** The plain form of a NumPy value. Anything else, or anything malformed, comes back as it is. */
    static Object plain(Object value) {
        Object plain = null;
        if (value instanceof Data.Call call) {
            List<?> args = call.arguments;
            if (call.name.equals("scalar") && args.size() == 2) {
                plain = decode(typeOf(args.get(0)), List.of(), args.get(1), false);
            } else {
                plain = Array.of(call).map(Array::plain).orElse(null);
            }
        } else if (value instanceof Data.Dict dict
                && dict.keys.size() <= 5
                && dict.get("nd") instanceof Boolean isArray) {
            plain = decode(
                    Data.text(dict.get("type")), isArray ? dict.get("shape") : List.of(), dict.get("data"), false);
        }
        return plain == null ? value : plain;
    }

    private static @Nullable String typeOf(Object dtype) {
        return dtype instanceof Data.Call call
                        && !call.arguments.isEmpty()
                        && call.state instanceof List<?> state
                        && state.size() > 1
                ? Data.text(state.get(1)) + Data.text(call.arguments.get(0))
                : null;
    }

    /** An array of a type such as "&lt;u2", or null if the parts do not fit together. */
    static @Nullable Object decode(@Nullable String type, Object shape, Object data, boolean columnMajor) {
        Matcher parts = TYPE.matcher(type == null ? "" : type);
        byte[] bytes = data instanceof String text
                ? text.getBytes(StandardCharsets.ISO_8859_1)
                : data instanceof byte[] raw ? raw : null;
        if (!parts.matches() || bytes == null) {
            return null;
        }
        int size = Integer.parseInt(parts.group(3));
        char kind = parts.group(2).charAt(0);
        ByteBuffer buffer = ByteBuffer.wrap(bytes)
                .order(parts.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        return kind == 'f' && size < 4
                ? null
                : shaped(shape, bytes.length, size, columnMajor, offset -> element(buffer, offset, kind, size));
    }

    private static @Nullable Object shaped(
            Object shape, int total, int size, boolean columnMajor, IntFunction<Object> element) {
        if (!(shape instanceof List<?> sides) || sides.size() > MAX_DIMENSIONS) {
            return null;
        }
        int[] lengths = new int[sides.size()];
        int[] strides = new int[sides.size()];
        long stride = size;
        for (int i = 0; i < lengths.length; i++) {
            int axis = columnMajor ? i : lengths.length - 1 - i;
            if (!(sides.get(axis) instanceof Long length) || length < 0 || length > total || stride > total) {
                return null;
            }
            lengths[axis] = length.intValue();
            strides[axis] = (int) stride;
            stride *= length;
        }
        return stride == total ? view(lengths, strides, 0, 0, element) : null;
    }

    private static Object view(int[] lengths, int[] strides, int axis, int offset, IntFunction<Object> element) {
        if (axis == lengths.length) {
            return element.apply(offset);
        }
        return new AbstractList<Object>() {
            @Override
            public Object get(int index) {
                return view(lengths, strides, axis + 1, offset + index * strides[axis], element);
            }

            @Override
            public int size() {
                return lengths[axis];
            }
        };
    }

    private static Object element(ByteBuffer buffer, int offset, char kind, int size) {
        if (kind == 'f') {
            return size == 4 ? buffer.getFloat(offset) : buffer.getDouble(offset);
        }
        long signed =
                switch (size) {
                    case 1 -> buffer.get(offset);
                    case 2 -> buffer.getShort(offset);
                    case 4 -> buffer.getInt(offset);
                    default -> buffer.getLong(offset);
                };
        if (kind == 'b') {
            return signed != 0;
        }
        if (kind == 'i' || signed >= 0) {
            return signed;
        }
        return BigInteger.valueOf(signed).add(BigInteger.ONE.shiftLeft(8 * size));
    }
}
