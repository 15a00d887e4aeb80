package org.flatland4j.notebook.internal.interact;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;

/**
 * A control as a row of positions, counted from 0. The page sends only a position, so it can name no value that the control lacks.
 *
 * @param kind how it is drawn
 * @param name its label
 * @param last its last position
 * @param start its position at first
 * @param value the value at a position
 * @param label how the value at a position reads
 * @param position the position of a value, or −1
 */
public record ControlSpec<T>(
        Kind kind,
        String name,
        int last,
        int start,
        IntFunction<T> value,
        IntFunction<String> label,
        ToIntFunction<T> position) {
    private static final int MAX_OPTIONS = 1000;
    private static final int MAX_POSITIONS = 1_000_000_000;

    /** The kinds of control. */
    public enum Kind {
        /** A number in a range. */
        SLIDER,
        /** One of some options. */
        CHOICE,
        /** True or false. */
        CHECKBOX,
        /** The number of clicks. */
        BUTTON
    }

    /** Refuses a control without a name. */
    public ControlSpec {
        if (name == null || name.isBlank()) {
            throw new FlatlandException("A control needs a name.", "Give one, such as slider(\"steps\", 1, 60).");
        }
    }

    /** A slider in 100 to 250 steps of 1, 2 or 5 times a power of ten. */
    public static ControlSpec<Double> slider(String name, double min, double max) {
        requireRange(name, min, max, 1);
        BigDecimal span = BigDecimal.valueOf(max).subtract(BigDecimal.valueOf(min));
        BigDecimal step = BigDecimal.ONE.scaleByPowerOfTen(span.precision() - span.scale() - 3);
        int hundreds = span.divide(step, MathContext.DECIMAL64).intValue() / 100;
        step = step.multiply(BigDecimal.valueOf(hundreds < 2 ? 1 : hundreds < 5 ? 2 : 5));
        return slider(name, min, max, step.doubleValue(), BigDecimal::doubleValue);
    }

    /** A slider from one number to another. Its values are worked out in decimal, so three steps of 0.1 give 0.3. The last step may be shorter. */
    public static <T extends Number> ControlSpec<T> slider(
            String name, double min, double max, double step, Function<BigDecimal, T> convert) {
        requireRange(name, min, max, step);
        BigDecimal least = BigDecimal.valueOf(min);
        BigDecimal stride = BigDecimal.valueOf(step);
        BigDecimal steps = BigDecimal.valueOf(max).subtract(least).divide(stride, 0, RoundingMode.CEILING);
        if (steps.compareTo(BigDecimal.valueOf(MAX_POSITIONS)) > 0) {
            throw new FlatlandException(
                    "The slider " + Text.quote(name) + " would have more than " + Text.grouped(MAX_POSITIONS)
                            + " positions.",
                    "Give it a larger step.");
        }
        int last = steps.intValue();
        IntFunction<BigDecimal> number =
                at -> at == last ? BigDecimal.valueOf(max) : least.add(stride.multiply(BigDecimal.valueOf(at)));
        IntFunction<T> value = at -> convert.apply(number.apply(at));
        return new ControlSpec<>(
                Kind.SLIDER,
                name,
                last,
                last / 2,
                value,
                at -> number.apply(at).stripTrailingZeros().toPlainString(),
                wanted -> {
                    int nearest =
                            wanted.doubleValue() == max ? last : (int) Math.round((wanted.doubleValue() - min) / step);
                    return nearest >= 0
                                    && nearest <= last
                                    && Math.abs(value.apply(nearest).doubleValue() - wanted.doubleValue())
                                            <= step * 1e-9
                            ? nearest
                            : -1;
                });
    }

    private static void requireRange(String name, double min, double max, double step) {
        if (!(min < max && step > 0 && Double.isFinite(max - min + step))) {
            throw new FlatlandException(
                    "The slider " + Text.quote(String.valueOf(name)) + " cannot go from " + Text.number(min) + " to "
                            + Text.number(max) + (step > 0 ? "." : " in steps of " + Text.number(step) + "."),
                    "Give two finite numbers, the lower one first, and a step above 0.");
        }
    }

    /** A choice among options with these labels. */
    public static <T> ControlSpec<T> choice(String name, List<String> labels, List<T> options) {
        if (options.isEmpty() || options.size() > MAX_OPTIONS) {
            throw new FlatlandException(
                    "The choice " + Text.quote(String.valueOf(name)) + " cannot have "
                            + Text.count(options.size(), "option") + ".",
                    "Give from 1 to " + Text.grouped(MAX_OPTIONS) + ".");
        }
        return new ControlSpec<>(
                Kind.CHOICE,
                name,
                options.size() - 1,
                0,
                options::get,
                at -> Text.shorten(labels.get(at), 100),
                options::indexOf);
    }

    /** A checkbox that is not ticked. */
    public static ControlSpec<Boolean> checkbox(String name) {
        return new ControlSpec<>(
                Kind.CHECKBOX, name, 1, 0, at -> at == 1, at -> at == 1 ? "yes" : "no", ticked -> ticked ? 1 : 0);
    }

    /** A button that has not been clicked. */
    public static ControlSpec<Integer> button(String name) {
        return new ControlSpec<>(
                Kind.BUTTON,
                name,
                MAX_POSITIONS,
                0,
                at -> at,
                at -> Text.count(at, "click"),
                clicks -> clicks <= MAX_POSITIONS ? clicks : -1);
    }

    /** With another value at first. */
    public ControlSpec<T> startingAt(T wanted) {
        int at = position.applyAsInt(wanted);
        if (at < 0) {
            throw new FlatlandException(
                    "The control " + Text.quote(name) + " cannot start at " + Text.shorten(String.valueOf(wanted), 60)
                            + ".",
                    "Its values are "
                            + IntStream.rangeClosed(0, Math.min(last, 2))
                                    .mapToObj(label)
                                    .collect(Collectors.joining(", "))
                            + (last > 2 ? " and so on to " + label.apply(last) : "") + ".");
        }
        return new ControlSpec<>(kind, name, last, at, value, label, position);
    }
}
