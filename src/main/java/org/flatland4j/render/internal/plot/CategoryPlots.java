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
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.render.internal.chart.ChartStyle;
import org.flatland4j.render.internal.chart.Points;
import org.flatland4j.render.internal.svg.Palette;
import org.flatland4j.render.internal.svg.Pen;
import org.flatland4j.render.internal.svg.Thinning;
import org.flatland4j.render.internal.xchart.CaptionedCategoryChart;
import org.flatland4j.render.internal.xchart.CaptionedXYChart;
import org.flatland4j.render.internal.xchart.Captions;
import org.knowm.xchart.CategoryChart;
import org.knowm.xchart.CategorySeries;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** The charts of a table that have categories on one axis. */
public final class CategoryPlots {
    private static final int MAX_BARS = 30;
    private static final int MAX_BOXES = 50;
    private static final int MAX_OUTLIERS = 50;

    private CategoryPlots() {}

    /** A bar for each category: the mean of a column, or else the number of rows. */
    public static CategoryChart bar(PlotSource source, String category, Optional<String> column) {
        PlotSource.requireLinear(source.options().logX(), "bar chart", "Use logY() for the heights of the bars.");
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
        CategoryChart chart = new CaptionedCategoryChart(ChartStyle.WIDTH, ChartStyle.HEIGHT);
        Groups groups = source.groups(
                column.orElse("rows"),
                ChartStyle.COLORS.size(),
                column.isEmpty() ? Groups.Rest.POOLED : Groups.Rest.LEFT_OUT);
        boolean logarithmic = source.options().logY();
        groups.forEach((group, number) -> {
            BitSet members = Groups.asSet(group.getValue());
            double[] given = shown.stream()
                    .mapToDouble(entry -> height.applyAsDouble(
                            Arrays.stream(entry.getValue()).filter(members::get).toArray()))
                    .toArray();
            double[] heights = PlotSource.showable(given, logarithmic);
            if (logarithmic && column.isPresent() && Arrays.stream(given).anyMatch(value -> value <= 0)) {
                Captions.of(chart).note("Bars at or below 0 are left out of the logarithmic axis.");
            }
            if (!Arrays.stream(heights).allMatch(Double::isNaN)) {
                chart.addSeries(
                                ChartStyle.unused(chart, group.getKey()),
                                labels,
                                Arrays.stream(heights)
                                        .mapToObj(value -> Double.isNaN(value) ? null : value)
                                        .toList())
                        .setFillColor(ChartStyle.color(group.getKey(), number));
            }
        });
        boolean means = groups.rows().values().stream().map(Groups::asSet).anyMatch(members -> shown.stream()
                .anyMatch(entry ->
                        Arrays.stream(entry.getValue()).filter(members::get).count() > 1));
        String measure = column.map(name -> (means ? "mean " : "") + name).orElse("rows");
        source.finish(
                chart,
                measure + " per " + category,
                category,
                measure,
                shown.size() < all.size()
                        ? "The " + shown.size() + " largest of " + Text.grouped(all.size()) + " categories are shown."
                        : "",
                groups.note(),
                values.map(PlotSource::missing).orElse(""));
        if (logarithmic) {
            chart.getSeriesCollection().stream()
                    .mapToDouble(CategorySeries::getYMin)
                    .min()
                    .ifPresent(lowest -> chart.getStyler().setYAxisMin(powerOfTenBelow(lowest)));
        }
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
        PlotSource.requireLinear(source.options().logY(), "box plot", "Its boxes lie on their sides, so use logX().");
        double[] values = Columns.numbers(source.table(), column);
        if (source.options().logX() && Arrays.stream(values).anyMatch(value -> value <= 0)) {
            throw new FlatlandException(
                    Text.quote(column) + " has values at or below 0, and without them its quartiles would be wrong.",
                    "Leave out logX(), or choose the rows above 0 yourself.");
        }
        Groups groups = source.groups(column, MAX_BOXES, Groups.Rest.LEFT_OUT);
        List<String> labels = List.copyOf(groups.rows().keySet());
        XYChart chart = new CaptionedXYChart(
                ChartStyle.WIDTH, Math.max(200, ChartStyle.MARGINS + (labels.size() <= 16 ? 32 : 16) * labels.size()));
        Points whiskers = new Points();
        Points medians = new Points();
        Points outliers = new Points();
        int outliersEach = labels.size() <= 16 ? MAX_OUTLIERS : MAX_OUTLIERS / 4;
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
            Captions.of(chart)
                    .note(
                            beyond.length > outliersEach
                                    ? "A box shows up to " + outliersEach + " of its outliers."
                                    : "");
            Arrays.stream(Thinning.even(beyond.length, outliersEach)).forEach(i -> outliers.add(beyond[i], y));
        });
        if (!medians.isEmpty()) {
            ChartStyle.line(chart, "whiskers", whiskers, Palette.MUTED, 1.2, 0);
            ChartStyle.line(chart, "median", medians, Palette.INK, 2.2, 0);
        }
        if (!outliers.isEmpty()) {
            ChartStyle.dots(chart, "outliers", outliers, Palette.translucent(Palette.MUTED, 0.7), SeriesMarkers.CIRCLE);
        }
        source.finish(chart, column, column, source.by().orElse(""), groups.note(), PlotSource.missing(values));

        chart.getStyler().setLegendVisible(false);
        ChartStyle.withRows(chart, labels)
                .getStyler()
                .setYAxisTitleVisible(!source.options().yLabel().isEmpty());
        return chart;
    }

    /** Where bars begin on a logarithmic axis, well below the lowest, so that small differences stay small. */
    static double powerOfTenBelow(double value) {
        return Math.pow(10, Math.floor(Math.log10(value / 3)));
    }
}
