package org.flatland4j.render.internal.answer;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.flatland4j.analysis.internal.statistics.Estimate;
import org.flatland4j.render.internal.chart.ChartStyle;
import org.flatland4j.render.internal.chart.Points;
import org.flatland4j.render.internal.svg.Palette;
import org.flatland4j.render.internal.xchart.CaptionedXYChart;
import org.flatland4j.render.internal.xchart.Captions;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;

/** A chart with a named row for each estimate: a bar or a dot, and its 95% interval. */
final class RowChart {
    private static final int MAX_ROWS = 32;
    private static final int ROW = 22;

    /** An estimate, and the series whose colour it has. */
    record Row(String label, Estimate estimate, String series) {}

    private RowChart() {}

    static XYChart bars(String title, String axis, List<Row> rows) {
        XYChart chart = of(title, axis, rows, true);
        chart.getStyler().setXAxisMin(0.0);
        return chart;
    }

    static XYChart dots(String title, String axis, List<Row> rows) {
        return of(title, axis, rows, false);
    }

    private static XYChart of(String title, String axis, List<Row> all, boolean asBars) {
        List<Row> rows = all.subList(0, Math.min(MAX_ROWS, all.size()));
        XYChart chart = ChartStyle.apply(
                new CaptionedXYChart(ChartStyle.WIDTH, Math.max(210, ChartStyle.MARGINS + 20 + ROW * rows.size())),
                title,
                axis,
                "");
        Map<String, Points> series = new LinkedHashMap<>();
        Points intervals = new Points();
        for (int at = 0; at < rows.size(); at++) {
            Estimate estimate = rows.get(at).estimate;
            if (Double.isFinite(estimate.value())) {
                Points own = series.computeIfAbsent(rows.get(at).series, name -> new Points());
                if (asBars) {
                    own.bar(0, estimate.value(), -at);
                } else {
                    own.add(estimate.value(), -at);
                }
            }
            if (estimate.low() < estimate.high()) {
                intervals.bar(estimate.low(), estimate.high(), -at);
            }
        }
        List<String> names = List.copyOf(series.keySet());
        series.forEach((name, points) -> {
            int group = names.indexOf(name);
            XYSeries drawn = asBars
                    ? ChartStyle.line(
                            chart,
                            name.isEmpty() ? "estimate" : name,
                            points,
                            Palette.tint(ChartStyle.color(name, group), 0.75),
                            13,
                            0)
                    : ChartStyle.dots(
                            chart,
                            name.isEmpty() ? "estimate" : name,
                            points,
                            ChartStyle.color(name, group),
                            ChartStyle.marker(group));
            drawn.setShowInLegend(!name.isEmpty());
        });
        if (!intervals.isEmpty()) {
            ChartStyle.line(chart, "95% interval", intervals, Palette.INK, 1.4, 0)
                    .setShowInLegend(false);
        }
        chart.getStyler().setMarkerSize(9).setLegendVisible(names.stream().anyMatch(name -> !name.isEmpty()));
        Captions.of(chart)
                .note(intervals.isEmpty() ? "" : "The thin lines are 95% intervals.")
                .note(
                        rows.size() < all.size()
                                ? "The first " + rows.size() + " of " + all.size() + " rows are shown."
                                : "");
        return ChartStyle.withRows(chart, rows.stream().map(Row::label).toList());
    }

    /** Adds an upright line through all rows. */
    static XYChart marking(XYChart chart, String name, double value, int pattern) {
        ChartStyle.line(
                        chart,
                        name,
                        new Points()
                                .post(
                                        value,
                                        chart.getStyler().getYAxisMin(),
                                        chart.getStyler().getYAxisMax()),
                        Palette.MUTED,
                        1.3,
                        pattern)
                .setShowInLegend(pattern > 0);
        chart.getStyler().setLegendVisible(chart.getStyler().isLegendVisible() || pattern > 0);
        return chart;
    }
}
