package org.flatland4j.render.internal.xchart;

import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.font.FontRenderContext;
import java.awt.image.BufferedImage;
import java.util.Objects;
import org.flatland4j.base.internal.Text;
import org.flatland4j.render.internal.svg.Drawing;
import org.flatland4j.render.internal.svg.SvgRuns;
import org.jfree.svg.SVGGraphics2D;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.internal.chartpart.AxesChart;
import org.knowm.xchart.internal.chartpart.Chart;

/** Any XChart chart as a drawing. Painting it leaves the chart as it was. */
public final class ChartDrawing implements Drawing {
    private static final int LEAST_WIDTH = 480;

    private final Chart<?, ?> chart;
    private final int width;
    private final int height;
    private @Nullable ChartText lettering;

    /** The chart at its own size. */
    public ChartDrawing(Chart<?, ?> chart) {
        this(chart, chart.getWidth(), chart.getHeight());
    }

    /** The chart laid out for another size in pixels. */
    public ChartDrawing(Chart<?, ?> chart, int width, int height) {
        this.height = height;
        this.chart = chart;
        this.width = width;
    }

    @Override
    public Drawing narrowedTo(int most) {
        return new ChartDrawing(chart, Math.min(width, Math.max(LEAST_WIDTH, most)), height);
    }

    @Override
    public int width() {
        return width;
    }

    @Override
    public int height() {
        return height;
    }

    @Override
    public String description() {
        String title = isBlank(chart.getTitle()) ? "" : " " + chart.getTitle() + ".";
        String axes = chart instanceof AxesChart<?, ?> plot
                        && !isBlank(plot.getXAxisTitle())
                        && !isBlank(plot.getYAxisTitle())
                ? " " + plot.getYAxisTitle() + " against " + plot.getXAxisTitle() + "."
                : "";
        return Text.shorten(("Chart." + title + axes + " " + Captions.of(chart).note()).strip(), 500);
    }

    @Override
    public void paint(Graphics2D graphics) {
        // XChart takes null for a title, but cannot paint it.
        chart.setTitle(Objects.requireNonNullElse(chart.getTitle(), ""));
        int ownWidth = chart.getWidth();
        int ownHeight = chart.getHeight();
        Font titleFont = chart.getStyler().getChartTitleFont();
        Runnable restoreTicks = PlainTicks.apply(chart);
        try {
            fitTitle(titleFont);
            chart.paint(graphics, width, height());
            lettering = graphics instanceof SVGGraphics2D ? new ChartText(chart) : lettering;
        } finally {
            chart.getStyler().setChartTitleFont(titleFont);
            restoreTicks.run();
        }
        if (ownWidth != width || ownHeight != height) {
            // A chart keeps the size at which it was painted last, and has no other way to be given one.
            Graphics2D nowhere = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
            chart.paint(nowhere, ownWidth, ownHeight);
            nowhere.dispose();
        }
    }

    /** The title is centred on the plot, which an axis or a legend pushes aside. */
    private void fitTitle(Font font) {
        double needed = font.getStringBounds(chart.getTitle(), new FontRenderContext(null, true, true))
                .getWidth();
        double room = width - (chart.getStyler().isLegendVisible() ? 110 : 70);
        if (needed > room) {
            chart.getStyler().setChartTitleFont(font.deriveFont((float)
                    Math.max(8, Math.floor(font.getSize2D() * room / needed))));
        }
    }

    @Override
    public String refine(String svg) {
        return SvgRuns.merge(lettering == null ? svg : lettering.restore(svg));
    }

    private static boolean isBlank(@Nullable String text) {
        return text == null || text.isBlank();
    }
}
