package org.flatland4j.render.internal.chart;

import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import org.flatland4j.base.internal.Text;
import org.flatland4j.render.internal.history.Stretch;
import org.flatland4j.render.internal.svg.Palette;
import org.flatland4j.render.internal.svg.Pen;
import org.flatland4j.render.internal.xchart.Captions;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.internal.chartpart.Annotation;

/** The stations of a time–distance diagram: a line across the plot for each, with its name outside. */
final class StationAxis extends Annotation {
    private static final int FONT = 11;
    private static final int MAX_NAME = 22;

    private final List<Stretch.Call> stations;
    private final DoubleFunction<String> distance;

    private StationAxis(List<Stretch.Call> stations, DoubleFunction<String> distance) {
        super(false);
        this.distance = distance;
        this.stations = stations;
    }

    /** With any station the names take the place of the numbers on the axis, and each has its distance, as have the ends. */
    static void add(XYChart chart, List<Stretch.Call> stations, String unit, DoubleFunction<String> distance) {
        if (stations.isEmpty()) {
            return;
        }
        List<Stretch.Call> marks = new ArrayList<>(stations);
        marks.add(new Stretch.Call("", 0));
        marks.add(new Stretch.Call("", Math.floor(chart.getStyler().getYAxisMax())));
        StationAxis axis = new StationAxis(marks, distance);
        chart.addAnnotation(axis);
        Captions.of(chart).note("The numbers on the left are " + unit + ".");
        ChartStyle.clearLeftAxis(chart, marks.stream().map(axis::label).toList());
    }

    private String label(Stretch.Call station) {
        return Text.shorten(station.name(), MAX_NAME) + " \u00a0" + distance.apply(station.place());
    }

    @Override
    public void paint(Graphics2D graphics) {
        Pen pen = Pen.on(graphics);
        List<Integer> named = new ArrayList<>();
        for (Stretch.Call station : stations) {
            int level = getYAxisScreenValue(station.place());
            if (level < getYAxisScreenValueForMin() || level > getYAxisScreenValueForMax()) {
                continue;
            }
            if (!station.name().isEmpty()) {
                pen.stroke(
                        new Line2D.Double(getXAxisScreenValueForMin(), level, getXAxisScreenValueForMax(), level),
                        Palette.translucent(Palette.MUTED, 0.45),
                        0.8);
            }
            if (named.stream().allMatch(other -> Math.abs(other - level) > FONT)) {
                named.add(level);
                pen.text(label(station), chart.getYAxisLeftWidth() - 6, level, FONT, Palette.INK, Pen.Anchor.END);
            }
        }
    }
}
