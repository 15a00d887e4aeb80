package org.flatland4j.io.internal.codec;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Interrupts;
import org.flatland4j.base.internal.Seeds;
import org.flatland4j.base.internal.Text;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Heading;
import org.flatland4j.scenario.internal.Ratio;
import org.flatland4j.sim.TrainState;
import org.jspecify.annotations.Nullable;

/** A value from a file, which knows its place there, so that a wrong one is named: "agents[3].target". */
public final class Value {
    private static final int MAX_NUMBER_LENGTH = 400;

    private final Object raw;
    private final @Nullable Value parent;
    private final Object key;

    private Value(Object raw, @Nullable Value parent, Object key) {
        this.raw = NumPy.plain(raw);
        this.parent = parent;
        this.key = key;
    }

    /** A file's whole content, from which the places of its parts are named. */
    public static Value root(Object raw) {
        return new Value(raw, null, "");
    }

    /** What the decoder made. */
    public Object raw() {
        return raw;
    }

    /** The name of a Python object's class, or of a function; empty for plain data. */
    public String className() {
        return raw instanceof Data.Call call ? call.name : raw instanceof Data.Global global ? global.name() : "";
    }

    /** Whether it is there and not null. */
    public boolean isPresent() {
        return raw != Data.Marker.NULL;
    }

    /** Whether it is a list or a tuple, named or not. */
    public boolean isList() {
        return raw instanceof List || (raw instanceof Data.Call call && !(call.state instanceof Data.Dict));
    }

    /** Whether it has named entries. */
    public boolean isObject() {
        return raw instanceof Data.Dict || (raw instanceof Data.Call call && call.state instanceof Data.Dict);
    }

    /** Whether it is text. */
    public boolean isText() {
        return Data.text(raw) != null;
    }

    /** Whether it is a number. */
    public boolean isNumber() {
        return raw instanceof Number || isFraction();
    }

    /** The entry with a key, which may be absent. */
    public Value get(String name) {
        return new Value(entries().get(name), this, name);
    }

    /** The entry with a key, if it is there and not null. */
    public Optional<Value> find(String name) {
        return Optional.of(get(name)).filter(Value::isPresent);
    }

    /** The first of an entry's names that is there, or else the absent entry of the first name. */
    public Value firstOf(String... names) {
        return Arrays.stream(names)
                .map(this::get)
                .filter(Value::isPresent)
                .findFirst()
                .orElseGet(() -> get(names[0]));
    }

    /** The keys, in the file's order. */
    public List<String> keys() {
        return entries().keys.stream()
                .map(name -> Objects.requireNonNullElse(Data.text(name), "?"))
                .toList();
    }

    /** Refuses any key but these, because a misspelt one would be lost without a word. */
    public Value allowing(String... known) {
        for (String name : keys()) {
            if (!Arrays.asList(known).contains(name)) {
                throw new FlatlandException(
                        place() + " has the unknown key " + Text.quote(name) + ".", Text.suggest(name, List.of(known)));
            }
        }
        return this;
    }

    /** The number of items. */
    public int size() {
        return items().size();
    }

    /** An item, which is absent past the end. */
    public Value at(int index) {
        return new Value(index >= 0 && index < size() ? items().get(index) : Data.Marker.NULL, this, index);
    }

    /** Each item converted, after a check that there are not too many. */
    public <T> List<T> map(int most, Function<Value, T> convert) {
        if (size() > most) {
            throw new FlatlandException(
                    place() + " has " + Text.grouped(size()) + " items.", "The limit is " + Text.grouped(most) + ".");
        }
        Interrupts.check();
        return IntStream.range(0, size()).mapToObj(this::at).map(convert).toList();
    }

    /** Each item converted, after a check that there are not too many, or no items where the list is absent. */
    public <T> List<T> mapIfPresent(int most, Function<Value, T> convert) {
        return isPresent() ? map(most, convert) : List.of();
    }

    /** A constant by its name, in any letter case. */
    public <E extends Enum<E>> E asEnum(Class<E> type) {
        String name = Text.normal(asText());
        List<E> constants = List.of(type.getEnumConstants());
        return constants.stream()
                .filter(constant -> Text.normal(constant.name()).equals(name))
                .findFirst()
                .orElseThrow(() -> expected("one of " + Text.list(constants)));
    }

    /** A whole number in a range. */
    public int asIntIn(int least, int most) {
        if (asInt() < least || asInt() > most) {
            throw expected("from " + least + " to " + most);
        }
        return asInt();
    }

