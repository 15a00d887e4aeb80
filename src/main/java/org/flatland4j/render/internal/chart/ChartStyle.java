package org.flatland4j.render.internal.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.flatland4j.base.internal.Text;
import org.flatland4j.render.internal.svg.Markup;
import org.flatland4j.render.internal.svg.Palette;
import org.flatland4j.render.internal.svg.Pen;
import org.flatland4j.render.internal.xchart.CaptionedXYChart;
import org.flatland4j.sim.TrainState;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.internal.chartpart.AxesChart;
import org.knowm.xchart.internal.chartpart.Chart;
import org.knowm.xchart.style.AxesChartStyler;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** The look that all charts share. */
public final class ChartStyle {
    public static final int WIDTH = 820;
    public static final int HEIGHT = 400;

    /** The height that the title and the axis below take. */
    public static final int MARGINS = 100;

    /** For groups. Vermilion comes last, because it means a malfunction. */
    public static final List<Color> COLORS = List.of(
            Palette.BLUE,
            Palette.ORANGE,
            Palette.GREEN,
            Palette.PURPLE,
            Palette.SKY,
            Palette.INK,
            Palette.GREY,
            Palette.VERMILION);

    private static final int MAX_LABEL = 34;

    private ChartStyle() {}

    /** An empty chart in the usual size and style. */
    public static XYChart xy(String title, String xTitle, String yTitle) {
        return apply(new CaptionedXYChart(WIDTH, HEIGHT), title, xTitle, yTitle);
    }

    /** Gives a chart its titles, shortened if they are long, and the shared fonts, colours and grid. Returns that chart. */
    public static <C extends AxesChart<?, ?>> C apply(C chart, String title, String xTitle, String yTitle) {
        chart.setTitle(text(title, 100));
        chart.setXAxisTitle(text(xTitle, 80));
        chart.setYAxisTitle(text(yTitle, 44));
        Font font = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
        AxesChartStyler styler = chart.getStyler();
        styler.setLocale(Locale.ROOT)
                .setChartBackgroundColor(Color.WHITE)
                .setChartFontColor(Palette.INK)
                .setChartPadding(12)
                .setChartTitlePadding(9)
                .setChartTitleFont(font.deriveFont(14f))
                .setChartTitleFontColor(Palette.INK)
                .setLegendFont(font)
                .setLegendBorderColor(Color.WHITE)
                .setLegendPadding(6)
                .setPlotBorderColor(Palette.SLEEPER)
                .setPlotContentSize(0.96)
                .setMarkerSize(6)
                .setSeriesColors(COLORS.toArray(Color[]::new));
        styler.setAxisTitleFont(font)
                .setAxisTickLabelsFont(font.deriveFont(11f))
                .setAxisTickLabelsColor(Palette.MUTED)
                .setAxisTicksLineVisible(false)
                .setAxisTicksMarksVisible(false)
                .setPlotTicksMarksVisible(false)
                .setPlotMargin(0)
                .setYAxisLabelAlignment(AxesChartStyler.TextAlignment.Right)
                .setPlotGridLinesColor(Palette.GRID)
                .setPlotGridLinesStroke(new BasicStroke(1));
        return chart;
    }

    /** Adds a line without markers. Pattern 0 is solid, and the others are dashed each in its own way. */
    public static XYSeries line(XYChart chart, String name, Points points, Color color, double width, int pattern) {
        // Given evenly spaced values, XChart puts its ticks on them and not on round numbers. A closing gap prevents
        // that.
        XYSeries series = chart.addSeries(unused(chart, name), withGap(points.xs()), withGap(points.ys()));
        float[][] dashes = {{7, 3}, {2, 2}, {8, 3, 2, 3}};
        series.setLineStyle(
                pattern % 4 == 0
                        ? new BasicStroke((float) width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND)
                        : new BasicStroke(
                                (float) width,
                                BasicStroke.CAP_BUTT,
                                BasicStroke.JOIN_ROUND,
                                1,
                                dashes[pattern % 4 - 1],
                                0));
        series.setMarker(SeriesMarkers.NONE)
                .setMarkerColor(color)
                .setLineColor(color)
                .setFillColor(color);
        return series;
    }

    private static double[] withGap(double[] values) {
        return DoubleStream.concat(Arrays.stream(values), DoubleStream.of(Double.NaN))
                .toArray();
    }

    /** Adds a filled outline. */
    public static XYSeries area(XYChart chart, String name, Points outline, Color color, double opacity, int pattern) {
        XYSeries series = line(chart, name, outline, color, opacity < 1 ? 1.3 : 0.1, pattern)
                .setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.PolygonArea);
        series.setFillColor(Palette.translucent(color, opacity));
        return series;
    }

    /** Makes the heights 0, −1, −2 and so on into rows with names. They are no tick labels, because XChart loops for ever on a long or repeated one. */
    public static XYChart withRows(XYChart chart, List<String> names) {
        List<String> labels = names.stream().map(name -> text(name, MAX_LABEL)).toList();
        IntStream.range(0, labels.size()).forEach(row -> chart.addAnnotation(ChartLabel.row(labels.get(row), -row)));
        chart.getStyler().setYAxisMax(0.55).setYAxisMin(0.45 - Math.max(1, labels.size()));
        clearLeftAxis(chart, labels);
        return chart;
    }

    /** Hides the left axis, and leaves room for these labels in its place. */
    static void clearLeftAxis(XYChart chart, List<String> labels) {
        chart.getStyler()
                .setPlotGridHorizontalLinesVisible(false)
                .setYAxisTicksVisible(false)
                .setYAxisTitleVisible(false)
                .setYAxisLeftWidthHint(14
                        + (int) labels.stream()
                                .mapToDouble(label -> Pen.width(label, 12))
                                .max()
                                .orElse(0));
    }

    /** The colour of a group: that of the state it is named after, or else the next one. */
    public static Color color(String name, int group) {
        return Arrays.stream(TrainState.values())
                .filter(state -> state.name().equals(name))
                .findFirst()
                .map(Palette::of)
                .orElse(COLORS.get(group % COLORS.size()));
    }

    /** Adds markers without a line. */
    public static XYSeries dots(XYChart chart, String name, Points points, Color color, Marker marker) {
        XYSeries series =
                line(chart, name, points, color, 1, 0).setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Scatter);
        series.setMarker(marker);
        return series;
    }

    /** A marker shape for each group, so that colour is not the only cue. */
    public static Marker marker(int group) {
        return List.of(
                        SeriesMarkers.CIRCLE,
                        SeriesMarkers.SQUARE,
                        SeriesMarkers.TRIANGLE_UP,
                        SeriesMarkers.DIAMOND,
                        SeriesMarkers.TRIANGLE_DOWN)
                .get(group % 5);
    }

    /** A short name that no series has yet, since XChart refuses a second one. */
    public static String unused(Chart<?, ?> chart, String name) {
        return unused(name, taken -> chart.getSeries(taken) != null);
    }

    /** The name, shortened for a legend, and with a number such as "(2)" after it if it is taken. */
    public static String unused(String name, Predicate<String> isTaken) {
        String label = text(name, MAX_LABEL);
        for (int copy = 2; isTaken.test(label); copy++) {
            label = text(name, MAX_LABEL) + " (" + copy + ")";
        }
        return label;
    }

    private static String text(String text, int length) {
        return Text.shorten(Markup.printable(text), length);
    }
}
