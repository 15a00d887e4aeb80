package org.flatland4j.analysis.internal.statistics;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/** A value with its 95% confidence interval. Whatever the data cannot tell is NaN. */
public record Estimate(double value, double low, double high) {
    private static final double TAIL = 0.025;
    private static final double Z = 1.959964;

    /** Nothing is known. */
    public static final Estimate UNKNOWN = new Estimate(Double.NaN, Double.NaN, Double.NaN);

    /** A mean, with Student's interval. */
    public static Estimate ofMean(double[] values) {
        SummaryStatistics sample = new SummaryStatistics();
        Arrays.stream(values).forEach(sample::addValue);
        double margin = values.length < 2
                ? Double.NaN
                : new TDistribution(null, values.length - 1).inverseCumulativeProbability(1 - TAIL)
                        * sample.getStandardDeviation()
                        / Math.sqrt(values.length);
        return new Estimate(sample.getMean(), sample.getMean() - margin, sample.getMean() + margin);
    }

    /** A probability, with Jeffreys' interval, which keeps its level even for a few events. */
    static Estimate ofProbability(long events, long trials) {
        if (trials == 0) {
            return UNKNOWN;
        }
        BetaDistribution posterior = new BetaDistribution(null, events + 0.5, trials - events + 0.5, 1e-14);
        return new Estimate(
                (double) events / trials,
                events == 0 ? 0 : posterior.inverseCumulativeProbability(TAIL),
                events == trials ? 1 : posterior.inverseCumulativeProbability(1 - TAIL));
    }

    /** The share of time that is up, with an interval from the delta method on its log-odds. */
    static Estimate ofAvailability(double up, double down, double sumOfSquaredDurations) {
        double margin = Z * Math.sqrt(sumOfSquaredDurations / (down * down) + 1 / up);
        return new Estimate(
                up / (up + down), 1 / (1 + down / up * Math.exp(margin)), 1 / (1 + down / up * Math.exp(-margin)));
    }

    /** The estimate of a function that only rises or only falls. */
    public Estimate map(DoubleUnaryOperator function) {
        double a = function.applyAsDouble(low);
        double b = function.applyAsDouble(high);
        return new Estimate(function.applyAsDouble(value), Math.min(a, b), Math.max(a, b));
    }

    /** A value that no chance has a part in. */
    public static Estimate exactly(double value) {
        return new Estimate(value, value, value);
    }

    /** In words, such as "0.93 (95% interval 0.91 to 0.95)", given how to write a number. */
    public String words(DoubleFunction<String> number) {
        return number.apply(value)
                + (low == high || (Double.isNaN(low) && Double.isNaN(high))
                        ? ""
                        : Double.isNaN(high)
                                ? " (with 97.5% confidence at least " + number.apply(low) + ")"
                                : Double.isNaN(low)
                                        ? " (with 97.5% confidence at most " + number.apply(high) + ")"
                                        : " (95% interval " + number.apply(low) + " to " + number.apply(high) + ")");
    }

    /** Clopper and Pearson's interval for a chance, which never covers less than it claims. */
    public static Estimate ofShare(int events, int trials) {
        return trials == 0
                ? UNKNOWN
                : new Estimate(
                        (double) events / trials,
                        events == 0
                                ? 0
                                : new BetaDistribution(null, events, trials - events + 1.0, 1e-14)
                                        .inverseCumulativeProbability(TAIL),
                        events == trials
                                ? 1
                                : new BetaDistribution(null, events + 1.0, (double) trials - events, 1e-14)
                                        .inverseCumulativeProbability(1 - TAIL));
    }

    /** A quantile of some sorted values, with an interval between two of them. A bound is NaN where there are too few to give one. */
    public static Estimate ofQuantile(double[] sorted, double share) {
        if (sorted.length == 0) {
            return UNKNOWN;
        }
        BinomialDistribution below = new BinomialDistribution(null, sorted.length, share);
        int low = below.inverseCumulativeProbability(TAIL) - 1;
        int high = below.inverseCumulativeProbability(1 - TAIL);
        return new Estimate(
                sorted[Math.max(0, (int) Math.ceil(share * sorted.length - 1e-9) - 1)],
                low < 0 ? Double.NaN : sorted[low],
                high >= sorted.length ? Double.NaN : sorted[high]);
    }
}
