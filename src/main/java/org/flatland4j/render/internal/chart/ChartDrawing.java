package org.flatland4j.render.internal.chart;

import java.awt.Graphics2D;
import java.util.Objects;
import org.flatland4j.base.internal.Text;
import org.flatland4j.render.internal.svg.Drawing;
import org.flatland4j.render.internal.svg.SvgRuns;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.internal.chartpart.AxesChart;
import org.knowm.xchart.internal.chartpart.Chart;

/** Any XChart chart as a drawing. */
public record ChartDrawing(Chart<?, ?> chart) implements Drawing {
    @Override
    public int width() {
        return chart.getWidth();
    }

    @Override
    public int height() {
        return chart.getHeight();
    }

    @Override
    public String description() {
        String title = isBlank(chart.getTitle()) ? "" : " " + chart.getTitle() + ".";
        String axes = chart instanceof AxesChart<?, ?> plot
                        && !isBlank(plot.getXAxisTitle())
                        && !isBlank(plot.getYAxisTitle())
                ? " " + plot.getYAxisTitle() + " against " + plot.getXAxisTitle() + "."
                : "";
        return Text.shorten("Chart." + title + axes, 500);
    }

    @Override
    public void paint(Graphics2D graphics) {
        // XChart takes null for a title, but cannot paint it.
        chart.setTitle(Objects.requireNonNullElse(chart.getTitle(), ""));
        chart.paint(graphics, width(), height());
    }

    @Override
    public String refine(String svg) {
        return SvgRuns.merge(new ChartText(chart).restore(svg));
    }

    private static boolean isBlank(@Nullable String text) {
        return text == null || text.isBlank();
    }
}
