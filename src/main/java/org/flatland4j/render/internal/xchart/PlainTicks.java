package org.flatland4j.render.internal.xchart;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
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
    private static final double NARROW = 20;

    private PlainTicks() {}

    /** Sets a pattern for each axis that has none and whose numbers are of an ordinary size, and gives what undoes that. */
    static Runnable apply(Chart<?, ?> chart) {
        if (!(chart instanceof AxesChart<?, ?> plot) || plot.getStyler().getDecimalPattern() != null) {
            return () -> {};
        }
        AxesChartStyler styler = plot.getStyler();
        DoubleSummaryStatistics xs = range(plot, series -> DoubleStream.of(series.getXMin(), series.getXMax()));
        DoubleSummaryStatistics ys = range(plot, series -> DoubleStream.of(series.getYMin(), series.getYMax()));
        String forX = styler.getXAxisDecimalPattern();
        String forY = styler.getYAxisDecimalPattern();
        if (forX == null && isOrdinary(xs, styler.isXAxisLogarithmic(), styler.getXAxisMin(), styler.getXAxisMax())) {
            styler.setXAxisDecimalPattern(PATTERN);
        }
        if (forY == null && isOrdinary(ys, styler.isYAxisLogarithmic(), styler.getYAxisMin(), styler.getYAxisMax())) {
            styler.setYAxisDecimalPattern(PATTERN);
        }
        Runnable restoreX = styler.isXAxisLogarithmic() && styler.isXAxisLogarithmicDecadeOnly()
                ? labelNarrowLogarithms(
                        xs,
                        styler.getXAxisMin(),
                        styler.getXAxisMax(),
                        (least, most, decadesOnly) ->
                                styler.setXAxisMin(least).setXAxisMax(most).setXAxisLogarithmicDecadeOnly(decadesOnly))
                : () -> {};
        Runnable restoreY = styler.isYAxisLogarithmic() && styler.isYAxisLogarithmicDecadeOnly()
                ? labelNarrowLogarithms(
                        ys,
                        styler.getYAxisMin(),
                        styler.getYAxisMax(),
                        (least, most, decadesOnly) ->
                                styler.setYAxisMin(least).setYAxisMax(most).setYAxisLogarithmicDecadeOnly(decadesOnly))
                : () -> {};
        return () -> {
            styler.setXAxisDecimalPattern(forX).setYAxisDecimalPattern(forY);
            restoreX.run();
            restoreY.run();
        };
    }

    private interface LogarithmicAxis {
        void set(@Nullable Double least, @Nullable Double most, boolean decadesOnly);
    }

    /** An axis that spans little more than a power of ten would have one label or none. It gets round ends, and a label on each tick. */
    private static Runnable labelNarrowLogarithms(
            DoubleSummaryStatistics data, @Nullable Double least, @Nullable Double most, LogarithmicAxis axis) {
        double low = least == null ? data.getMin() : least;
        double high = most == null ? data.getMax() : most;
        if (low > 0 && high >= low && high <= NARROW * low) {
            axis.set(
                    least == null ? oneDigit(low, RoundingMode.DOWN) : low,
                    most == null ? oneDigit(high, RoundingMode.UP) : high,
                    false);
        }
        return () -> axis.set(least, most, true);
    }

    private static double oneDigit(double value, RoundingMode direction) {
        return BigDecimal.valueOf(value).round(new MathContext(1, direction)).doubleValue();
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
