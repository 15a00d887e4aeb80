package org.flatland4j.render.internal.chart;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.flatland4j.analysis.internal.incidents.Curve;
import org.flatland4j.analysis.internal.incidents.CurveFit;
import org.flatland4j.analysis.internal.incidents.DurationSample;
import org.flatland4j.base.internal.Text;
import org.flatland4j.render.internal.svg.Palette;
import org.flatland4j.render.internal.xchart.CaptionedXYChart;
import org.flatland4j.render.internal.xchart.Captions;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.markers.SeriesMarkers;
import tech.tablesaw.api.Table;

/** The charts of a log of incidents and of a fit to its durations. */
public final class IncidentCharts {
    private static final int MAX_POINTS = 300;
    private static final int CURVE_POINTS = 120;
    private static final int MAX_ROWS = 15;

    private IncidentCharts() {}

    /** The incidents in each hour of an average day. */
    public static XYChart byHour(Table hours) {
        XYChart chart = ChartStyle.xy("When incidents begin", "hour of the day", "incidents in that hour, per day");
        Points bars = new Points();
        Points intervals = new Points();
        for (int hour = 0; hour < hours.rowCount(); hour++) {
            bars.box(hour + 0.06, 0, hour + 0.94, hours.doubleColumn("perDay").get(hour));
            intervals.post(
                    hour + 0.5,
                    hours.doubleColumn("low").get(hour),
                    hours.doubleColumn("high").get(hour));
        }
        ChartStyle.area(chart, "observed", bars, Palette.BLUE, 0.45, 0);
        ChartStyle.line(chart, "95% interval", intervals, Palette.INK, 1.2, 0);
        chart.getStyler().setXAxisMin(0.0).setXAxisMax(24.0).setYAxisMin(0.0);
        return chart;
    }

    /** The most frequent values of a table's first column, with their counts. */
    public static XYChart counts(Table groups) {
        int shown = Math.min(MAX_ROWS, groups.rowCount());
        XYChart chart = ChartStyle.apply(
                new CaptionedXYChart(ChartStyle.WIDTH, Math.max(200, ChartStyle.MARGINS + 22 * shown)),
                groups.name(),
                "incidents",
                "");
        Points bars = new Points();
        IntStream.range(0, shown)
                .forEach(row -> bars.bar(0, groups.intColumn("incidents").getInt(row), -row));
        ChartStyle.line(chart, "incidents", bars, Palette.BLUE, 14, 0);
        chart.getStyler().setLegendVisible(false);
        Captions.of(chart)
                .note(
                        shown < groups.rowCount()
                                ? "The " + shown + " most frequent of " + groups.rowCount() + " are shown."
                                : "");
        return ChartStyle.withRows(
                chart,
                IntStream.range(0, shown)
                        .mapToObj(row -> groups.column(0).isMissing(row)
                                ? "(missing)"
                                : groups.column(0).getString(row))
                        .toList());
    }

    /** The observed durations against those that a curve gives for the same shares. */
    public static XYChart quantiles(DurationSample sample, Curve curve) {
        XYChart chart = logarithmic(
                "Q–Q plot of the " + Text.words(curve.family()) + " fit", "fitted minutes", "observed minutes");
        Points points = new Points();
        ends(sample)
                .forEach(at -> points.add(
                        curve.quantile(1 - (sample.survival(at - 1) + sample.survival(at)) / 2), sample.minutes(at)));
        DoubleSummaryStatistics range = DoubleStream.concat(Arrays.stream(points.xs()), Arrays.stream(points.ys()))
                .summaryStatistics();
        ChartStyle.line(
                chart,
                "perfect fit",
                new Points().add(range.getMin(), range.getMin()).add(range.getMax(), range.getMax()),
                Palette.MUTED,
                1.4,
                1);
        ChartStyle.dots(chart, "incidents", points, Palette.BLUE, SeriesMarkers.CIRCLE);
        Captions.of(chart)
                .note("Points above the line lasted longer than the fit expects. Equal durations share a point.");
        return chart;
    }

    /** The share that lasts longer than each duration, as observed and by each curve. */
    public static XYChart tail(DurationSample sample, List<CurveFit> fits) {
        XYChart chart = logarithmic("How likely is a long incident?", "minutes", "share that lasts longer");
        Points observed = new Points();
        ends(sample)
                .forEach(at -> observed.add(sample.minutes(at), (sample.survival(at - 1) + sample.survival(at)) / 2));
        double least = Math.pow(10, Math.floor(Math.log10(0.5 / sample.size())));
        ChartStyle.dots(chart, "observed", observed, Palette.INK, SeriesMarkers.CIRCLE);
        double from = sample.minutes(0);
        double ratio = 1.5 * sample.minutes(sample.distinct() - 1) / from;
        for (CurveFit fit : fits) {
            Points line = new Points();
            IntStream.rangeClosed(0, CURVE_POINTS)
                    .mapToDouble(nth -> from * Math.pow(ratio, (double) nth / CURVE_POINTS))
                    .filter(minutes -> fit.curve.survival(minutes) >= least)
                    .forEach(minutes -> line.add(minutes, fit.curve.survival(minutes)));
            int family = fit.curve.family().ordinal();
            boolean isBest = fit.equals(fits.get(0));
            if (!line.isEmpty()) {
                ChartStyle.line(
                        chart,
                        Text.words(fit.curve.family()) + (isBest ? " (best)" : ""),
                        line,
                        ChartStyle.COLORS.get(family),
                        isBest ? 2.8 : 1.4,
                        isBest ? 0 : 1 + family % 3);
            }
        }
        chart.getStyler().setYAxisMin(least).setYAxisMax(1.0).setMarkerSize(4);
        return chart;
    }

    /** The distinct durations at which an incident ended: all of the longest, and some of the rest. */
    private static IntStream ends(DurationSample sample) {
        int every = 1 + sample.distinct() / MAX_POINTS;
        return IntStream.range(0, sample.distinct())
                .filter(at -> sample.survival(at) < sample.survival(at - 1)
                        && (at % every == 0 || at >= sample.distinct() - MAX_POINTS / 5));
    }

    private static XYChart logarithmic(String title, String x, String y) {
        XYChart chart = ChartStyle.xy(title, x, y);
        chart.getStyler().setXAxisLogarithmic(true).setYAxisLogarithmic(true);
        return chart;
    }
}