    /** A whole number that fits an int. */
    public int asInt() {
        if (raw instanceof Number number && number.doubleValue() == number.intValue()) {
            return number.intValue();
        }
        if (raw instanceof Data.Call call
                && call.arguments.size() == 1
                && call.arguments.get(0) instanceof Long member
                && member == member.intValue()) {
            // A member of a Python IntEnum.
            return member.intValue();
        }
        if (raw instanceof Data.Call call && call.name.equals("getattr") && size() == 2 && at(1).isText()) {
            // Some versions of Python save such a member by its name.
            OptionalInt member = Stream.<Enum<?>[]>of(Heading.values(), TrainState.values())
                    .flatMap(Arrays::stream)
                    .filter(known -> known.name().equals(at(1).asText()))
                    .mapToInt(Enum::ordinal)
                    .findFirst();
            if (member.isPresent()) {
                return member.getAsInt();
            }
        }
        throw expected("a whole number");
    }

    /** A number. */
    public double asDouble() {
        if (isFraction()) {
            BigInteger[] parts = fraction();
            return new BigDecimal(parts[0])
                    .divide(new BigDecimal(parts[1]), MathContext.DECIMAL128)
                    .doubleValue();
        }
        if (raw instanceof Number number) {
            return number.doubleValue();
        }
        throw expected("a number");
    }

    /** A seed, given as a number or as decimal text. */
    public long asSeed() {
        if (raw instanceof Long || raw instanceof BigInteger) {
            return within(() -> Seeds.parse(raw.toString()));
        }
        String text = asText();
        return within(() -> Seeds.parse(text));
    }

    /** True or false. */
    public boolean asBoolean() {
        if (raw instanceof Boolean flag) {
            return flag;
        }
        throw expected("true or false");
    }

    /** Text. */
    public String asText() {
        String text = Data.text(raw);
        if (text == null) {
            throw expected("text");
        }
        return text;
    }

    /** A row and a column. */
    public Cell asCell() {
        if (!isList() || size() != 2) {
            throw expected("a row and a column, such as [3, 5]");
        }
        return new Cell(at(0).asInt(), at(1).asInt());
    }

    /** Does something with this value, and adds its place to any error. */
    public <T> T within(Supplier<T> work) {
        try {
            return work.get();
        } catch (FlatlandException e) {
            throw e.problem().startsWith(place()) ? e : e.at(place());
        }
    }

    /** The error for a value of the wrong kind. */
    public FlatlandException expected(String what) {
        return new FlatlandException(
                place() + (isPresent() ? " is " + describe() + "." : " is missing."), "It should be " + what + ".");
    }

    /** A Python fraction, text such as "2/3", or a number as flatland-rl 4 reads it. */
    public Ratio asRatio() {
        if (isFraction() && fraction()[1].bitLength() < Long.SIZE - 2 && fraction()[0].bitLength() < Long.SIZE - 2) {
            return within(() -> new Ratio(fraction()[0].longValue(), fraction()[1].longValue()));
        }
        return within(() -> isText() ? Ratio.parse(asText()) : Ratio.of(asDouble()));
    }

    /** Whether it is an object of Python's class Fraction. */
    public boolean isFraction() {
        return raw instanceof Data.Call call && call.name.equals("Fraction");
    }

    /** Python writes a fraction as two numbers or, before 3.11, as text. */
    private BigInteger[] fraction() {
        String text = size() == 1 ? at(0).asText() : at(0).describe() + "/" + at(1).describe();
        if (text.length() > MAX_NUMBER_LENGTH || !text.matches("-?\\d+(/[1-9]\\d*)?")) {
            throw expected("a fraction");
        }
        int slash = (text + "/").indexOf('/');
        return new BigInteger[] {
            new BigInteger(text.substring(0, slash)),
            slash == text.length() ? BigInteger.ONE : new BigInteger(text.substring(slash + 1))
        };
    }

    private Data.Dict entries() {
        if (!isObject()) {
            throw expected("an object with named entries");
        }
        return (Data.Dict) (raw instanceof Data.Call call ? call.state : raw);
    }

    private List<?> items() {
        if (!isList()) {
            throw expected("a list");
        }
        if (raw instanceof Data.Call call) {
            // Older versions of attrs save an object's fields as a tuple.
            return call.arguments.isEmpty() && call.state instanceof List<?> fields ? fields : call.arguments;
        }
        return (List<?>) raw;
    }

    private String describe() {
        if (raw instanceof Number || raw instanceof Boolean) {
            return Text.shorten(raw.toString(), MAX_NUMBER_LENGTH);
        }
        if (raw instanceof Data.Call call) {
            return "a Python object, " + Text.quote(call.name);
        }
        return isText()
                ? Text.quote(asText())
                : isList() ? "a list of " + size() : isObject() ? "an object" : "binary data";
    }

    private String place() {
        if (parent == null) {
            return "The content";
        }
        String outer = parent.parent == null ? "" : parent.place();
        return key instanceof Integer ? outer + "[" + key + "]" : outer + (outer.isEmpty() ? "" : ".") + key;
    }

    /** An entry that is true or false, and false if it is left out. */
    public boolean flag(String name) {
        return find(name).map(Value::asBoolean).orElse(false);
    }
}
