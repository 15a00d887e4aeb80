package org.flatland4j.render.internal.answer;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.flatland4j.analysis.internal.answers.Days;
import org.flatland4j.analysis.internal.answers.DelayShares;
import org.flatland4j.analysis.internal.answers.PunctualityFigures;
import org.flatland4j.analysis.internal.answers.WaitingPlaces;
import org.flatland4j.analysis.internal.statistics.Estimate;
import org.flatland4j.base.internal.Text;
import org.flatland4j.rail.Cell;
import org.flatland4j.render.MapView;
import org.flatland4j.render.internal.chart.ChartStyle;
import org.flatland4j.render.internal.chart.Points;
import org.flatland4j.render.internal.map.Heat;
import org.flatland4j.render.internal.map.MapContent;
import org.flatland4j.render.internal.svg.Palette;
import org.flatland4j.render.internal.svg.Thinning;
import org.flatland4j.render.internal.xchart.Captions;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.scenario.internal.Times;
import org.knowm.xchart.XYChart;

/** The pictures of punctuality, of the causes of delay and of bottlenecks. */
public final class DayCharts {
    private static final int MAX_CURVES = 8;
    private static final int POINTS = 120;
    private static final double LEAST_SHARE_SHOWN = 0.005;

    private DayCharts() {}

    /** The share of trains that reach their target within each lateness. */
    public static XYChart punctuality(PunctualityFigures figures) {
        Times times = figures.days.times();
        XYChart chart = ChartStyle.xy(
                "How many trains arrive within what lateness?",
                times.unit() + " late at the target",
                "% of the trains");
        List<Days.Group> groups = figures.days.groups().stream()
                .limit(MAX_CURVES)
                .filter(group -> figures.atTargets(group).size() > 0)
                .toList();
        int most = (int) Math.max(
                5.0 * figures.threshold() + 10,
                groups.stream()
                        .mapToDouble(group -> figures.atTargets(group).quantile(0.95))
                        .max()
                        .orElse(0));
        for (Days.Group group : groups) {
            Points curve = new Points();
            Arrays.stream(Thinning.even(most + 1, POINTS))
                    .forEach(steps -> curve.add(
                            group.spec().times().amount(steps),
                            100 * figures.atTargets(group).shareWithin(steps)));
            int nth = groups.indexOf(group);
            ChartStyle.line(
                    chart,
                    group.label().isEmpty() ? "arrived" : group.label(),
                    curve,
                    ChartStyle.color("", nth),
                    2.2,
                    nth);
        }
        double lowest = groups.stream()
                .mapToDouble(group -> 100 * figures.atTargets(group).shareWithin(0))
                .min()
                .orElse(0);
        double bottom = Math.max(0, 5 * Math.floor(lowest / 5 - 0.2));
        ChartStyle.line(
                chart,
                "threshold",
                new Points().post(times.amount(figures.threshold()), bottom, 100),
                Palette.MUTED,
                1.2,
                2);
        chart.getStyler().setYAxisMin(bottom).setYAxisMax(100.0);
        Captions.of(chart)
                .note(
                        groups.stream()
                                        .anyMatch(group ->
                                                figures.atTargets(group).censored() > 0)
                                ? "A curve stays below 100% by the trains that have not arrived."
                                : "")
                .note(
                        figures.days.groups().size() > MAX_CURVES
                                ? "The first " + MAX_CURVES + " of "
                                        + figures.days.groups().size() + " groups are shown."
                                : "");
        return chart;
    }

    /** The share of punctual arrivals at each station. */
    public static XYChart stations(PunctualityFigures figures) {
        List<String> stations = figures.days.groups().stream()
                .flatMap(group -> figures.atStations(group).keySet().stream())
                .distinct()
                .toList();
        return RowChart.dots(
                "Arrivals " + figures.within() + ", by station",
                "% of the arrivals",
                stations.stream()
                        .flatMap(station -> figures.days.groups().stream()
                                .filter(group -> figures.atStations(group).containsKey(station))
                                .map(group -> new RowChart.Row(
                                        station,
                                        PunctualityFigures.share(
                                                        group,
                                                        Objects.requireNonNull(figures.atStations(group)
                                                                .get(station)))
                                                .map(share -> 100 * share),
                                        group.label())))
                        .toList());
    }

    /** What the lost time is put down to. */
    public static XYChart causes(DelayShares shares) {
        XYChart chart = RowChart.bars(
                "What is the lost time put down to?",
                shares.days.times().unit() + " that all trains lose in a day",
                shares.days.groups().stream()
                        .flatMap(group -> shares.of(group).stream()
                                .map(share ->
                                        new RowChart.Row(share.name(), inUnits(share.steps(), group), group.label())))
                        .toList());
        Captions.of(chart).note("Timetabled stops are left out.");
        return chart;
    }

    private static Estimate inUnits(Estimate steps, Days.Group group) {
        Times times = group.spec().times();
        return new Estimate(times.amount(steps.value()), times.amount(steps.low()), times.amount(steps.high()));
    }

    /** The time lost at each place, averaged over the groups that run on the first one's track. A station's is shown on all its platforms. */
    public static MapView bottlenecks(WaitingPlaces places) {
        ScenarioSpec spec = places.days.groups().get(0).spec();
        List<Days.Group> groups = places.days.groups().stream()
                .filter(group -> group.spec().rails().equals(spec.rails()))
                .toList();
        Map<Cell, Double> lost = new LinkedHashMap<>();
        groups.forEach(group -> places.of(group).stream()
                .filter(place -> place.share() >= LEAST_SHARE_SHOWN)
                .forEach(place -> lost.merge(
                        place.cell(),
                        group.spec().times().amount(place.steps().value()) / groups.size(),
                        Double::sum)));
        spec.stations().stream()
                .filter(station -> lost.containsKey(station.platforms().get(0)))
                .forEach(station -> station.platforms()
                        .forEach(cell ->
                                lost.put(cell, lost.get(station.platforms().get(0)))));
        return new MapView(MapContent.of(spec)
                .withOnly(List.of())
                .withHeat(new Heat(
                        spec.times().unit() + " lost" + (groups.get(0).days().size() > 1 ? " in a day" : ""), lost))
                .withTitle("Where trains wait"
                        + (places.days.groups().size() > 1
                                ? ", as the mean of " + Text.count(groups.size(), "group")
                                : "")));
    }
}
