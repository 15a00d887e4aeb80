package org.flatland4j.analysis.internal.answers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.flatland4j.analysis.internal.frames.Frame;
import org.flatland4j.analysis.internal.statistics.Estimate;
import org.flatland4j.analysis.internal.study.Samples;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Interrupts;
import org.flatland4j.base.internal.Text;
import tech.tablesaw.api.Table;

/**
 * How much of a measure's variance each setting explains, alone and with one other: an analysis of variance in which every seed meets
 * every combination. The shares among the settings are Sobol's indices for their values, taken as equally likely.
 */
public final class Sensitivity {
    private static final int RESAMPLES = 400;
    private static final int MOST_DIMENSIONS = 10;
    private static final int SEEDS_FOR_SPHERICITY = 200;

    /** A setting, or the interaction of some. Its dimensions are the bits of a number. The corrected p-value holds also where some groups scatter more than others. */
    public record Term(
            String name,
            int dimensions,
            Estimate index,
            double total,
            double shareOfAll,
            double statistic,
            double pValue,
            double pCorrected) {}

    /** The main effects and the interactions of two, the largest first. */
    public final List<Term> terms = new ArrayList<>();
    /** The values. */
    public final Samples samples;

    private final int[] varying;
    private final int groups;
    /** Per seed that has all groups, their values. */
    private final double[][] values;

    private final double shareOfChance;

    /** For a study that varies something. */
    public Sensitivity(Samples samples) {
        this.samples = samples;
        varying = IntStream.range(0, samples.dimensions().size())
                .filter(dimension -> samples.levels(dimension).size() > 1)
                .toArray();
        groups = samples.rows.plan().design.groups();
        values = IntStream.range(0, samples.rows.plan().design.seeds().size())
                .mapToObj(seed -> IntStream.range(0, groups)
                        .mapToDouble(group -> samples.at(group, seed))
                        .toArray())
                .filter(row -> Arrays.stream(row).allMatch(Double::isFinite))
                .toArray(double[][]::new);
        if (varying.length == 0 || varying.length > MOST_DIMENSIONS || values.length < 2) {
            throw new FlatlandException(
                    "Effects cannot be ranked in a study that varies " + Text.count(varying.length, "thing")
                            + ", and has all its episodes for " + Text.count(values.length, "seed") + ".",
                    "Vary from 1 to " + MOST_DIMENSIONS + " settings, policies or scenarios, on at least 2 seeds.");
        }
        double[] means = meanOf(IntStream.range(0, values.length).toArray());
        double between = squares(centred(means, all()));
        double grand = StatUtils.mean(means);
        double everything = Arrays.stream(values)
                        .flatMapToDouble(Arrays::stream)
                        .map(value -> (value - grand) * (value - grand))
                        .sum()
                / values.length;
        // The variance of equal values is rounding alone.
        boolean varies = Arrays.stream(values).flatMapToDouble(Arrays::stream).anyMatch(value -> value != values[0][0]);
        shareOfChance = varies ? 1 - between / everything : Double.NaN;
        SplittableRandom dice = new SplittableRandom(0);
        List<double[]> resampled = Stream.generate(
                        () -> meanOf(dice.ints(values.length, 0, values.length).toArray()))
                .limit(RESAMPLES)
                .toList();
        IntStream.rangeClosed(1, all())
                .filter(term -> Integer.bitCount(term) <= 2)
                .forEach(term -> terms.add(term(term, means, resampled, between, everything)));
        terms.sort(Comparator.comparingDouble(term -> -term.index.value()));
    }

    private int all() {
        return (1 << varying.length) - 1;
    }

    private Term term(int term, double[] means, List<double[]> resampled, double between, double everything) {
        Interrupts.check();
        double[] effect = effect(means, term);
        double own = squares(effect);
        double error = Arrays.stream(values)
                .mapToDouble(seed -> MathArrays.distance(effect(seed, term), effect))
                .map(distance -> distance * distance)
                .sum();
        int freedom = dimensionsOf(term)
                .map(dimension -> samples.levels(dimension).size() - 1)
                .reduce(1, (one, other) -> one * other);
        double statistic = values.length * own / (error / (values.length - 1));
        double[] indices = resampled.stream()
                .mapToDouble(other -> squares(effect(other, term)) / squares(centred(other, all())))
                .sorted()
                .toArray();
        double pCorrected = pValue(statistic, Math.min(freedom, effectiveFreedom(term, effect)));
        // Resampled noise always adds to an effect, so an interval from the percentiles alone would never reach 0.
        return new Term(
                dimensionsOf(term).mapToObj(samples.dimensions()::get).collect(Collectors.joining(" × ")),
                term,
                new Estimate(
                        own / between,
                        pCorrected > 0.05 ? 0 : Math.min(own / between, indices[RESAMPLES / 40]),
                        Math.max(own / between, indices[RESAMPLES - 1 - RESAMPLES / 40])),
                Integer.bitCount(term) == 1
                        ? Math.max(0, 1 - squares(centred(means, all() & ~term)) / between)
                        : Double.NaN,
                own / everything,
                statistic,
                pValue(statistic, freedom),
                pCorrected);
    }

