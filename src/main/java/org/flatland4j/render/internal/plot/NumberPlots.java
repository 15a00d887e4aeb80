package org.flatland4j.render.internal.plot;

import java.awt.Color;
import java.awt.geom.Point2D;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flatland4j.analysis.internal.frames.Columns;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Seeds;
import org.flatland4j.base.internal.Text;
import org.flatland4j.render.internal.chart.Bins;
import org.flatland4j.render.internal.chart.ChartStyle;
import org.flatland4j.render.internal.chart.Points;
import org.flatland4j.render.internal.svg.Palette;
import org.flatland4j.render.internal.svg.Thinning;
import org.flatland4j.render.internal.xchart.CaptionedXYChart;
import org.flatland4j.render.internal.xchart.Captions;
import org.flatland4j.render.internal.xchart.LineNames;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.markers.SeriesMarkers;
import tech.tablesaw.api.DateColumn;
import tech.tablesaw.api.DateTimeColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** The charts of a table that have numbers on both axes. */
public final class NumberPlots {
    private static final int MAX_BINS = 500;
    private static final int MAX_LINE_POINTS = 4000;
    private static final int MAX_DOTS = 1500;
    private static final int MAX_LINES = 100;
    /** Where bars begin on a logarithmic axis of counts, which has no 0. */
    private static final double LOG_GROUND = 0.5;

    private NumberPlots() {}

    /** A histogram with about so many bins of a round width, or with a fitting number of them. */
    public static XYChart histogram(PlotSource source, String column, OptionalInt bins) {
        if (bins.orElse(1) < 1 || bins.orElse(1) > MAX_BINS) {
            throw new FlatlandException(
                    "A histogram cannot have " + bins.getAsInt() + " bins.", "Give from 1 to " + MAX_BINS + ".");
        }
        PlotOptions options = source.options();
        double[] given = Columns.numbers(source.table(), column);
        // On a logarithmic axis the bins are equal in the logarithms.
        double[] values = options.logX()
                ? Arrays.stream(PlotSource.showable(given, true))
                        .map(Math::log10)
                        .toArray()
                : given;
        double[] present =
                Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
        XYChart chart = new CaptionedXYChart(ChartStyle.WIDTH, ChartStyle.HEIGHT);
        Groups groups = source.groups(column, ChartStyle.COLORS.size(), Groups.Rest.POOLED);
        if (present.length > 0) {
            Bins axis = Bins.covering(present, bins);
            boolean alone = groups.rows().size() == 1;
            groups.forEach((group, number) -> {
                Points outline = axis.outline(axis.count(PlotSource.present(values, group.getValue())), alone);
                ChartStyle.area(
                        chart,
                        group.getKey(),
                        Points.of(
                                Arrays.stream(outline.xs())
                                        .map(x -> options.logX() ? Math.pow(10, x) : x)
                                        .toArray(),
                                Arrays.stream(outline.ys())
                                        .map(count -> options.logY() ? Math.max(LOG_GROUND, count) : count)
                                        .toArray()),
                        ChartStyle.color(group.getKey(), number),
                        alone ? 0.55 : 0.3,
                        number);
            });
        }
        return source.finish(
                chart,
                "Distribution of " + column,
                column,
                "count",
                groups.note(),
                PlotSource.missing(given),
                PlotSource.unshowable(given, options.logX(), column));
    }

    /** A line for each group and column. Rows with the same x give their mean. */
    public static XYChart line(PlotSource source, String x, List<String> columns) {
        PlotOptions options = source.options();
        XYChart chart = new CaptionedXYChart(ChartStyle.WIDTH, ChartStyle.HEIGHT);
        double[] givenXs = xValues(source, x, chart);
        double[] xs = PlotSource.showable(givenXs, options.logX());
        Groups groups = source.groups("", Math.max(1, MAX_LINES / columns.size()), Groups.Rest.LEFT_OUT);
        int lines = Math.max(1, columns.size() * groups.rows().size());
        boolean many = lines > ChartStyle.COLORS.size();
        LineNames names = new LineNames(1);
        Captions captions =
                Captions.of(chart).note(groups.note()).note(PlotSource.unshowable(givenXs, options.logX(), x));
        for (int nth = 0; nth < columns.size(); nth++) {
            String column = columns.get(nth);
            double[] ys = Columns.numbers(source.table(), column);
            int before = nth * groups.rows().size();
            groups.forEach((group, inColumn) -> {
                Points means = means(xs, ys, group.getValue());
                double[] shown = PlotSource.showable(means.ys(), options.logY());
                int[] kept = Thinning.peaks(shown, Math.max(4, MAX_LINE_POINTS / lines));
                captions.note(kept.length < means.size() ? "Dense lines are reduced to their highs and lows." : "");
                captions.note(
                        Arrays.stream(means.ys()).filter(Double::isFinite).count()
                                        < PlotSource.present(ys, group.getValue())
                                                .count()
                                ? "Rows with the same " + x + " give their mean."
                                : "");
                captions.note(
                        options.logY() && Arrays.stream(means.ys()).anyMatch(y -> y <= 0)
                                ? "Points at or below 0 are left out of the logarithmic axis."
                                : "");
                Points points = Points.of(Thinning.pick(means.xs(), kept), Thinning.pick(shown, kept));
                if (!points.isEmpty()) {
                    String name = source.by().isEmpty()
                            ? column
                            : columns.size() == 1 ? group.getKey() : group.getKey() + ": " + column;
                    int number = before + inColumn;
                    Color color = ChartStyle.color(name, number);
                    ChartStyle.line(chart, name, points, color, many ? 1.1 : 1.8, many ? 0 : number)
                            .setMarker(kept.length <= (many ? 1 : 25) ? ChartStyle.marker(number) : SeriesMarkers.NONE);
                    names.add(name, color, points.xs(), points.ys());
                }
            });
        }
        String subject = String.join(", ", columns);
        source.finish(chart, subject + " against " + x, x, subject);
        if (many) {
            // A legend cannot tell so many colours apart.
            chart.getStyler().setLegendVisible(false);
            chart.addAnnotation(names);
        }
        return chart;
    }

