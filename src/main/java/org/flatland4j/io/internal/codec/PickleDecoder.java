package org.flatland4j.io.internal.codec;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;
import org.flatland4j.base.FlatlandException;
import org.jspecify.annotations.Nullable;

/**
 * Reads Python's pickle protocols 0 to 5 as data. Classes stay names and calls stay notes, so nothing in a file can
 * run. The usual library is not used: it keeps its constructors in a global registry and allocates what a file claims.
 */
public final class PickleDecoder {
    static final int PROTO = 0x80;
    // Protocols 0 and 1 have no mark of their own, and begin with a class, a dictionary or a list.
    private static final Pattern UNMARKED =
            Pattern.compile("\\(*(c[\\w.]+\n[\\w.]+\n[pq(]|[dl]p\\d+\n|[}\\]]q[\\x00\\x01])");
    // The objects of a whole environment lie deep within each other, and reading them takes no recursion.
    private static final int MAX_MARKS = 10_000;
    private static final int MAX_STACK = 1_000_000;

    private final BinaryInput in;
    private final PickleLines lines;
    private final List<Object> stack = new ArrayList<>();
    private final Deque<Integer> marks = new ArrayDeque<>();
    private final List<Object> memo = new ArrayList<>();

    private PickleDecoder(InputStream in) {
        this.in = new BinaryInput(in, "pickle");
        lines = new PickleLines(this.in);
    }

    /** Whether a file with these first bytes is a pickle. */
    public static boolean startsWith(byte[] head) {
        return (head[0] & 0xff) == PROTO
                || UNMARKED.matcher(new String(head, ISO_8859_1)).lookingAt();
    }

    /** Reads one pickle up to its STOP opcode, and returns the value that it describes. */
    public static Value decode(InputStream in) throws IOException {
        return Value.root(new PickleDecoder(in).run());
    }

    private Object run() throws IOException {
        for (int opcode = in.unsignedByte(); opcode != '.'; opcode = in.unsignedByte()) {
            in.countValue();
            Object value = plainValue(opcode);
            if (value != null) {
                stack.add(Data.Block.ifLarge(value));
            } else {
                operate(opcode);
            }
            if (stack.size() > MAX_STACK) {
                throw in.tooMuch(MAX_STACK, "loose values");
            }
        }
        return pop();
    }

    private @Nullable Object plainValue(int opcode) throws IOException {
        return switch (opcode) {
            case 'N' -> Data.Marker.NULL;
            case 0x88, 0x89 -> opcode == 0x88;
            case 'K' -> in.littleEndian(1);
            case 'M' -> in.littleEndian(2);
            case 'J' -> (long) (int) in.littleEndian(4);
            case 0x8a -> wholeNumber(in.bytes(in.littleEndian(1)));
            case 0x8b -> in.block(in.littleEndian(4)); // A number of more than 600 digits, which no scenario has.
            case 'I', 'L' -> lines.wholeNumber();
            case 'F' -> lines.decimal();
            case 'V' -> lines.text();
            case 'G' -> Double.longBitsToDouble(in.bigEndian(8));
            case 0x8c -> in.text(in.littleEndian(1));
            case 'X' -> in.text(in.littleEndian(4));
            case 0x8d -> in.text(in.littleEndian(8));
            case 'C', 'U' -> in.block(in.littleEndian(1));
            case 'B', 'T' -> in.block(in.littleEndian(4));
            case 0x8e, 0x96 -> in.block(in.littleEndian(8));
            case ']', ')', 0x8f -> in.counted(new ArrayList<>());
            case '}' -> in.counted(new Data.Dict());
            case 'c' -> in.counted(new Data.Global(lines.name(), lines.name()));
            case 'g' -> recall(lines.index());
            case 'h' -> recall(in.littleEndian(1));
            case 'j' -> recall(in.littleEndian(4));
            default -> null;
        };
    }

    private void operate(int opcode) throws IOException {
        switch (opcode) {
            case PROTO -> in.unsignedByte();
            case 0x95 -> in.littleEndian(8); // FRAME, only a hint for buffering
            case 0x94 -> memo.add(top());
            case 'p' -> remember(lines.index());
            case 'q' -> remember(in.littleEndian(1));
            case 'r' -> remember(in.littleEndian(4));
            case '(' -> mark();
            case '0' -> discard();
            case '1' -> popToMark();
            case '2' -> stack.add(top());
            case 0x85, 0x86, 0x87 -> stack.add(in.counted(pop(opcode - 0x84)));
            case 't', 'l', 0x91 -> stack.add(in.counted(popToMark()));
            case 'd' -> dictionary(popToMark());
            case 'a' -> append(pop(1));
            case 'e', 0x90 -> append(popToMark());
            case 's' -> setItems(pop(2));
            case 'u' -> setItems(popToMark());
            case 0x93 -> stackGlobal(pop(2));
            case 'R', 0x81 -> call(pop(2));
            case 0x92 -> call(pop(3));
            case 'b' -> build(pop());
            case 0x97 ->
                throw new FlatlandException(
                        "The pickle's arrays were saved apart from it.", "Save it again without buffer_callback.");
            default -> throw in.damaged("0x" + Integer.toHexString(opcode) + " is no instruction that a scenario uses");
        }
    }

