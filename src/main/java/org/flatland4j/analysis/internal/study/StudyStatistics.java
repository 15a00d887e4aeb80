package org.flatland4j.analysis.internal.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.flatland4j.analysis.internal.frames.Columns;
import org.flatland4j.analysis.internal.frames.Frame;
import org.flatland4j.analysis.internal.statistics.Estimate;
import org.flatland4j.sim.internal.StudyDesign;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** A study's means with their intervals. */
public final class StudyStatistics {
    private StudyStatistics() {}

    /** A row for each scenario, setting and policy. */
    public static Table summary(StudyRows rows, String measure) {
        Samples samples = new Samples(rows, measure);
        List<Integer> groups = samples.groups();
        List<Estimate> means =
                groups.stream().map(group -> samples.mean(List.of(group))).toList();
        return StudyRows.keyed(
                samples.keys("Mean " + measure + " with its 95% interval", groups),
                Frame.of("", groups)
                        .ints("episodes", group -> samples.of(group).length)
                        .doubles("mean", group -> means.get(group).value())
                        .doubles("low", group -> means.get(group).low())
                        .doubles("high", group -> means.get(group).high())
                        .table());
    }

    /** Per policy and value of a column, the mean. Anything else is first averaged within each seed, as the seeds are what is independent. */
    public static Map<String, Map<Object, Estimate>> effects(StudyRows rows, String measure, Optional<String> setting) {
        Table episodes = rows.episodes();
        Samples samples = new Samples(rows, measure);
        StudyDesign design = rows.plan().design;
        Optional<Column<?>> column = setting.map(name -> Columns.named(
                episodes,
                design.factors().stream()
                        .filter(factor -> factor.name().equalsIgnoreCase(name))
                        .findFirst()
                        .map(rows.plan()::columnOf)
                        .orElse(name)));
        Map<String, Map<Object, List<Integer>>> found = new LinkedHashMap<>();
        int seeds = design.seeds().size();
        IntStream.range(0, episodes.rowCount())
                .filter(episode -> Double.isFinite(samples.at(episode / seeds, episode % seeds)))
                .forEach(episode -> found.computeIfAbsent(
                                rows.plan().policyNames.get(design.policyOf(episode)), policy -> new LinkedHashMap<>())
                        .computeIfAbsent(
                                column.isPresent() ? column.get().get(episode) : "", value -> new ArrayList<>())
                        .add(episode));
        Map<String, Map<Object, Estimate>> effects = new LinkedHashMap<>();
        found.forEach((policy, byValue) -> byValue.forEach((value, chosen) -> {
            double[] means = chosen.stream()
                    .collect(Collectors.groupingBy(
                            episode -> episode % seeds,
                            TreeMap::new,
                            Collectors.averagingDouble(episode -> samples.at(episode / seeds, episode % seeds))))
                    .values()
                    .stream()
                    .mapToDouble(Double::doubleValue)
                    .toArray();
            effects.computeIfAbsent(policy, key -> new LinkedHashMap<>())
                    .put(
                            value,
                            Samples.estimate(
                                    means,
                                    samples.limits(chosen.get(0) / seeds),
                                    chosen.stream()
                                            .map(episode -> episode / seeds)
                                            .distinct()
                                            .allMatch(samples::isCertain)));
        }));
        return effects;
    }
}
