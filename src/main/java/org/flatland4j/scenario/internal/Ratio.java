package org.flatland4j.scenario.internal;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.scenario.ScheduledTrain;

/** An exact speed or distance from 0 to 1, in lowest terms. */
public record Ratio(long numerator, long denominator) {
    /** Reduces it. */
    public Ratio {
        if (numerator < 0 || denominator < 1 || numerator > denominator) {
            throw new FlatlandException(
                    "A speed or distance cannot be " + numerator + "/" + denominator + ".",
                    "Give a fraction from 0 to 1.");
        }
        long common = ArithmeticUtils.gcd(numerator, denominator);
        numerator /= common;
        denominator /= common;
    }

    /** A decimal as flatland-rl 4 reads it: within 0.01 of 1/k it is 1/k, so that 0.33 is a third, and otherwise it is as written. */
    public static Ratio of(double value) {
        long steps = Math.round(1 / value);
        if (value > 0 && value <= 1 && Math.abs(1.0 / steps - value) <= 0.01 + 1e-5 * value) {
            return new Ratio(1, steps);
        }
        BigDecimal written = BigDecimal.valueOf(Double.isFinite(value) ? Math.min(2, Math.max(-1, value)) : -1)
                .setScale(18, RoundingMode.HALF_UP);
        return new Ratio(written.unscaledValue().longValue(), 1_000_000_000_000_000_000L);
    }

    /** Text such as "2/3". */
    public static Ratio parse(String text) {
        if (!text.matches("\\d{1,18}(/\\d{1,18})?")) {
            throw new FlatlandException(
                    Text.quote(text) + " is no fraction.", "Write it like \"2/3\", with up to 18 digits each.");
        }
        String[] parts = (text + "/1").split("/", -1);
        return new Ratio(Long.parseLong(parts[0]), Long.parseLong(parts[1]));
    }

    /** The nearest double. */
    public double value() {
        return (double) numerator / denominator;
    }

    /** How many parts it has of a unit that its denominator divides. */
    public long in(long unit) {
        return unit / denominator * numerator;
    }

    @Override
    public String toString() {
        return numerator + "/" + denominator;
    }

    /** A train's speed as the Flatland 4 rules have it. */
    public static Ratio speedOf(ScheduledTrain train) {
        return ((Schedule) train).exactSpeed();
    }
}
