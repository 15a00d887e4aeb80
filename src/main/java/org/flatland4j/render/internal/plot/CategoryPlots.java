package org.flatland4j.render.internal.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.flatland4j.analysis.internal.frames.Columns;
import org.flatland4j.base.internal.Text;
import org.flatland4j.render.internal.chart.ChartStyle;
import org.flatland4j.render.internal.chart.Points;
import org.flatland4j.render.internal.svg.Palette;
import org.flatland4j.render.internal.svg.Pen;
import org.flatland4j.render.internal.svg.Thinning;
import org.knowm.xchart.CategoryChart;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** The charts of a table that have categories on one axis. */
public final class CategoryPlots {
    private static final int MAX_BARS = 30;
    private static final int MAX_BOXES = 16;
    private static final int MAX_OUTLIERS = 50;

    private CategoryPlots() {}

    /** A bar for each category: the mean of a column, or else the number of rows. */
    public static CategoryChart bar(PlotSource source, String category, Optional<String> column) {
        Optional<double[]> values = column.map(name -> Columns.numbers(source.table(), name));
        ToDoubleFunction<int[]> height = rows -> values.map(
                        numbers -> PlotSource.present(numbers, rows).average().orElse(Double.NaN))
                .orElse((double) rows.length);
        Map<String, int[]> all = Columns.groups(source.table(), category);
        List<Map.Entry<String, int[]>> shown = all.size() <= MAX_BARS
                ? List.copyOf(all.entrySet())
                : all.entrySet().stream()
                        .map(entry -> Map.entry(entry, height.applyAsDouble(entry.getValue())))
                        .filter(entry -> !entry.getValue().isNaN())
                        .sorted(Comparator.comparingDouble(entry -> -Math.abs(entry.getValue())))
                        .limit(MAX_BARS)
                        .map(Map.Entry::getKey)
                        .toList();
        List<String> labels = new ArrayList<>();
        shown.forEach(entry -> labels.add(ChartStyle.unused(entry.getKey(), labels::contains)));
        CategoryChart chart = new CategoryChart(ChartStyle.WIDTH, ChartStyle.HEIGHT);
        Groups groups = source.groups(column.orElse("rows"), ChartStyle.COLORS.size());
        groups.forEach((group, number) -> {
            BitSet members = new BitSet();
            Arrays.stream(group.getValue()).forEach(members::set);
            List<Double> heights = shown.stream()
                    .map(entry -> height.applyAsDouble(
                            Arrays.stream(entry.getValue()).filter(members::get).toArray()))
                    .toList();
            if (!heights.stream().allMatch(value -> value.isNaN())) {
                chart.addSeries(
                                ChartStyle.unused(chart, group.getKey()),
                                labels,
                                heights.stream()
                                        .map(value -> value.isNaN() ? null : value)
                                        .toList())
                        .setFillColor(ChartStyle.color(group.getKey(), number));
            }
        });
        boolean means = shown.stream()
                .anyMatch(entry -> entry.getValue().length > groups.rows().size());
        String measure = column.map(name -> (means ? "mean " : "") + name).orElse("rows");
        source.finish(
                chart,
                measure + " per " + category,
                category,
                measure,
                shown.size() < all.size() ? "the " + shown.size() + " largest of " + Text.grouped(all.size()) : "",
                groups.note(),
                values.map(PlotSource::missing).orElse(""));
        chart.getStyler().setAvailableSpaceFill(0.8).setXAxisTickMarkSpacingHint(10);
        double widest =
                labels.stream().mapToDouble(label -> Pen.width(label, 11)).max().orElse(0);
        chart.getStyler()
                .setPlotGridVerticalLinesVisible(false)
                .setXAxisLabelRotation(widest * labels.size() > ChartStyle.WIDTH - 180 ? 90 : 0);
        return chart;
    }

    /** A box for each group. It is made of lines, because XChart's own box chart has fixed colours and needs every value. */
    public static XYChart box(PlotSource source, String column) {
        double[] values = Columns.numbers(source.table(), column);
        Groups groups = source.groups(column, MAX_BOXES);
        List<String> labels = List.copyOf(groups.rows().keySet());
        XYChart chart = new XYChart(ChartStyle.WIDTH, Math.max(200, 100 + 32 * labels.size()));
        Points whiskers = new Points();
        Points medians = new Points();
        Points outliers = new Points();
        groups.forEach((group, number) -> {
            int y = -number;
            double[] sorted =
                    PlotSource.present(values, group.getValue()).sorted().toArray();
            if (sorted.length == 0) {
                return;
            }
            Percentile percentile = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
            double low = percentile.evaluate(sorted, 25);
            double high = percentile.evaluate(sorted, 75);
            DoublePredicate usual = value -> value >= low - 1.5 * (high - low) && value <= high + 1.5 * (high - low);
            DoubleSummaryStatistics reach = Arrays.stream(sorted).filter(usual).summaryStatistics();
            double[] beyond =
                    Arrays.stream(sorted).filter(usual.negate()).distinct().toArray();
            ChartStyle.area(
                    chart,
                    group.getKey(),
                    new Points()
                            .add(low, y - 0.3)
                            .add(low, y + 0.3)
                            .add(high, y + 0.3)
                            .add(high, y - 0.3)
                            .add(low, y - 0.3),
                    ChartStyle.color(group.getKey(), 0),
                    0.35,
                    0);
            medians.post(percentile.evaluate(sorted, 50), y - 0.3, y + 0.3);
            whiskers.bar(reach.getMin(), low, y)
                    .bar(high, reach.getMax(), y)
                    .post(reach.getMin(), y - 0.12, y + 0.12)
                    .post(reach.getMax(), y - 0.12, y + 0.12);
            Arrays.stream(Thinning.even(beyond.length, MAX_OUTLIERS)).forEach(i -> outliers.add(beyond[i], y));
        });
        if (!medians.isEmpty()) {
            ChartStyle.line(chart, "whiskers", whiskers, Palette.MUTED, 1.2, 0);
            ChartStyle.line(chart, "median", medians, Palette.INK, 2.2, 0);
        }
        if (!outliers.isEmpty()) {
            ChartStyle.dots(chart, "outliers", outliers, Palette.translucent(Palette.MUTED, 0.7), SeriesMarkers.CIRCLE);
        }
        source.finish(
                chart,
                column,
                column,
                source.by().orElse(""),
                groups.note(),
                outliers.size() >= MAX_OUTLIERS ? "up to " + MAX_OUTLIERS + " outliers each" : "",
                PlotSource.missing(values));
        chart.getStyler().setLegendVisible(false);
        return ChartStyle.withRows(chart, labels);
    }
}
