package org.flatland4j.analysis.internal.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.DoublePredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.flatland4j.analysis.internal.frames.Frame;
import org.flatland4j.analysis.internal.statistics.Estimate;
import org.flatland4j.analysis.internal.statistics.MeanInterval;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import tech.tablesaw.api.Table;

/** The differences on the same seeds between all pairs of policies, or of a setting's values, while all else is the same. */
public final class Differences {
    private static final double LEVEL = 0.05;
    /** The normal quantiles for that level and for a power of 80%, added and squared. */
    private static final double FOR_POWER = 7.849;
    /** By how much the intervals in use need more seeds than Student's. */
    private static final double CAUTION = 2;

    private static final int FEWEST_SEEDS = 10;

    /** One group minus another. */
    public record Pair(int group, int other, List<Double> differences, Estimate estimate, double pValue) {
        int count(DoublePredicate condition) {
            return (int) differences.stream().filter(condition::test).count();
        }
    }

    /** All pairs. */
    public final List<Pair> pairs = new ArrayList<>();

    private final Samples samples;
    private final int dimension;
    private final IdentityHashMap<Pair, Double> adjusted = new IdentityHashMap<>();

    /** Between the levels of a dimension, such as "policy". */
    public Differences(Samples samples, String between) {
        this.samples = samples;
        dimension = samples.dimension(between);
        if (samples.levels(dimension).size() < 2) {
            throw new FlatlandException(
                    "The study has only one "
                            + (between.equals("policy") ? "policy" : "value of " + Text.quote(between))
                            + ", so there is nothing to compare.",
                    between.equals("policy")
                            ? "Give more with .policies(a, b), or name a setting to compare its values."
                            : "Give it more.");
        }
        int stride = samples.stride(dimension);
        for (int group : samples.groups()) {
            for (int other = group - samples.level(group, dimension) * stride; other < group; other += stride) {
                pairs.add(pair(group, other));
            }
        }
        // Holm's method.
        List<Pair> tested = pairs.stream()
                .filter(pair -> !Double.isNaN(pair.pValue))
                .sorted(Comparator.comparingDouble(Pair::pValue))
                .toList();
        double highest = 0;
        for (int rank = 0; rank < tested.size(); rank++) {
            highest = Math.min(1, Math.max(highest, tested.get(rank).pValue * (tested.size() - rank)));
            adjusted.put(tested.get(rank), highest);
        }
    }

    private Pair pair(int group, int other) {
        double[] differences = samples.bySeed(seed -> samples.at(group, seed) - samples.at(other, seed));
        MeanInterval.Limits limits = samples.limits(group).minus(samples.limits(other));
        boolean isCertain = samples.isCertain(group) && samples.isCertain(other);
        Estimate estimate = Samples.estimate(differences, limits, isCertain);
        // Without chance there is nothing to test.
        double pValue = estimate.low() == estimate.high() ? Double.NaN : new MeanInterval(differences, limits).pValue();
        return new Pair(
                group,
                other,
                Arrays.stream(differences).boxed().toList(),
                pValue > LEVEL
                        ? new Estimate(estimate.value(), Math.min(0, estimate.low()), Math.max(0, estimate.high()))
                        : estimate,
                pValue);
    }

    private double adjusted(Pair pair) {
        return adjusted.getOrDefault(pair, Double.NaN);
    }

    /** Whether a pair differs, allowing for the number of pairs. */
    public boolean isClear(Pair pair) {
        return adjusted(pair) < LEVEL || (pair.estimate.low() == pair.estimate.high() && pair.estimate.value() != 0);
    }

    private static OptionalInt seedsNeeded(Pair pair) {
        double variance = StatUtils.variance(
                pair.differences.stream().mapToDouble(Double::doubleValue).toArray());
        double needed = Math.ceil(CAUTION * FOR_POWER * variance / (pair.estimate.value() * pair.estimate.value()));
        return pair.differences.size() < FEWEST_SEEDS || Double.isNaN(pair.pValue) || !(needed < Integer.MAX_VALUE)
                ? OptionalInt.empty()
                : OptionalInt.of(Math.max(FEWEST_SEEDS, (int) needed));
    }

    /** A row for each pair. */
    public Table table() {
        return StudyRows.keyed(
                samples.keys(
                        "Difference in " + samples.measure + " on the same seeds",
                        pairs.stream().map(Pair::group).toList()),
                Frame.of("", pairs)
                        .texts("against", pair -> samples.levels(dimension).get(samples.level(pair.other, dimension)))
                        .ints("episodes", pair -> pair.differences.size())
                        .doubles("difference", pair -> pair.estimate.value())
                        .doubles("low", pair -> pair.estimate.low())
                        .doubles("high", pair -> pair.estimate.high())
                        .doubles("pValue", Pair::pValue)
                        .ints("higher", pair -> pair.count(difference -> difference > 0))
                        .ints("lower", pair -> pair.count(difference -> difference < 0))
                        .doubles("pAdjusted", this::adjusted)
                        .optionalInts("seedsNeeded", Differences::seedsNeeded)
                        .table());
    }

    /** The measure's name. */
    public String measure() {
        return samples.measure;
    }

    /** A pair in words, such as "planner minus avoid-deadlocks". */
    public String label(Pair pair) {
        String rest = samples.label(pair.group, dimension);
        return samples.word(dimension, samples.level(pair.group, dimension)) + " minus "
                + samples.levels(dimension).get(samples.level(pair.other, dimension))
                + (rest.isEmpty() ? "" : " (" + rest + ")");
    }

    /** What has been found, for the clearest pairs. */
    public List<String> sentences() {
        long clear = pairs.stream().filter(this::isClear).count();
        return Stream.of(
                        Stream.of(Text.grouped(clear) + " of " + Text.count(pairs.size(), "difference") + " in "
                                        + samples.measure + (clear == 1 ? " is" : " are")
                                        + " clear, allowing for their number.")
                                .filter(text -> pairs.size() > 1),
                        pairs.stream()
                                .sorted(Comparator.comparingDouble(Pair::pValue))
                                .limit(3)
                                .map(this::sentence),
                        samples.leftOut())
                .flatMap(sentences -> sentences)
                .toList();
    }

    private String sentence(Pair pair) {
        String subject = "The " + samples.measure + " of " + label(pair) + " is ";
        if (pair.differences.isEmpty()) {
            return subject + "not known, since no seed has a value on both sides.";
        }
        return subject + pair.estimate.words(Text::rounded) + "."
                + (isClear(pair) || pair.estimate.low() == pair.estimate.high()
                        ? ""
                        : " That may be chance."
                                + seedsNeeded(pair).stream()
                                        .filter(seeds -> seeds > pair.differences.size())
                                        .mapToObj(seeds -> " If it is real, about " + Text.rounded(seeds)
                                                + " seeds would show it.")
                                        .collect(Collectors.joining()));
    }
}
