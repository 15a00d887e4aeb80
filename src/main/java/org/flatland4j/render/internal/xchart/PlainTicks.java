package org.flatland4j.render.internal.xchart;

import java.util.DoubleSummaryStatistics;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.internal.chartpart.AxesChart;
import org.knowm.xchart.internal.chartpart.Chart;
import org.knowm.xchart.internal.series.AxesChartSeries;
import org.knowm.xchart.style.AxesChartStyler;

/** Gives an axis one way of writing numbers. XChart by itself writes .08 beside 0.1, and 1E5 for a hundred thousand. */
final class PlainTicks {
    private static final String PATTERN = "#,##0.#########";
    private static final double SMALLEST = 1e-6;
    private static final double LARGEST = 1e12;

    private PlainTicks() {}

    /** Sets a pattern for each axis that has none and whose numbers are of an ordinary size, and gives what undoes that. */
    static Runnable apply(Chart<?, ?> chart) {
        if (!(chart instanceof AxesChart<?, ?> plot) || plot.getStyler().getDecimalPattern() != null) {
            return () -> {};
        }
        AxesChartStyler styler = plot.getStyler();
        String forX = styler.getXAxisDecimalPattern();
        String forY = styler.getYAxisDecimalPattern();
        if (forX == null
                && isOrdinary(
                        range(plot, series -> DoubleStream.of(series.getXMin(), series.getXMax())),
                        styler.isXAxisLogarithmic(),
                        styler.getXAxisMin(),
                        styler.getXAxisMax())) {
            styler.setXAxisDecimalPattern(PATTERN);
        }
        if (forY == null
                && isOrdinary(
                        range(plot, series -> DoubleStream.of(series.getYMin(), series.getYMax())),
                        styler.isYAxisLogarithmic(),
                        styler.getYAxisMin(),
                        styler.getYAxisMax())) {
            styler.setYAxisDecimalPattern(PATTERN);
        }
        return () -> styler.setXAxisDecimalPattern(forX).setYAxisDecimalPattern(forY);
    }

    private static DoubleSummaryStatistics range(AxesChart<?, ?> plot, Function<AxesChartSeries, DoubleStream> ends) {
        return plot.getSeriesCollection().stream()
                .flatMapToDouble(ends)
                .filter(Double::isFinite)
                .summaryStatistics();
    }

    /** XChart never ends its search for ticks if their labels cannot differ. */
    private static boolean isOrdinary(
            DoubleSummaryStatistics data, boolean logarithmic, @Nullable Double least, @Nullable Double most) {
        double low = least == null ? data.getMin() : least;
        double high = most == null ? data.getMax() : most;
        return (logarithmic ? low : high - low) >= SMALLEST && Math.max(-low, high) <= LARGEST;
    }
}
