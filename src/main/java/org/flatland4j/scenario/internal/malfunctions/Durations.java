package org.flatland4j.scenario.internal.malfunctions;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.jspecify.annotations.Nullable;

/** How likely each duration of a malfunction is. */
public final class Durations {
    private static final int LONGEST_FROM_DISTRIBUTION = 100_000;
    private static final double NEGLIGIBLE = 1e-9;

    private final SortedMap<Integer, Double> weights;
    private final int[] steps;
    private final double[] cumulative;

    /** Durations with weights, which need not add up to 1. */
    public Durations(Map<Integer, Double> weights) {
        this.weights = Collections.unmodifiableSortedMap(new TreeMap<>(weights));
        steps = this.weights.keySet().stream().mapToInt(Integer::intValue).toArray();
        cumulative =
                this.weights.values().stream().mapToDouble(Double::doubleValue).toArray();
        if (steps.length == 0
                || steps[0] < 1
                || steps[steps.length - 1] > MalfunctionModel.MAX_DURATION
                || !Arrays.stream(cumulative).allMatch(weight -> weight > 0 && Double.isFinite(weight))) {
            throw new FlatlandException(
                    "Malfunctions cannot have the durations " + Text.list(this.weights.keySet()) + ".",
                    "Give at least one, each from 1 to " + Text.grouped(MalfunctionModel.MAX_DURATION)
                            + " steps and with a weight above 0.");
        }
        for (int i = 1; i < cumulative.length; i++) {
            cumulative[i] += cumulative[i - 1];
        }
    }

    /** A distribution rounded up to whole steps, given by its cumulative probability. */
    public static Durations of(IntToDoubleFunction atMost) {
        if (!(atMost.applyAsDouble(LONGEST_FROM_DISTRIBUTION) > 0.999)) {
            throw new FlatlandException(
                    "The distribution gives durations above " + Text.grouped(LONGEST_FROM_DISTRIBUTION)
                            + " steps too often.",
                    "Check that its unit is steps.");
        }
        Map<Integer, Double> weights = new HashMap<>();
        double below = 0;
        for (int step = 1; below < 1 - NEGLIGIBLE; step++) {
            double upTo = step == LONGEST_FROM_DISTRIBUTION ? 1 : atMost.applyAsDouble(step);
            if (upTo - below > NEGLIGIBLE / 2) {
                weights.put(step, upTo - below);
                below = upTo;
            }
        }
        return new Durations(weights);
    }

    /** Observed values rounded up to whole steps. Tablesaw's missing values are left out. */
    public static Durations of(Iterable<? extends @Nullable Number> observed) {
        Map<Integer, Double> weights = new HashMap<>();
        for (Number value : observed) {
            boolean missing = value == null
                    || Double.isNaN(value.doubleValue())
                    || List.<Number>of(Short.MIN_VALUE, Integer.MIN_VALUE, Long.MIN_VALUE)
                            .contains(value);
            if (value != null && !missing) {
                weights.merge((int) Math.ceil(value.doubleValue()), 1.0, Double::sum);
            }
        }
        return new Durations(weights);
    }

    /** The durations with their weights as given. */
    public SortedMap<Integer, Double> weights() {
        return weights;
    }

    /** The probability of one duration. */
    public double probability(int duration) {
        return weights.getOrDefault(duration, 0.0) / cumulative[steps.length - 1];
    }

    /** The mean duration. */
    public double mean() {
        return Arrays.stream(steps)
                .mapToDouble(duration -> duration * probability(duration))
                .sum();
    }

    /** The duration that a uniform number from 0 to 1 stands for. */
    public int draw(double uniform) {
        int found = Arrays.binarySearch(cumulative, uniform * cumulative[steps.length - 1]);
        return steps[Math.min(steps.length - 1, found < 0 ? ~found : found + 1)];
    }
}
