package org.flatland4j.render.internal.answer;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.flatland4j.analysis.internal.answers.BadDays;
import org.flatland4j.analysis.internal.answers.BufferSearch;
import org.flatland4j.analysis.internal.answers.Crossings;
import org.flatland4j.analysis.internal.answers.Sensitivity;
import org.flatland4j.analysis.internal.frames.Call;
import org.flatland4j.analysis.internal.statistics.Estimate;
import org.flatland4j.analysis.internal.study.Differences;
import org.flatland4j.analysis.internal.study.Samples;
import org.flatland4j.base.internal.Text;
import org.flatland4j.render.internal.chart.ChartStyle;
import org.flatland4j.render.internal.chart.IntervalCharts;
import org.flatland4j.render.internal.chart.Points;
import org.flatland4j.render.internal.svg.Palette;
import org.flatland4j.render.internal.xchart.Captions;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** The pictures of differences, tails, crossings, sensitivity and buffer time. */
public final class StudyCharts {
    private static final int MAX_CURVES = 8;
    private static final int POINTS = 150;

    private StudyCharts() {}

    /** Each pair's difference. */
    public static XYChart differences(Differences differences) {
        return RowChart.marking(
                RowChart.dots(
                        "Differences in " + differences.measure() + " on the same seeds",
                        "difference in " + differences.measure(),
                        differences.pairs.stream()
                                .map(pair -> new RowChart.Row(
                                        differences.label(pair),
                                        pair.estimate(),
                                        differences.isClear(pair) ? "clear" : "may be chance"))
                                .toList()),
                "no difference",
                0,
                0);
    }

    /** The chance of a day that is at least as bad as each value. */
    public static XYChart tails(BadDays tails) {
        Samples samples = tails.samples();
        XYChart chart = ChartStyle.xy(
                "How likely is a bad day?",
                samples.measure,
                "chance of that or " + (tails.isLowBad() ? "less" : "more"));
        List<Integer> groups = samples.groups().stream()
                .filter(group -> samples.of(group).length > 0)
                .limit(MAX_CURVES)
                .toList();
        for (int group : groups) {
            double[] bad = tails.badness(group);
            SortedMap<Double, Estimate> chances = new TreeMap<>();
            // Ranks that grow by a factor keep all of the worst days, and few of the rest.
            IntStream.rangeClosed(0, POINTS)
                    .map(nth -> bad.length - (int) Math.round(Math.pow(bad.length, (double) nth / POINTS)))
                    .distinct()
                    .forEach(at -> chances.computeIfAbsent(
                            tails.signed(bad[at]),
                            value -> Estimate.ofShare(
                                    (int) Arrays.stream(bad)
                                            .filter(other -> other >= bad[at])
                                            .count(),
                                    bad.length)));
            String label = samples.label(group, -1);
            IntervalCharts.addBand(chart, label.isEmpty() ? "observed" : label, chances, groups.indexOf(group));
        }
        int most = groups.stream()
                .mapToInt(group -> samples.of(group).length)
                .max()
                .orElse(1);
        chart.getStyler()
                .setYAxisLogarithmic(true)
                .setYAxisMin(Math.pow(10, Math.floor(Math.log10(0.5 / most))))
                .setYAxisMax(1.0);
        Captions.of(chart)
                .note("A band is the 95% interval at each value.")
                .note(
                        samples.groups().size() > MAX_CURVES
                                ? "The first " + MAX_CURVES + " of "
                                        + samples.groups().size() + " groups are shown."
                                : "");
        return chart;
    }

    /** The means along the setting, and where they cross. */
    public static XYChart crossings(Crossings crossings) {
        XYChart chart = ChartStyle.xy(
                "Where does " + crossings.samples.measure + " cross " + Text.number(crossings.threshold) + "?",
                crossings.setting,
                crossings.samples.measure);
        List<Crossings.Series> shown = crossings.series.stream()
                .filter(series -> !series.means().isEmpty())
                .limit(MAX_CURVES)
                .toList();
        Points found = new Points();
        for (Crossings.Series series : shown) {
            IntervalCharts.addBand(
                    chart, series.label().isEmpty() ? "mean" : series.label(), series.means(), shown.indexOf(series));
            if (Double.isFinite(series.at().value())) {
                found.add(series.at().value(), crossings.threshold);
            }
        }
        shown.stream()
                .findFirst()
                .ifPresent(series -> ChartStyle.line(
                        chart,
                        "threshold",
                        new Points()
                                .bar(series.means().firstKey(), series.means().lastKey(), crossings.threshold),
                        Palette.MUTED,
                        1.3,
                        2));
        if (!found.isEmpty()) {
            ChartStyle.dots(chart, "crossing", found, Palette.VERMILION, SeriesMarkers.DIAMOND);
        }
        chart.getStyler().setMarkerSize(8);
        Captions.of(chart).note("A band is the 95% interval of the mean.");
        return chart;
    }

    /** Each effect's share. */
    public static XYChart sensitivity(Sensitivity sensitivity) {
        return RowChart.bars(
                "What matters for " + sensitivity.samples.measure + "?",
                "% of the variance between the means",
                sensitivity.terms.stream()
                        .map(term -> new RowChart.Row(term.name(), term.index().map(share -> 100 * share), ""))
                        .toList());
    }

    /** The buffer time before each station, for all trains together. */
    public static XYChart buffers(BufferSearch search) {
        boolean byStation =
                search.calls.stream().anyMatch(call -> call.kind() == Call.Kind.STOP && call.station() != null);
        Map<String, Double> sums = new LinkedHashMap<>();
        IntStream.range(0, search.calls.size())
                .filter(at -> search.calls.get(at).kind() != Call.Kind.START)
                .forEach(at -> {
                    Call call = search.calls.get(at);
                    sums.merge(
                            byStation
                                    ? "before "
                                            + Objects.requireNonNullElse(
                                                    call.station(), call.cell().toString())
                                    : call.train().name(),
                            search.spec.times().amount(search.buffer(at)),
                            Double::sum);
                });
        return RowChart.bars(
                "Where the buffer time goes",
                search.spec.times().unit() + (byStation ? ", for all trains together" : ""),
                sums.entrySet().stream()
                        .sorted(Comparator.comparingDouble(sum -> -sum.getValue()))
                        .map(sum -> new RowChart.Row(sum.getKey(), Estimate.exactly(sum.getValue()), ""))
                        .toList());
    }
}
