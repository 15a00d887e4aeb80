package org.flatland4j.analysis.internal.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.inference.TTest;
import org.flatland4j.analysis.internal.frames.Columns;
import org.flatland4j.analysis.internal.frames.Frame;
import org.flatland4j.analysis.internal.statistics.Estimate;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.sim.internal.StudyDesign;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Means and paired differences over a study's seeds. Episodes that failed are left out. */
public final class StudyStatistics {
    private StudyStatistics() {}

    /** A row per scenario, setting and policy. */
    public static Table summary(StudyRows rows, String measure) {
        double[] values = Columns.numbers(rows.episodes(), measure);
        int seeds = rows.plan().design.seeds().size();
        List<Integer> firsts = IntStream.iterate(0, first -> first < values.length, first -> first + seeds)
                .boxed()
                .toList();
        Function<Integer, double[]> sample =
                first -> Arrays.stream(values, first, Math.min(values.length, first + seeds))
                        .filter(Double::isFinite)
                        .toArray();
        return withEstimate(rows.keys("Mean " + measure + " with its 95% interval", firsts, false), "mean", sample)
                .table();
    }

    /** A row per scenario, setting and pair of policies, from their differences on the same seeds. */
    public static Table compare(StudyRows rows, String measure) {
        StudyDesign design = rows.plan().design;
        int policies = design.policies().size();
        int seeds = design.seeds().size();
        if (policies < 2) {
            throw new FlatlandException(
                    "The study has only one policy, so there is nothing to compare.",
                    "Give more with .policies(a, b).");
        }
        double[] values = Columns.numbers(rows.episodes(), measure);
        List<Integer> firsts = new ArrayList<>();
        List<Integer> others = new ArrayList<>();
        for (int first = 0; first < values.length; first += seeds) {
            for (int other = first - design.policyOf(first) * seeds; other < first; other += seeds) {
                firsts.add(first);
                others.add(other);
            }
        }
        Function<Integer, double[]> differences =
                pair -> IntStream.range(0, Math.min(seeds, values.length - firsts.get(pair)))
                        .mapToDouble(seed -> values[firsts.get(pair) + seed] - values[others.get(pair) + seed])
                        .filter(Double::isFinite)
                        .toArray();
        Frame<Integer> pairs = Frame.of(
                        "", IntStream.range(0, firsts.size()).boxed().toList())
                .texts("against", pair -> rows.plan().policyNames.get(design.policyOf(others.get(pair))));
        withEstimate(pairs, "difference", differences)
                .doubles("pValue", pair -> pValue(differences.apply(pair)))
                .ints("higher", pair -> (int) Arrays.stream(differences.apply(pair))
                        .filter(difference -> difference > 0)
                        .count())
                .ints("lower", pair -> (int) Arrays.stream(differences.apply(pair))
                        .filter(difference -> difference < 0)
                        .count());
        return rows.keys("Difference in " + measure + " on the same seeds", firsts, false)
                .table()
                .addColumns(pairs.table().columnArray());
    }

    /** Student's test against a mean of 0. With no spread at all, the mean decides. */
    private static double pValue(double[] differences) {
        if (differences.length < 2) {
            return Double.NaN;
        }
        return Arrays.stream(differences).distinct().count() > 1
                ? new TTest().tTest(0, differences)
                : differences[0] == 0 ? 1 : 0;
    }

    private static Frame<Integer> withEstimate(Frame<Integer> frame, String name, Function<Integer, double[]> sample) {
        Map<Integer, Estimate> estimates = new HashMap<>();
        Function<Integer, Estimate> estimate =
                item -> estimates.computeIfAbsent(item, key -> Estimate.ofMean(sample.apply(key)));
        return frame.ints("episodes", item -> sample.apply(item).length)
                .doubles(name, item -> estimate.apply(item).value())
                .doubles("low", item -> estimate.apply(item).low())
                .doubles("high", item -> estimate.apply(item).high());
    }

    /** Per policy and value of a column, the mean over the seeds. All else is first averaged within each seed, since episodes of one seed are not independent. */
    public static Map<String, Map<Object, Estimate>> effects(StudyRows rows, String measure, Optional<String> setting) {
        Table episodes = rows.episodes();
        double[] values = Columns.numbers(episodes, measure);
        StudyDesign design = rows.plan().design;
        Optional<Column<?>> column = setting.map(name -> Columns.named(
                episodes,
                design.factors().stream()
                        .filter(factor -> factor.name().equalsIgnoreCase(name))
                        .findFirst()
                        .map(rows.plan()::columnOf)
                        .orElse(name)));
        Map<String, Map<Object, Map<Long, DoubleSummaryStatistics>>> groups = new LinkedHashMap<>();
        for (int episode = 0; episode < values.length; episode++) {
            if (Double.isFinite(values[episode])) {
                groups.computeIfAbsent(
                                rows.plan().policyNames.get(design.policyOf(episode)), policy -> new LinkedHashMap<>())
                        .computeIfAbsent(
                                column.isPresent() ? column.get().get(episode) : "", value -> new LinkedHashMap<>())
                        .computeIfAbsent(design.seedOf(episode), seed -> new DoubleSummaryStatistics())
                        .accept(values[episode]);
            }
        }
        Map<String, Map<Object, Estimate>> effects = new LinkedHashMap<>();
        groups.forEach((policy, byValue) ->
                byValue.forEach((value, bySeed) -> effects.computeIfAbsent(policy, key -> new LinkedHashMap<>())
                        .put(
                                value,
                                Estimate.ofMean(bySeed.values().stream()
                                        .mapToDouble(DoubleSummaryStatistics::getAverage)
                                        .toArray()))));
        return effects;
    }
}
