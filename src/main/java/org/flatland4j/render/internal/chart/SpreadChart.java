package org.flatland4j.render.internal.chart;

import java.awt.Color;
import java.util.List;
import org.flatland4j.analysis.internal.delays.Delay;
import org.flatland4j.analysis.internal.delays.KnockOnTree;
import org.flatland4j.render.internal.svg.Palette;
import org.flatland4j.render.internal.xchart.CaptionedXYChart;
import org.flatland4j.render.internal.xchart.Captions;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** The tree of knock-on delays from one incident, against time. */
public final class SpreadChart {
    private static final int MAX_TRAINS = 40;
    private static final int ROW = 22;

    private SpreadChart() {}

    /** A row for each train, below the one that delayed it. */
    public static XYChart of(KnockOnTree tree) {
        ScenarioSpec spec = tree.simulation.spec();
        List<KnockOnTree.Branch> shown = tree.branches.subList(0, Math.min(MAX_TRAINS, tree.branches.size()));
        List<Integer> trains = shown.stream().map(KnockOnTree.Branch::train).toList();
        Points struck = new Points();
        Points knockOn = new Points();
        Points absorbed = new Points();
        Points late = new Points();
        Points links = new Points();
        for (int row = 0; row < shown.size(); row++) {
            KnockOnTree.Branch branch = shown.get(row);
            int first = branch.delays().get(0).firstStep();
            late.bar(first, branch.recovery().orElse(tree.simulation.time()), -row);
            for (Delay delay : branch.delays()) {
                (delay.category() == Delay.Category.ABSORBED
                                ? absorbed
                                : delay.category() == Delay.Category.KNOCK_ON ? knockOn : struck)
                        .bar(delay.firstStep(), delay.lastStep() + 1.0, -row);
            }
            if (trains.contains(branch.parent())) {
                int above = trains.indexOf(branch.parent());
                links.add(Math.min(first, shown.get(above).recovery().orElse(first)), -above)
                        .add(first, -row)
                        .add(first, Double.NaN);
            }
        }
        XYChart chart = ChartStyle.apply(
                new CaptionedXYChart(
                        ChartStyle.WIDTH + 80, Math.max(260, ChartStyle.MARGINS + 30 + ROW * shown.size())),
                "The spread of " + tree.subject + ": " + tree.summary(),
                "step",
                "train");
        add(chart, "running late", late, Palette.GREY, 2.5);
        add(chart, "struck itself", struck, Palette.VERMILION, 14);
        add(chart, "knock-on", knockOn, Palette.PURPLE, 12);
        add(chart, "knock-on, made up later", absorbed, Palette.tint(Palette.PURPLE, 0.45), 9);
        if (!links.isEmpty()) {
            ChartStyle.line(chart, "passed on", links, Palette.INK, 1, 0).setMarker(SeriesMarkers.CIRCLE);
        }
        tree.recovery()
                .ifPresent(step -> ChartStyle.line(
                        chart,
                        "recovered",
                        new Points().post(step, 0.5, 0.5 - Math.max(1, shown.size())),
                        Palette.GREEN,
                        1.8,
                        1));
        chart.getStyler().setMarkerSize(4);
        tree.sentences().stream().skip(1).forEach(Captions.of(chart)::note);
        Captions.of(chart)
                .note(
                        shown.size() < tree.branches.size()
                                ? "The first " + shown.size() + " of " + tree.branches.size() + " trains are shown."
                                : "");
        return ClockAxis.on(
                ChartStyle.withRows(
                        chart,
                        shown.stream()
                                .map(branch -> spec.train(branch.train()).name())
                                .toList()),
                spec);
    }

    private static void add(XYChart chart, String name, Points bars, Color color, double thickness) {
        if (!bars.isEmpty()) {
            ChartStyle.line(chart, name, bars, color, thickness, 0);
        }
    }
}
