package org.flatland4j.render.internal.chart;

import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.util.Arrays;
import java.util.Objects;
import org.flatland4j.base.internal.TimeText;
import org.flatland4j.render.internal.svg.Palette;
import org.flatland4j.render.internal.svg.Pen;
import org.flatland4j.scenario.ScenarioClock;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.internal.chartpart.Annotation;

/** Labels a chart's axis of steps with round clock times. XChart would put its ticks on round steps. */
public final class ClockAxis extends Annotation {
    private static final int[] ROUND_MINUTES = {1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720, 1440};
    private static final int LEAST_GAP = 52;

    private final ScenarioClock clock;

    private ClockAxis(ScenarioClock clock) {
        super(false);
        this.clock = clock;
    }

    /** The chart, with clock times along its bottom if the scenario has a clock. */
    public static XYChart on(XYChart chart, ScenarioSpec spec) {
        spec.clock().ifPresent(clock -> {
            chart.setXAxisTitle("time");
            // Its own labels keep the room for ours.
            chart.getStyler()
                    .setPlotGridVerticalLinesVisible(false)
                    .setXAxisTickLabelsColor(Palette.translucent(Palette.MUTED, 0));
            chart.addAnnotation(new ClockAxis(clock));
        });
        return chart;
    }

    @Override
    public void paint(Graphics2D graphics) {
        XYChart plot = (XYChart) chart;
        double least =
                Objects.requireNonNullElseGet(plot.getStyler().getXAxisMin(), () -> plot.getSeriesCollection().stream()
                        .mapToDouble(XYSeries::getXMin)
                        .filter(Double::isFinite)
                        .min()
                        .orElse(0));
        double most =
                Objects.requireNonNullElseGet(plot.getStyler().getXAxisMax(), () -> plot.getSeriesCollection().stream()
                        .mapToDouble(XYSeries::getXMax)
                        .filter(Double::isFinite)
                        .max()
                        .orElse(0));
        // XChart mirrors a value below the axis, so the place of step 0 cannot be asked for.
        double pixelsPerSecond =
                (getXAxisScreenValue(most) - getXAxisScreenValue(least)) / (most - least) / clock.stepSeconds();
        double origin = getXAxisScreenValue(least) - least * clock.stepSeconds() * pixelsPerSecond;
        if (!(pixelsPerSecond > 0)) {
            return;
        }
        double minutesApart = LEAST_GAP / pixelsPerSecond / 60;
        long gap = 60L
                * Arrays.stream(ROUND_MINUTES)
                        .filter(minutes -> minutes >= minutesApart)
                        .findFirst()
                        .orElse(1440 * (int) Math.ceil(minutesApart / 1440));
        double first = clock.startSecond() + (getXAxisScreenValueForMin() - 1 - origin) / pixelsPerSecond;
        double last = clock.startSecond() + (getXAxisScreenValueForMax() + 1 - origin) / pixelsPerSecond;
        Pen pen = Pen.on(graphics);
        int top = Math.min(getYAxisScreenValueForMin(), getYAxisScreenValueForMax());
        int bottom = Math.max(getYAxisScreenValueForMin(), getYAxisScreenValueForMax());
        for (long second = Math.max(0, (long) Math.ceil(first / gap) * gap); second <= last; second += gap) {
            double x = origin + (second - clock.startSecond()) * pixelsPerSecond;
            pen.stroke(new Line2D.Double(x, top, x, bottom), Palette.translucent(Palette.MUTED, 0.18), 1);
            pen.text(
                    TimeText.ofClock(second),
                    x,
                    bottom + 0.02 * (bottom - top) + 12,
                    11,
                    Palette.MUTED,
                    Pen.Anchor.MIDDLE);
        }
    }
}
