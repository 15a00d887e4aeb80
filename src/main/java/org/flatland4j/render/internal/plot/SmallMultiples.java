package org.flatland4j.render.internal.plot;

import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.flatland4j.base.internal.Text;
import org.flatland4j.render.internal.map.Legend;
import org.flatland4j.render.internal.svg.Drawing;
import org.flatland4j.render.internal.svg.Markup;
import org.flatland4j.render.internal.svg.Palette;
import org.flatland4j.render.internal.svg.Panels;
import org.flatland4j.render.internal.svg.Pen;
import org.flatland4j.render.internal.xchart.Captions;
import org.flatland4j.render.internal.xchart.ChartDrawing;
import org.knowm.xchart.CategoryChart;
import org.knowm.xchart.internal.chartpart.AxesChart;
import org.knowm.xchart.internal.series.AxesChartSeries;
import org.knowm.xchart.style.AxesChartStyler;

/** One chart for each value of a column, all on the same scales, under one title and above one legend. */
public final class SmallMultiples implements Drawing {
    private static final int MAX_PANELS = 48;
    private static final int WIDTH = 960;
    private static final int TOP = 30;
    private static final int MARGIN = 12;

    private final String title;
    private final Panels panels;
    private final Legend legend = new Legend(WIDTH - 2 * MARGIN);
    private final Captions captions = new Captions();

    /** Draws a kind of chart for each group of rows. */
    public SmallMultiples(PlotSource source, String column, Function<PlotSource, AxesChart<?, ?>> kind) {
        Groups groups = Groups.of(source.table(), Optional.of(column), "", MAX_PANELS, Groups.Rest.LEFT_OUT);
        Map<String, AxesChart<?, ?>> charts = new LinkedHashMap<>();
        groups.rows().forEach((name, rows) -> charts.put(name, kind.apply(source.within(rows))));
        if (charts.isEmpty()) {
            charts.put("", kind.apply(source));
        }
        String subject = charts.values().iterator().next().getTitle();
        title = source.options().title().isEmpty() ? subject + ", for each " + column : subject;
        captions.note(groups.note());
        if (charts.values().stream().anyMatch(chart -> chart.getStyler().isLegendVisible())) {
            source.by().ifPresent(legend::title);
        }
        shareScales(charts.values());
        int columns =
                charts.size() <= 2 || charts.size() == 4 ? Math.min(2, charts.size()) : charts.size() <= 9 ? 3 : 4;
        panels = new Panels(
                charts.entrySet().stream()
                        .map(each -> panel(each.getKey(), each.getValue(), WIDTH / columns))
                        .toList(),
                columns);
    }

    private Drawing panel(String name, AxesChart<?, ?> chart, int width) {
        Captions.of(chart).takeNote().forEach(captions::note);
        for (AxesChartSeries series :
                chart.getStyler().isLegendVisible() ? chart.getSeriesCollection() : List.<AxesChartSeries>of()) {
            legend.add(
                    series.getLabel(),
                    (pen, x, y) -> pen.fill(new Rectangle2D.Double(x - 9, y - 5, 18, 10), series.getFillColor()));
        }
        chart.setTitle(Text.shorten(Markup.printable(name), 30));
        AxesChartStyler styler = chart.getStyler();
        styler.setLegendVisible(false)
                .setChartPadding(6)
                .setChartTitlePadding(4)
                .setChartTitleFont(styler.getAxisTitleFont().deriveFont(Font.BOLD));
        if (chart instanceof CategoryChart bars && !bars.getSeriesCollection().isEmpty()) {
            Collection<?> labels = bars.getSeriesCollection().iterator().next().getXData();
            boolean crowded =
                    labels.stream().anyMatch(label -> Pen.width(label.toString(), 12) * labels.size() > width - 80);
            styler.setXAxisLabelRotation(crowded ? 90 : 0);
        }
        // Rows of boxes and upright labels need their height.
        boolean tall = !styler.isYAxisTicksVisible() || styler.getXAxisLabelRotation() != 0;
        return new ChartDrawing(chart, width, tall ? chart.getHeight() : Math.min(320, width * 3 / 4));
    }

    private static void shareScales(Collection<AxesChart<?, ?>> charts) {
        List<AxesChartSeries> all = charts.stream()
                .<AxesChartSeries>flatMap(chart -> chart.getSeriesCollection().stream())
                .toList();
        DoubleSummaryStatistics xs = all.stream()
                .flatMapToDouble(series -> DoubleStream.of(series.getXMin(), series.getXMax()))
                .summaryStatistics();
        DoubleSummaryStatistics ys = all.stream()
                .flatMapToDouble(series -> DoubleStream.of(series.getYMin(), series.getYMax()))
                .summaryStatistics();
        for (AxesChart<?, ?> chart : all.isEmpty() ? List.<AxesChart<?, ?>>of() : charts) {
            AxesChartStyler styler = chart.getStyler();
            if (chart instanceof CategoryChart) {
                styler.setYAxisMin(
                                styler.isYAxisLogarithmic()
                                        ? CategoryPlots.powerOfTenBelow(ys.getMin())
                                        : Math.min(0, ys.getMin()))
                        .setYAxisMax(Math.max(0, ys.getMax()));
            } else {
                styler.setXAxisMin(xs.getMin()).setXAxisMax(xs.getMax());
                if (styler.getYAxisMin() == null) {
                    styler.setYAxisMin(ys.getMin()).setYAxisMax(ys.getMax());
                }
            }
        }
    }

    @Override
    public int width() {
        return WIDTH;
    }

    @Override
    public int height() {
        return TOP + panels.height() + legend.height() + captions.noteHeight(WIDTH) + 6;
    }

    @Override
    public String description() {
        return ("Small multiples in " + Text.count(panels.parts().size(), "panel") + ". " + title + ". "
                        + captions.note())
                .strip();
    }

    @Override
    public void paint(Graphics2D graphics) {
        Pen pen = Pen.on(graphics);
        pen.text(title, WIDTH / 2.0, TOP / 2.0, 14, Palette.INK, Pen.Anchor.MIDDLE);
        pen.at(0, TOP, 0, () -> panels.paint(graphics));
        legend.paint(pen, MARGIN, TOP + panels.height());
        captions.paintNote(pen, WIDTH, TOP + panels.height() + legend.height() + 4);
    }

    @Override
    public String refine(String svg) {
        return panels.refine(svg);
    }
}