    private void mark() {
        if (marks.size() >= MAX_MARKS) {
            throw in.tooMuch(MAX_MARKS, "levels of nesting");
        }
        marks.push(stack.size());
    }

    private void discard() {
        if (!marks.isEmpty() && marks.peek() == stack.size()) {
            marks.pop();
        } else {
            pop();
        }
    }

    private void dictionary(List<Object> pairs) {
        stack.add(in.counted(new Data.Dict()));
        setItems(pairs);
    }

    private void stackGlobal(List<Object> names) {
        if (!(names.get(0) instanceof String module && names.get(1) instanceof String name)) {
            throw in.damaged("a class has no name");
        }
        stack.add(in.counted(new Data.Global(module, name)));
    }

    private void call(List<Object> parts) {
        if (!(parts.get(1) instanceof List<?> arguments)) {
            throw in.damaged("an object has no list of arguments");
        }
        stack.add(in.counted(PickleCalls.resultOf(parts.get(0), arguments)));
        forgetUnusedArray(top());
    }

    private void build(Object state) {
        if (!(top() instanceof Data.Call call)) {
            throw in.damaged("a state belongs to no object");
        }
        if (call.name.equals("NumpyArrayWrapper")) {
            throw new FlatlandException(
                    "It was saved with joblib, which puts arrays between the pickle's instructions.",
                    "In Python, save it again with pickle.dump.");
        }
        // An object with slots has a pair of dictionaries, of which the first is mostly missing.
        call.state = state instanceof List<?> pair
                        && pair.size() == 2
                        && pair.get(0) == Data.Marker.NULL
                        && pair.get(1) instanceof Data.Dict slots
                ? slots
                : state;
        forgetUnusedArray(call);
    }

    /** Observations and distance maps can be far larger than the memory, and nothing else has three dimensions. */
    private void forgetUnusedArray(Object value) {
        NumPy.blockOfMany(value).ifPresent(block -> in.release(block.forget()));
    }

    @SuppressWarnings("unchecked") // Every list on the stack was made here, to hold objects.
    private void append(List<Object> items) {
        if (top() instanceof List<?> list) {
            ((List<Object>) list).addAll(items);
        } else if (!(top() instanceof Data.Call)) {
            throw in.damaged("items belong to no list");
        }
    }

    private void setItems(List<Object> pairs) {
        Object target = top();
        if (target instanceof Data.Call call) {
            // A defaultdict or OrderedDict.
            call.state = call.state instanceof Data.Dict ? call.state : in.counted(new Data.Dict());
            target = call.state;
        }
        if (!(target instanceof Data.Dict dict) || pairs.size() % 2 != 0) {
            throw in.damaged("entries belong to no dictionary");
        }
        for (int i = 0; i < pairs.size(); i += 2) {
            dict.put(pairs.get(i), pairs.get(i + 1));
        }
    }

    private void remember(long index) {
        // Python 2 counts from 1.
        if (index > memo.size() + 1) {
            throw in.damaged("an object is numbered out of turn");
        }
        while (memo.size() <= index) {
            memo.add(Data.Marker.NULL);
        }
        memo.set((int) index, top());
    }

    private Object recall(long index) {
        if (index >= memo.size()) {
            throw in.damaged("it refers to an object that it does not hold");
        }
        return memo.get((int) index);
    }

    private Object top() {
        requireItems(1);
        return stack.get(stack.size() - 1);
    }

    private Object pop() {
        return pop(1).get(0);
    }

    private List<Object> popToMark() {
        if (marks.isEmpty()) {
            throw in.damaged("a list has no beginning");
        }
        return pop(stack.size() - marks.pop());
    }

    private List<Object> pop(int count) {
        requireItems(count);
        List<Object> last = stack.subList(stack.size() - count, stack.size());
        List<Object> items = new ArrayList<>(last);
        last.clear();
        return items;
    }

    private void requireItems(int count) {
        if (count < 0 || count > stack.size()) {
            throw in.damaged("a value is missing");
        }
    }

    private static Object wholeNumber(byte[] littleEndian) {
        byte[] bigEndian = new byte[littleEndian.length];
        for (int i = 0; i < bigEndian.length; i++) {
            bigEndian[i] = littleEndian[bigEndian.length - 1 - i];
        }
        return bigEndian.length == 0 ? BigInteger.ZERO : new BigInteger(bigEndian);
    }
}
