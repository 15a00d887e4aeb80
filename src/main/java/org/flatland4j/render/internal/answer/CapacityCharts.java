package org.flatland4j.render.internal.answer;

import java.awt.BasicStroke;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.flatland4j.analysis.internal.capacity.Compression;
import org.flatland4j.analysis.internal.capacity.LineCapacity;
import org.flatland4j.analysis.internal.capacity.Stairway;
import org.flatland4j.analysis.internal.statistics.Estimate;
import org.flatland4j.render.internal.chart.ChartStyle;
import org.flatland4j.render.internal.chart.ClockAxis;
import org.flatland4j.render.internal.chart.Points;
import org.flatland4j.render.internal.svg.Palette;
import org.flatland4j.render.internal.xchart.CaptionedXYChart;
import org.flatland4j.render.internal.xchart.Captions;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.knowm.xchart.XYChart;

/** The pictures of a line's capacity use. */
public final class CapacityCharts {
    private static final int MAX_TRAINS = 120;

    private CapacityCharts() {}

    /** Each section's occupancy, against UIC's limits. */
    public static XYChart occupancy(LineCapacity line) {
        XYChart chart = RowChart.bars(
                "How full is the line?",
                "% of the time that the compressed trains take",
                line.sections.stream()
                        .map(section -> new RowChart.Row(
                                section.section().name(), Estimate.exactly(100 * line.occupancy(section)), ""))
                        .toList());
        chart.getStyler().setXAxisMax(100 * Math.max(1, line.occupancy(line.fullest())));
        return RowChart.marking(
                RowChart.marking(chart, "limit over a day", 100 * LineCapacity.DAILY_LIMIT, 2),
                "limit in the peak hour",
                100 * LineCapacity.PEAK_LIMIT,
                1);
    }

    /** The blocking times of the fullest section, as they were run or compressed. */
    public static XYChart blockingTimes(LineCapacity line, boolean compressed) {
        Compression fullest = line.fullest();
        ScenarioSpec spec = line.simulation.spec();
        DoubleUnaryOperator distance =
                cells -> spec.clock().map(clock -> clock.kilometres(cells)).orElse(cells);
        XYChart chart = ChartStyle.apply(
                new CaptionedXYChart(ChartStyle.WIDTH, 290),
                "Blocking times on " + fullest.section().name() + (compressed ? ", compressed" : ", as run"),
                "step",
                (spec.clock().isPresent() ? "km" : "cells") + " from "
                        + fullest.section().from());
        List<Stairway> stairways = compressed ? fullest.compressed() : fullest.asRun();
        for (boolean forward : new boolean[] {true, false}) {
            Points boxes = new Points();
            stairways.stream()
                    .limit(MAX_TRAINS)
                    .filter(stairway -> stairway.isForward() == forward)
                    .flatMap(stairway -> stairway.blocks().stream())
                    .forEach(block -> boxes.box(
                            block.from(),
                            distance.applyAsDouble(block.near()),
                            block.until(),
                            distance.applyAsDouble(block.far())));
            if (!boxes.isEmpty()) {
                ChartStyle.area(
                                chart,
                                "to "
                                        + (forward
                                                ? fullest.section().to()
                                                : fullest.section().from()),
                                boxes,
                                forward ? Palette.BLUE : Palette.ORANGE,
                                0.35,
                                0)
                        .setLineStyle(new BasicStroke(0.6f));
            }
        }
        if (compressed) {
            ChartStyle.line(
                    chart,
                    "occupied until",
                    new Points()
                            .post(
                                    line.first + fullest.occupied(),
                                    0,
                                    distance.applyAsDouble(fullest.section().length())),
                    Palette.INK,
                    1.6,
                    1);
        }
        chart.getStyler()
                .setXAxisMin((double) line.first)
                .setXAxisMax(Math.max(line.end, line.first + fullest.occupied()));
        Captions.of(chart)
                .note(
                        stairways.size() > MAX_TRAINS
                                ? "The first " + MAX_TRAINS + " of " + stairways.size() + " trains are shown."
                                : "");
        return ClockAxis.on(chart, spec);
    }
}
