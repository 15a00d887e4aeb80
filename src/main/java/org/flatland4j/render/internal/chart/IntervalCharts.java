package org.flatland4j.render.internal.chart;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.flatland4j.analysis.internal.statistics.Estimate;
import org.flatland4j.analysis.internal.study.StudyRows;
import org.flatland4j.analysis.internal.study.StudyStatistics;
import org.flatland4j.render.internal.svg.Palette;
import org.flatland4j.render.internal.xchart.CaptionedXYChart;
import org.flatland4j.render.internal.xchart.Captions;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Estimates with their confidence intervals. */
public final class IntervalCharts {
    private static final int MAX_ROWS = 40;

    private IntervalCharts() {}

    /** A measure against a numeric setting, with a line and a band for each policy; or else a row for each combination. */
    public static XYChart of(StudyRows rows, String measure, Optional<String> setting) {
        Map<String, Map<Object, Estimate>> perPolicy = StudyStatistics.effects(rows, measure, setting);
        List<Object> values = perPolicy.values().stream()
                .flatMap(estimates -> estimates.keySet().stream())
                .distinct()
                .toList();
        String title = "Mean " + measure + " with its 95% interval";
        if (values.size() > 1 && values.stream().allMatch(Number.class::isInstance)) {
            XYChart chart = ChartStyle.xy(title, setting.orElseThrow(), measure);
            Captions.of(chart).legendTitle("policy");
            int group = 0;
            for (var policy : perPolicy.entrySet()) {
                SortedMap<Double, Estimate> points = new TreeMap<>();
                policy.getValue().forEach((value, estimate) -> points.put(((Number) value).doubleValue(), estimate));
                addBand(chart, policy.getKey(), points, group++);
            }
            return chart;
        }
        return rows(perPolicy, values, title, measure, setting.orElse("policy"));
    }

    private static XYChart rows(
            Map<String, Map<Object, Estimate>> perPolicy,
            List<Object> values,
            String title,
            String measure,
            String axis) {
        int all = values.size() * perPolicy.size();
        XYChart chart = ChartStyle.apply(
                new CaptionedXYChart(
                        ChartStyle.WIDTH, Math.max(200, ChartStyle.MARGINS + 26 * Math.min(MAX_ROWS, all))),
                title,
                measure,
                axis);
        Captions.of(chart)
                .legendTitle("policy")
                .note(all > MAX_ROWS ? "The first " + MAX_ROWS + " of " + all + " rows are shown." : "");
        List<String> policies = List.copyOf(perPolicy.keySet());
        List<String> labels = IntStream.range(0, Math.min(MAX_ROWS, all))
                .mapToObj(row -> values.size() > 1
                        ? values.get(row / policies.size()) + ", " + policies.get(row % policies.size())
                        : policies.get(row))
                .toList();
        perPolicy.forEach((policy, estimates) -> {
            int group = policies.indexOf(policy);
            Points means = new Points();
            Points intervals = new Points();
            estimates.forEach((value, estimate) -> {
                int row = values.indexOf(value) * policies.size() + group;
                if (row < MAX_ROWS) {
                    means.add(estimate.value(), -row);
                }
                if (row < MAX_ROWS && Double.isFinite(estimate.low())) {
                    intervals.bar(estimate.low(), estimate.high(), -row);
                }
            });
            if (!intervals.isEmpty()) {
                ChartStyle.line(chart, policy + " interval", intervals, ChartStyle.color(policy, group), 2.5, 0)
                        .setShowInLegend(false);
            }
            if (!means.isEmpty()) {
                ChartStyle.dots(chart, policy, means, ChartStyle.color(policy, group), ChartStyle.marker(group));
            }
        });
        chart.getStyler().setMarkerSize(9).setLegendVisible(values.size() > 1);
        return ChartStyle.withRows(chart, labels);
    }

    /** Draws the intervals of some estimates as a band, in the colour of a group. */
    public static void addBand(XYChart chart, String name, SortedMap<Double, Estimate> estimates, int group) {
        Color color = ChartStyle.color(name, group);
        List<Map.Entry<Double, Estimate>> bounded = new ArrayList<>(estimates.entrySet());
        bounded.removeIf(entry ->
                !Double.isFinite(entry.getValue().low() + entry.getValue().high()));
        Points band = new Points();
        bounded.forEach(entry -> band.add(entry.getKey(), entry.getValue().high()));
        Collections.reverse(bounded);
        bounded.forEach(entry -> band.add(entry.getKey(), entry.getValue().low()));
        Points line = new Points();
        estimates.forEach(
                (x, estimate) -> line.add(x, Double.isFinite(estimate.value()) ? estimate.value() : Double.NaN));
        if (!band.isEmpty()) {
            ChartStyle.area(chart, "band of " + name, band, color, 0.2, 0)
                    .setLineColor(Palette.translucent(color, 0))
                    .setShowInLegend(false);
        }
        if (!line.isEmpty()) {
            ChartStyle.line(chart, name, line, color, 2, group)
                    .setMarker(estimates.size() <= 25 ? ChartStyle.marker(group) : SeriesMarkers.NONE);
        }
    }
}