    private static Points means(double[] xs, double[] ys, int[] rows) {
        SortedMap<Double, DoubleSummaryStatistics> atX = new TreeMap<>();
        for (int row : rows) {
            if (!Double.isNaN(xs[row])) {
                DoubleSummaryStatistics values = atX.computeIfAbsent(xs[row], key -> new DoubleSummaryStatistics());
                if (!Double.isNaN(ys[row])) {
                    values.accept(ys[row]);
                }
            }
        }
        Points points = new Points();
        atX.forEach((x, values) -> points.add(x, values.getCount() == 0 ? Double.NaN : values.getAverage()));
        return points;
    }

    /** A dot for each row, or for an even sample of them that has the extremes. */
    public static XYChart scatter(PlotSource source, String x, String y) {
        XYChart chart = new CaptionedXYChart(ChartStyle.WIDTH, ChartStyle.HEIGHT);
        double[] givenXs = xValues(source, x, chart);
        double[] givenYs = Columns.numbers(source.table(), y);
        double[] xs = PlotSource.showable(givenXs, source.options().logX());
        double[] ys = PlotSource.showable(givenYs, source.options().logY());
        Groups groups = source.groups(y, ChartStyle.COLORS.size(), Groups.Rest.POOLED);
        // Markers other than circles take more room in the file.
        int budget = groups.rows().size() == 1 ? MAX_DOTS : MAX_DOTS / 2;
        Map<String, int[]> distinct = new HashMap<>();
        groups.rows().forEach((name, rows) -> {
            Set<Point2D> seen = new HashSet<>();
            distinct.put(
                    name,
                    Arrays.stream(rows)
                            .filter(row ->
                                    !Double.isNaN(xs[row] + ys[row]) && seen.add(new Point2D.Double(xs[row], ys[row])))
                            .toArray());
        });
        long complete =
                distinct.values().stream().mapToLong(rows -> rows.length).sum();
        groups.forEach((group, number) -> {
            int[] rows = Objects.requireNonNull(distinct.get(group.getKey()));
            int[] kept =
                    complete <= budget ? rows : sample(rows, (int) (budget * (long) rows.length / complete), xs, ys);
            if (kept.length > 0) {
                ChartStyle.dots(
                        chart,
                        group.getKey(),
                        Points.of(Thinning.pick(xs, kept), Thinning.pick(ys, kept)),
                        Palette.translucent(ChartStyle.color(group.getKey(), number), 0.75),
                        ChartStyle.marker(number));
            }
        });
        return source.finish(
                chart,
                y + " against " + x,
                x,
                y,
                groups.note(),
                complete > budget ? "Dense points are sampled, and the sample has the extremes." : "",
                PlotSource.missing(givenXs, givenYs),
                PlotSource.unshowable(givenXs, source.options().logX(), x),
                PlotSource.unshowable(givenYs, source.options().logY(), y));
    }

    /** Chosen by a fixed hash, because every n-th row of a frame can be the same train. */
    private static int[] sample(int[] rows, int size, double[] xs, double[] ys) {
        IntStream extremes = Stream.of(xs, ys)
                .flatMapToInt(values -> Arrays.stream(Thinning.peaks(Thinning.pick(values, rows), 4)))
                .map(i -> rows[i]);
        return IntStream.concat(
                        extremes,
                        Arrays.stream(rows).filter(row -> Math.floorMod(Seeds.derive(0, row), rows.length) < size))
                .sorted()
                .distinct()
                .toArray();
    }

    /** Numbers as they are; dates and times as days, with the axis labelled to match. */
    private static double[] xValues(PlotSource source, String name, XYChart chart) {
        Table table = source.table();
        Column<?> column = Columns.named(table, name);
        if (!(column instanceof DateColumn || column instanceof DateTimeColumn)) {
            return Columns.numbers(table, name);
        }
        if (source.options().logX()) {
            throw new FlatlandException(
                    "The dates in " + Text.quote(name) + " cannot go on a logarithmic axis.", "Leave out logX().");
        }
        DateTimeColumn times = column instanceof DateColumn dates ? dates.atStartOfDay() : (DateTimeColumn) column;
        // XChart needs labels that are short and all different.
        boolean brief = times.isEmpty()
                || times.countMissing() == times.size()
                || Duration.between(times.min(), times.max()).toMinutes() < 10;
        chart.setCustomXAxisTickLabelsFormatter(days -> {
            LocalDateTime time =
                    LocalDateTime.ofInstant(Instant.ofEpochMilli(Math.round(days * 86_400_000)), ZoneOffset.UTC);
            return brief && column instanceof DateTimeColumn
                    ? time.toLocalTime().toString()
                    : time.withNano(0).toString().replaceFirst("T00:00$", "").replace('T', ' ');
        });
        return IntStream.range(0, times.size())
                .mapToDouble(row ->
                        column.isMissing(row) ? Double.NaN : times.get(row).toEpochSecond(ZoneOffset.UTC) / 86_400.0)
                .toArray();
    }
}