    private double pValue(double statistic, double freedom) {
        return Double.isFinite(statistic)
                ? Beta.regularizedBeta(
                        (values.length - 1) / (values.length - 1 + statistic),
                        freedom * (values.length - 1) / 2,
                        freedom / 2)
                : Double.NaN;
    }

    /** The degrees of freedom that Greenhouse and Geisser's correction leaves a term. */
    private double effectiveFreedom(int term, double[] effect) {
        List<double[]> residuals = Arrays.stream(values)
                .limit(SEEDS_FOR_SPHERICITY)
                .map(seed -> MathArrays.ebeSubtract(effect(seed, term), effect))
                .toList();
        double trace = residuals.stream().mapToDouble(Sensitivity::squares).sum();
        double traceOfSquare = residuals.stream()
                .flatMapToDouble(
                        one -> residuals.stream().mapToDouble(other -> MathArrays.linearCombination(one, other)))
                .map(product -> product * product)
                .sum();
        return traceOfSquare > 0 ? Math.max(1, trace * trace / traceOfSquare) : 1;
    }

    private IntStream dimensionsOf(int term) {
        return IntStream.range(0, varying.length)
                .filter(bit -> (term >> bit & 1) == 1)
                .map(bit -> varying[bit]);
    }

    private double[] meanOf(int[] seeds) {
        double[] mean = new double[groups];
        Arrays.stream(seeds)
                .forEach(seed -> Arrays.setAll(mean, group -> mean[group] + values[seed][group] / seeds.length));
        return mean;
    }

    /** For each group, the mean of those that are like it in some dimensions, minus the mean of all. */
    private double[] centred(double[] byGroup, int kept) {
        double grand = StatUtils.mean(byGroup);
        double[] result = Arrays.stream(byGroup).map(value -> value - grand).toArray();
        dimensionsOf(all() & ~kept).forEach(dimension -> {
            int stride = samples.stride(dimension);
            int levels = samples.levels(dimension).size();
            IntStream.range(0, groups)
                    .filter(group -> group / stride % levels == 0)
                    .forEach(first -> {
                        double mean = IntStream.range(0, levels)
                                        .mapToDouble(level -> result[first + level * stride])
                                        .sum()
                                / levels;
                        IntStream.range(0, levels).forEach(level -> result[first + level * stride] = mean);
                    });
        });
        return result;
    }

    /** What one or two dimensions explain beyond each of them alone. */
    private double[] effect(double[] byGroup, int term) {
        int one = Integer.lowestOneBit(term);
        return one == term
                ? centred(byGroup, term)
                : MathArrays.ebeSubtract(
                        centred(byGroup, term), MathArrays.ebeAdd(centred(byGroup, one), centred(byGroup, term - one)));
    }

    private static double squares(double[] values) {
        return StatUtils.sumSq(values);
    }

    /** A row for each term. */
    public Table table() {
        return Frame.of("What matters for " + samples.measure, terms)
                .texts("effect", Term::name)
                .doubles("index", term -> term.index.value())
                .doubles("low", term -> term.index.low())
                .doubles("high", term -> term.index.high())
                .doubles("totalIndex", Term::total)
                .doubles("shareOfAll", Term::shareOfAll)
                .doubles("f", Term::statistic)
                .doubles("pValue", Term::pValue)
                .table();
    }

    /** The findings. */
    public List<String> sentences() {
        Term most = terms.get(0);
        int leftOut = samples.rows.plan().design.seeds().size() - values.length;
        return Stream.of(
                        !(shareOfChance < 1 - 1e-12)
                                ? "No setting changes the mean " + samples.measure + "."
                                : terms.stream()
                                                .noneMatch(term -> term.pCorrected * terms.size() < 0.05
                                                        || term.statistic == Double.POSITIVE_INFINITY)
                                        ? "No effect on the " + samples.measure
                                                + " stands out from chance, so the ranking means little."
                                        : terms.size() == 1
                                                ? "Only " + most.name
                                                        + " varies, so there is nothing to rank. It changes the mean "
                                                        + samples.measure + "."
                                                : "Of the differences in mean " + samples.measure + ", " + most.name
                                                        + " explains the most: " + most.index.words(Text::percent)
                                                        + ".",
                        Double.isNaN(shareOfChance)
                                ? ""
                                : "Chance makes " + Text.percent(Math.max(0, shareOfChance))
                                        + " of the variance between single days.",
                        "The ranking holds for the values that were tried: a wider range makes a setting matter more.",
                        leftOut > 0 ? "Left out: " + Text.count(leftOut, "seed") + " with a missing episode." : "")
                .filter(text -> !text.isEmpty())
                .toList();
    }
}
