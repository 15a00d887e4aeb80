package org.flatland4j.render.internal.chart;

import java.awt.Color;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.flatland4j.base.internal.Text;
import org.flatland4j.render.internal.svg.Palette;
import org.flatland4j.render.internal.svg.Pen;
import org.flatland4j.render.internal.svg.Thinning;
import org.flatland4j.render.internal.svg.TrainSymbol;
import org.flatland4j.render.internal.xchart.Captions;
import org.flatland4j.scenario.ScheduledTrain;
import org.flatland4j.sim.internal.Simulation;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.Styler;

/** Charts of all trains together over time. */
public final class FleetCharts {
    private static final int MAX_POINTS = 500;
    private static final List<TrainSymbol> TOP_DOWN = List.of(
            TrainSymbol.WAITING,
            TrainSymbol.BROKEN_OFF_MAP,
            TrainSymbol.READY,
            TrainSymbol.MOVING,
            TrainSymbol.STOPPED,
            TrainSymbol.BROKEN,
            TrainSymbol.DEADLOCKED,
            TrainSymbol.DONE);

    private FleetCharts() {}

    /** Trains per state, stacked: each series holds the top edge of its band. */
    public static XYChart states(Simulation simulation) {
        int first = simulation.firstStep();
        int trains = simulation.trainCount();
        int[] shown = Thinning.even(simulation.time() - first + 1, MAX_POINTS);
        double[] steps = Arrays.stream(shown).mapToDouble(at -> first + at).toArray();
        double[][] tops = new double[TOP_DOWN.size() + 1][shown.length];
        simulation.replay((rows, step) -> {
            int at = Arrays.binarySearch(shown, step - first);
            for (int train = 0; at >= 0 && train < trains; train++) {
                for (int band = TOP_DOWN.indexOf(TrainSymbol.of(
                                rows.state(train), simulation.deadlocks().since(train) <= step));
                        band >= 0;
                        band--) {
                    tops[band][at]++;
                }
            }
        });
        XYChart chart = ChartStyle.xy("Trains per state", "step", "trains");
        Captions.of(chart).legendTitle("state");
        chart.getStyler().setYAxisMin(0.0).setPlotGridLinesVisible(false).setPlotBorderVisible(false);
        for (int band = 0; band < TOP_DOWN.size(); band++) {
            TrainSymbol symbol = TOP_DOWN.get(band);
            if (!Arrays.equals(tops[band], tops[band + 1])) {
                Points outline = new Points();
                for (int at : Thinning.corners(tops[band], 0)) {
                    outline.add(steps[at], tops[band][at]);
                }
                // Each band reaches down to the ground, and the next one covers it, so that no seams show.
                ChartStyle.area(
                        chart, symbol.label, outline.add(simulation.time(), 0).add(first, 0), symbol.color(), 1, 0);
                label(chart, symbol, steps, tops[band], tops[band + 1], trains);
            }
        }
        return ClockAxis.on(wholeNumbers(chart, trains), simulation.spec());
    }

    /** Names a band where it has the most room, if it has enough. */
    private static void label(
            XYChart chart, TrainSymbol symbol, double[] steps, double[] top, double[] bottom, int trains) {
        int reach = (int) Math.ceil(steps.length * Pen.width(symbol.label, 12) / 1100);
        double most = 0.05 * trains;
        ChartLabel best = null;
        for (int at = reach; at < steps.length - reach; at++) {
            double ceiling =
                    Arrays.stream(top, at - reach, at + reach + 1).min().orElseThrow();
            double floor =
                    Arrays.stream(bottom, at - reach, at + reach + 1).max().orElseThrow();
            if (ceiling - floor > most) {
                most = ceiling - floor;
                boolean light = symbol == TrainSymbol.STOPPED || symbol.isHollow();
                best = ChartLabel.centred(
                        symbol.label, steps[at], (ceiling + floor) / 2, light ? Palette.INK : Color.WHITE);
            }
        }
        if (best != null) {
            chart.addAnnotation(best);
        }
    }

    /** Arrivals so far, against the timetable's deadlines. */
    public static XYChart arrivals(Simulation simulation) {
        List<ScheduledTrain> trains = simulation.spec().trains();
        int end = Math.max(
                simulation.time(),
                trains.stream().mapToInt(ScheduledTrain::latestArrival).max().orElseThrow());
        XYChart chart = ChartStyle.xy(
                "Arrivals: " + simulation.arrived() + " of " + Text.count(trains.size(), "train"),
                "step",
                "trains arrived");
        ChartStyle.line(
                chart,
                "planned (deadline)",
                stairs(trains.stream().mapToInt(ScheduledTrain::latestArrival), end),
                Palette.MUTED,
                1.6,
                1);
        ChartStyle.line(
                chart,
                "actual",
                stairs(simulation.trains().stream().flatMapToInt(train -> train.arrival().stream()), simulation.time()),
                Palette.GREEN,
                2.4,
                0);
        chart.getStyler().setLegendPosition(Styler.LegendPosition.InsideNW);
        return ClockAxis.on(wholeNumbers(chart, trains.size()), simulation.spec());
    }

    private static Points stairs(IntStream events, int end) {
        int[] steps = events.sorted().toArray();
        Points points = new Points().add(0, 0);
        int before = 0;
        for (int i : Thinning.even(steps.length, MAX_POINTS)) {
            points.add(steps[i], before).add(steps[i], i + 1);
            before = i + 1;
        }
        return points.add(end, before);
    }

    private static XYChart wholeNumbers(XYChart chart, int highest) {
        chart.getStyler().setYAxisTickMarkSpacingHint(Math.max(44, 260 / highest));
        return chart;
    }
}
