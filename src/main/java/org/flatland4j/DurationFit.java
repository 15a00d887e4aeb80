package org.flatland4j;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.flatland4j.analysis.internal.incidents.Curve;
import org.flatland4j.analysis.internal.incidents.CurveFit;
import org.flatland4j.analysis.internal.incidents.DurationSample;
import org.flatland4j.analysis.internal.incidents.Family;
import org.flatland4j.analysis.internal.incidents.IncidentFrames;
import org.flatland4j.analysis.internal.incidents.IncidentSet;
import org.flatland4j.analysis.internal.incidents.PoissonTests;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.render.Displayable;
import org.flatland4j.render.Picture;
import org.flatland4j.render.internal.chart.IncidentCharts;
import org.flatland4j.render.internal.svg.Markup;
import org.flatland4j.render.internal.web.TableView;
import org.flatland4j.render.internal.xchart.ChartDrawing;
import org.flatland4j.scenario.RepairTimes;
import org.flatland4j.scenario.ScenarioClock;
import org.knowm.xchart.XYChart;
import tech.tablesaw.api.Table;

/**
 * Exponential, lognormal, Weibull, gamma and log-logistic distributions fitted to the durations of a log, and ranked by
 * AIC. Given to {@code lasting(...)}, it draws from the best.
 *
 * <pre>{@code
 * var repairs = incidents("datasets/valley-incidents.csv").where("cause", "broken down train").fit();
 * repairs.table()
 * }</pre>
 *
 * @since 1.1
 */
public final class DurationFit implements Displayable, RepairTimes {
    private final IncidentSet log;
    private final DurationSample sample;
    private final List<CurveFit> fits;
    private final Curve curve;

    DurationFit(IncidentSet log) {
        this.log = log;
        sample = log.durations();
        fits = CurveFit.ranked(sample);
        curve = fits.get(0).curve;
    }

    private DurationFit(DurationFit all, Family family) {
        log = all.log;
        sample = all.sample;
        fits = all.fits;
        curve = fits.stream()
                .map(fit -> fit.curve)
                .filter(each -> each.family() == family)
                .findAny()
                .orElseThrow();
    }

    /** A row for each distribution, the best first, with its AIC, its parameters, its median and its 99th percentile, and their 95% intervals. */
    public Table table() {
        return IncidentFrames.fits(fits);
    }

    /** The name of the distribution with the lowest AIC, such as {@code "lognormal"}. */
    public String best() {
        return Text.words(fits.get(0).curve.family());
    }

    /**
     * With another distribution in place of the best: {@code "exponential"}, {@code "lognormal"}, {@code "weibull"},
     * {@code "gamma"} or {@code "loglogistic"}.
     *
     * @throws FlatlandException if the name is none of these
     */
    public DurationFit using(String distribution) {
        return new DurationFit(this, Family.named(distribution));
    }

    /**
     * The minutes within which a share of the incidents ends, such as 0.5 for the median, by the distribution in use.
     *
     * @throws FlatlandException if the share is not strictly between 0 and 1
     */
    public double quantile(double share) {
        if (!(share > 0 && share < 1)) {
            throw new FlatlandException(
                    "A quantile cannot have the share " + Text.number(share) + ".",
                    "Give one between 0 and 1, such as 0.99.");
        }
        return curve.quantile(share);
    }

    /** The Q–Q plot of the distribution in use: the observed durations against the fitted ones. */
    public XYChart plotQuantiles() {
        return IncidentCharts.quantiles(sample, curve);
    }

    /** The share of incidents that last longer than each duration, as observed and by each distribution, on logarithmic axes. */
    public XYChart plotTail() {
        return IncidentCharts.tail(sample, fits);
    }

    /**
     * A row for each test of whether the incidents come as a Poisson process with a constant rate. It needs their
     * starts.
     *
     * @throws FlatlandException if the log has no start times
     */
    public Table poissonTests() {
        return new PoissonTests(log).table();
    }

    @Override
    public Map<Integer, Double> inSteps(ScenarioClock clock) {
        return curve.inSteps(clock);
    }

    private String findings() {
        double lead = fits.get(1).aic() - fits.get(0).aic();
        int leftOut = log.all().size() - sample.size();
        return "The best fit to " + Text.count(sample.size(), "duration") + " is " + best()
                + (lead < 2
                        ? ", but " + Text.words(fits.get(1).curve.family()) + " is about as good"
                        : ", by " + Text.rounded(lead) + " in AIC")
                + ". "
                + (curve.equals(fits.get(0).curve) ? "" : "In use is " + Text.words(curve.family()) + ". ")
                + "Its median is " + Text.rounded(curve.quantile(0.5)) + " minutes, and its 99th percentile "
                + Text.rounded(curve.quantile(0.99))
                + (Double.isNaN(sample.quantile(0.99))
                        ? ". "
                        : ". The log has " + Text.rounded(sample.quantile(0.5)) + " and "
                                + Text.rounded(sample.quantile(0.99)) + ". ")
                + (leftOut == 0
                        ? ""
                        : "Left out: " + Text.count(leftOut, "incident")
                                + " with an empty, zero or negative duration. ")
                + (log.hasStarts()
                        ? new PoissonTests(log).verdict()
                        : "Without their starts, it cannot be tested whether the incidents come as a Poisson process.");
    }

    private TableView overview() {
        return new TableView(table().selectColumns(
                        "distribution",
                        "aic",
                        "median",
                        "medianLow",
                        "medianHigh",
                        "percentile99",
                        "percentile99Low",
                        "percentile99High"));
    }

    @Override
    public String html() {
        return Markup.paragraph(findings())
                + overview().html()
                + stillPicture().orElseThrow().html();
    }

    @Override
    public Optional<Picture> stillPicture() {
        return Optional.of(new Picture(() -> new ChartDrawing(plotTail())));
    }

    @Override
    public String toString() {
        return findings() + "\n" + overview();
    }
}
