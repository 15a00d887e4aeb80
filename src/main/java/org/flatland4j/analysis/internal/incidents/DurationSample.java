package org.flatland4j.analysis.internal.incidents;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.scenario.RepairTimes;
import org.flatland4j.scenario.ScenarioClock;
import org.flatland4j.scenario.internal.malfunctions.MalfunctionModel;

/** Durations in minutes, some of which may be censored, with Kaplan and Meier's estimate of their distribution. */
public final class DurationSample implements RepairTimes {
    /** The distinct durations in their order, and how many incidents ended, or were censored, at each. */
    final double[] minutes;

    final int[] ended;
    final int[] censored;
    /** The share that lasts longer than each. */
    private final double[] survival;

    private DurationSample(SortedMap<Double, int[]> counts) {
        minutes = counts.keySet().stream().mapToDouble(Double::doubleValue).toArray();
        ended = counts.values().stream().mapToInt(count -> count[0]).toArray();
        censored = counts.values().stream().mapToInt(count -> count[1]).toArray();
        survival = new double[minutes.length];
        int atRisk = size();
        for (int at = 0; at < minutes.length; atRisk -= ended[at] + censored[at++]) {
            survival[at] = (at == 0 ? 1 : survival[at - 1]) * (1 - (double) ended[at] / atRisk);
        }
    }

    static DurationSample of(List<Incident> incidents) {
        SortedMap<Double, int[]> counts = new TreeMap<>();
        incidents.stream().filter(Incident::hasDuration).forEach(incident -> counts.computeIfAbsent(
                        incident.minutes(), key -> new int[2])[incident.censored() ? 1 : 0]++);
        return new DurationSample(counts);
    }

    /** The number of durations. */
    public int size() {
        return Arrays.stream(ended).sum() + Arrays.stream(censored).sum();
    }

    /** The number of distinct durations. */
    public int distinct() {
        return minutes.length;
    }

    /** A distinct duration, by its position from the shortest. */
    public double minutes(int nth) {
        return minutes[nth];
    }

    /** The share that lasts longer than a distinct duration. Position -1 gives 1. */
    public double survival(int nth) {
        return nth < 0 ? 1 : survival[nth];
    }

    /** The duration within which a share has ended, halfway between two if it falls on the step between them. It is NaN if too many are censored. */
    public double quantile(double share) {
        int at = IntStream.range(0, minutes.length)
                .filter(nth -> survival[nth] <= 1 - share + 1e-12)
                .findFirst()
                .orElse(-1);
        if (at < 0) {
            return Double.NaN;
        }
        int next = survival[at] < 1 - share - 1e-12
                ? at
                : IntStream.range(at + 1, minutes.length)
                        .filter(nth -> ended[nth] > 0)
                        .findFirst()
                        .orElse(at);
        return (minutes[at] + minutes[next]) / 2;
    }

    /** The mean, which is NaN if any is censored. */
    double mean() {
        return Arrays.stream(censored).sum() > 0
                ? Double.NaN
                : IntStream.range(0, minutes.length)
                                .mapToDouble(at -> minutes[at] * ended[at])
                                .sum()
                        / size();
    }

    /** What is still censored at the longest duration gets that duration. */
    @Override
    public Map<Integer, Double> inSteps(ScenarioClock clock) {
        if (minutes.length == 0) {
            throw new FlatlandException(
                    "The log has no duration above 0 to draw from.",
                    "Check the column of the durations, and any .where(...).");
        }
        Map<Integer, Double> weights = new HashMap<>();
        for (int at = 0; at < minutes.length; at++) {
            double weight = survival(at - 1) - (at + 1 == minutes.length ? 0 : survival[at]);
            if (weight > 0) {
                weights.merge(
                        Math.min(MalfunctionModel.MAX_DURATION, Math.max(1, clock.stepsIn(60 * minutes[at]))),
                        weight,
                        Double::sum);
            }
        }
        return weights;
    }

    @Override
    public String toString() {
        return Text.count(size(), "observed duration");
    }
}
