package org.flatland4j.analysis.internal.frames;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.flatland4j.scenario.ScenarioClock;

/** The lateness of some calls on one or more days. A call that was not served is not punctual, and counts with the least lateness that it has. */
public final class Lateness {
    private static final int USUAL_SECONDS = 180;

    private final int threshold;
    private final SortedMap<Integer, Long> counts = new TreeMap<>();
    private final SortedMap<Integer, Long> served = new TreeMap<>();
    private final List<Double> shares = new ArrayList<>();
    private final List<Double> means = new ArrayList<>();

    /** None yet, with the steps up to which a call is punctual. */
    public Lateness(int threshold) {
        this.threshold = threshold;
    }

    /** The steps up to which a call is punctual, unless the user says otherwise: as many as fit into three minutes. */
    public static int usualThreshold(ScenarioClock clock) {
        return USUAL_SECONDS / clock.stepSeconds();
    }

    /** Takes in the chosen calls of a day that has reached a step. Before the day is over, a call that can still be punctual does not count. */
    public void add(List<Call> calls, int time, boolean isOver, Predicate<Call> chosen) {
        add(
                calls,
                Call.lateAtLeast(calls, time),
                isOver,
                IntStream.range(0, calls.size())
                        .filter(at -> chosen.test(calls.get(at)))
                        .toArray());
    }

    /** Takes in the calls at some positions, given the lateness of all. */
    public void add(List<Call> calls, int[] late, boolean isOver, int[] positions) {
        int all = 0;
        int punctual = 0;
        double sum = 0;
        for (int at : positions) {
            Call call = calls.get(at);
            if (isOver || call.served() || call.arrival().isPresent() || late[at] > threshold) {
                all++;
                sum += late[at];
                punctual += call.served() && late[at] <= threshold ? 1 : 0;
                counts.merge(late[at], 1L, Long::sum);
                served.merge(late[at], call.served() ? 1L : 0, Long::sum);
            }
        }
        if (all > 0) {
            shares.add((double) punctual / all);
            means.add(sum / all);
        }
    }

    /** The number of calls. */
    public long size() {
        return sum(counts);
    }

    /** The number that were not served. */
    public long censored() {
        return size() - sum(served);
    }

    private static long sum(Map<Integer, Long> counts) {
        return counts.values().stream().mapToLong(Long::longValue).sum();
    }

    /** The share that is punctual. */
    public double share() {
        return shareWithin(threshold);
    }

    /** The share that was served within so many steps. */
    public double shareWithin(int steps) {
        return (double) sum(served.headMap(steps + 1)) / size();
    }

    /** The mean steps. */
    public double mean() {
        return counts.entrySet().stream()
                        .mapToDouble(count -> (double) count.getKey() * count.getValue())
                        .sum()
                / size();
    }

    /** The least steps within which a share of the calls lies. */
    public double quantile(double share) {
        double left = share * size() - 1e-9;
        for (Map.Entry<Integer, Long> count : counts.entrySet()) {
            left -= count.getValue();
            if (left <= 0) {
                return count.getKey();
            }
        }
        return Double.NaN;
    }

    /** Each day's share of punctual calls. Calls of one day are not independent, so intervals come from these. */
    public double[] dailyShares() {
        return shares.stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** Each day's mean steps. */
    public double[] dailyMeans() {
        return means.stream().mapToDouble(Double::doubleValue).toArray();
    }
}
