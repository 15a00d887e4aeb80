package org.flatland4j.analysis.internal.statistics;

import java.util.Arrays;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;

/**
 * A 95% interval for the mean of values that may be few, bounded and skewed. It is the Bayesian bootstrap of the values and one
 * more, which stands for the bad luck that the sample has missed. With that one at the measure's limit, this is the bound of Gaffke (2005)
 * and of Learned-Miller and Thomas (2019), and for values of 0 and 1 that of Clopper and Pearson. The limit is used where the
 * sample is tiny or constant. Otherwise the value lies further out than the sample's extreme, but within the limit.
 */
public final class MeanInterval {
    /** With fewer values not even their sign is significant, so they say nothing of their range. */
    private static final int FEWEST = 6;
    /** With fewer values a limit is used where there is one. */
    private static final int FEWEST_WITH_A_LIMIT = 10;

    private static final double TAIL = 0.025;
    private static final int HALVINGS = 44;

    /** The least and the greatest value that a measure can have. They may be infinite. */
    public record Limits(double least, double most) {
        /** None. */
        public static final Limits NONE = new Limits(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        /** Those of a share. */
        public static final Limits SHARE = new Limits(0, 1);
        /** Those of a count or a time. */
        public static final Limits POSITIVE = new Limits(0, Double.POSITIVE_INFINITY);

        /** Those of the difference from a value within other limits. */
        public Limits minus(Limits other) {
            return new Limits(least - other.most, most - other.least);
        }
    }

    private final double[] distinct;
    private final double[] counts;
    private final int size;
    private final double mean;
    private final Limits limits;

    /** For some values, all of which are finite. */
    public MeanInterval(double[] values, Limits limits) {
        SortedMap<Double, Integer> tally = new TreeMap<>();
        Arrays.stream(values).forEach(value -> tally.merge(value + 0.0, 1, Integer::sum));
        distinct = tally.keySet().stream().mapToDouble(Double::doubleValue).toArray();
        counts = tally.values().stream().mapToDouble(Integer::doubleValue).toArray();
        size = values.length;
        mean = distinct.length == 1
                ? distinct[0]
                : Arrays.stream(values).average().orElse(Double.NaN);
        this.limits = limits;
    }

    /** The mean and its interval. A bound is NaN where the values and the limits give none. */
    public Estimate estimate() {
        return size == 0 ? Estimate.UNKNOWN : new Estimate(mean, bound(-1), bound(1));
    }

    /** The two-sided p-value for a mean of 0. It is never below that of all values but the zeros having one sign by chance. */
    public double pValue() {
        if (size < 2) {
            return Double.NaN;
        }
        double others = IntStream.range(0, distinct.length)
                .filter(at -> distinct[at] != 0)
                .mapToDouble(at -> counts[at])
                .sum();
        int side = mean > 0 ? -1 : 1;
        double further = Double.isFinite(further(side)) ? further(side) : -mean;
        return Math.min(1, Math.max(2 * shareBeyond(0, side, further), Math.pow(2, 1 - others)));
    }

    private double extreme(int side) {
        return distinct[side < 0 ? 0 : distinct.length - 1];
    }

    private double further(int side) {
        double limit = side < 0 ? Math.min(limits.least, extreme(side)) : Math.max(limits.most, extreme(side));
        if (size < (Double.isFinite(limit) ? FEWEST_WITH_A_LIMIT : FEWEST) || distinct.length == 1) {
            return limit;
        }
        // Found by simulation, on skewed scores and lognormal times.
        double reach = (1.75 + 400.0 / size / size) * Math.abs(extreme(side) - mean);
        return side < 0 ? Math.max(limit, mean - reach) : Math.min(limit, mean + reach);
    }

    private double bound(int side) {
        double further = further(side);
        if (!Double.isFinite(further)) {
            return Double.NaN;
        }
        double inner = mean;
        double outer = further;
        for (int round = 0; round < HALVINGS && inner != outer; round++) {
            double middle = (inner + outer) / 2;
            if (shareBeyond(middle, side, further) > TAIL) {
                inner = middle;
            } else {
                outer = middle;
            }
        }
        return outer;
    }

    /**
     * The chance that the randomly weighted mean lies beyond a value. That is the chance of a positive sum of exponential
     * variables, each times a value's excess, which the saddlepoint formula of Lugannani and Rice gives without drawing any.
     */
    private double shareBeyond(double value, int side, double further) {
        double[] excess = DoubleStream.concat(Arrays.stream(distinct), DoubleStream.of(further))
                .map(each -> side * (each - value))
                .toArray();
        double most = Arrays.stream(excess).max().orElseThrow();
        if (most <= 0 || sum(excess, each -> each) >= 0) {
            // Beyond the middle the exact share plays no role.
            return most <= 0 ? 0 : 0.5;
        }
        double low = 0;
        double high = 1 / most;
        for (int round = 0; round < HALVINGS; round++) {
            double middle = (low + high) / 2;
            if (sum(excess, each -> each / (1 - middle * each)) < 0) {
                low = middle;
            } else {
                high = middle;
            }
        }
        double saddle = low;
        double root = Math.sqrt(Math.max(0, 2 * sum(excess, each -> StrictMath.log1p(-saddle * each))));
        double wald =
                saddle * Math.sqrt(sum(excess, each -> each * each / ((1 - saddle * each) * (1 - saddle * each))));
        return root < 0.01
                ? 0.5
                : root > 37
                        ? 0
                        : Math.min(
                                0.5,
                                Erf.erfc(root / Math.sqrt(2)) / 2
                                        + StrictMath.exp(-root * root / 2)
                                                / Math.sqrt(2 * Math.PI)
                                                * (1 / wald - 1 / root));
    }

    private double sum(double[] excess, DoubleUnaryOperator term) {
        double sum = term.applyAsDouble(excess[distinct.length]);
        for (int at = 0; at < distinct.length; at++) {
            sum += counts[at] * term.applyAsDouble(excess[at]);
        }
        return sum;
    }
}
