package org.flatland4j.render.internal.chart;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.flatland4j.analysis.internal.statistics.Estimate;
import org.flatland4j.analysis.internal.statistics.ModelFit;
import org.flatland4j.render.internal.svg.Palette;
import org.flatland4j.render.internal.svg.Thinning;
import org.flatland4j.scenario.internal.malfunctions.Durations;
import org.flatland4j.scenario.internal.malfunctions.MalfunctionModel;
import org.knowm.xchart.XYChart;

/** Observed malfunctions against the curves of their model. */
public final class StatisticsCharts {
    private static final int POINTS = 80;
    private static final int MAX_BARS = 80;

    private StatisticsCharts() {}

    /** The rate as the steps add up. */
    public static XYChart rate(ModelFit fit) {
        return running(
                fit,
                fit.sample().namesKind() ? "Rate" : "Rate of malfunctions",
                "per step at risk",
                fit.sample()::rate,
                fit.rate());
    }

    /** The availability as the steps add up. */
    public static XYChart availability(ModelFit fit) {
        return running(fit, "Availability", "share of time in order", fit.sample()::availability, fit.availability());
    }

    private static XYChart running(
            ModelFit fit, String title, String unit, IntFunction<Estimate> upTo, double configured) {
        int last = fit.sample().lastStep();
        XYChart chart = ChartStyle.xy(title + ": " + fit.sample(), "steps taken into account", unit);
        SortedMap<Double, Estimate> estimates = new TreeMap<>();
        // The first few steps tell so little that their interval would squash the rest.
        Arrays.stream(Thinning.even(last + 1, POINTS))
                .filter(step -> step > last / 12)
                .forEach(step -> estimates.put((double) step, upTo.apply(step)));
        IntervalCharts.addBand(chart, "observed, with 95% interval", estimates, 0);
        if (Double.isFinite(configured)) {
            ChartStyle.line(chart, "configured", new Points().bar(0, last, configured), Palette.INK, 1.6, 1);
        }
        return chart;
    }

    /** How often each duration was drawn. */
    public static XYChart durations(ModelFit fit) {
        double[] observed = fit.sample().durations();
        MalfunctionModel model = fit.model().orElseGet(MalfunctionModel::new);
        Optional<Durations> expected = fit.durations();
        boolean uniform = expected.isPresent() && model.durations.isEmpty();
        String title = fit.sample().namesKind() ? "Durations of " + fit.sample().plural() : "Durations";
        XYChart chart = ChartStyle.xy(
                uniform
                        ? title + ": lasting(" + model.minDuration + ", " + model.maxDuration
                                + ") " + fit.sample().effect() + " for " + (model.minDuration + 1) + " to "
                                + (model.maxDuration + 1) + " steps"
                        : title,
                "steps",
                fit.sample().plural());
        if (observed.length == 0) {
            return chart;
        }
        DoubleSummaryStatistics range = DoubleStream.concat(
                        Arrays.stream(observed),
                        uniform ? DoubleStream.of(model.minDuration + 1, model.maxDuration + 1) : DoubleStream.empty())
                .summaryStatistics();
        int width = (int) Math.ceil((range.getMax() - range.getMin() + 1) / MAX_BARS);
        Bins bins = new Bins(range.getMin() - 0.5, width, (int) (range.getMax() - range.getMin()) / width + 1);
        ChartStyle.area(
                chart, "observed", bins.outline(bins.count(Arrays.stream(observed)), true), Palette.VERMILION, 0.45, 0);
        expected.ifPresent(table -> ChartStyle.line(
                chart,
                "configured",
                bins.outline(
                        IntStream.range(0, bins.size())
                                .map(bin -> (int) range.getMin() + bin * width)
                                .mapToDouble(from -> observed.length
                                        * IntStream.range(from, from + width)
                                                .mapToDouble(table::probability)
                                                .sum())
                                .toArray(),
                        false),
                Palette.INK,
                1.8,
                1));
        return chart;
    }

    /** How many trains are still in order after so many steps at risk. */
    public static XYChart timeBetween(ModelFit fit) {
        XYChart chart = ChartStyle.xy(
                "Time between " + fit.sample().plural(),
                fit.sample().namesKind() ? "steps at risk since the last one" : "steps at risk since the last repair",
                "share still in order");
        double[] survival = fit.sample().survival(true);
        ChartStyle.line(chart, "observed (Kaplan–Meier)", curve(survival), Palette.BLUE, 2.6, 0);
        if (fit.durations().isPresent() && survival.length > 1) {
            ChartStyle.line(chart, "configured", curve(fit.survival(survival.length - 1)), Palette.INK, 1.6, 1);
        }
        ChartStyle.line(
                chart, "complete spells only (biased)", curve(fit.sample().survival(false)), Palette.ORANGE, 1.6, 2);
        chart.getStyler().setYAxisMin(0.0).setYAxisMax(1.0);
        return chart;
    }

    private static Points curve(double[] values) {
        int[] kept = Thinning.even(values.length, 600);
        return Points.of(Arrays.stream(kept).asDoubleStream().toArray(), Thinning.pick(values, kept));
    }
}
