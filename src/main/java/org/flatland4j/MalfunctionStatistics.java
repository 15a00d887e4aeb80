package org.flatland4j;

import org.flatland4j.analysis.internal.statistics.KindFits;
import org.flatland4j.analysis.internal.statistics.ModelFit;
import org.flatland4j.notebook.internal.Notebook;
import org.flatland4j.render.Displayable;
import org.flatland4j.render.internal.chart.StatisticsCharts;
import org.flatland4j.render.internal.web.TableView;
import org.flatland4j.scenario.MalfunctionKind;
import org.flatland4j.scenario.Malfunctions;
import org.knowm.xchart.XYChart;
import tech.tablesaw.api.Table;

/**
 * The malfunctions of one kind that were observed, beside what their model predicts. That kind is {@code RANDOM}, or
 * the first effect's if the scenario draws only by effects; {@link #ofKind} chooses another. Time counts only in steps
 * at risk, in which that kind could have struck a train. In a notebook it shows as its table, followed by
 * {@link #kinds()} if the scenario has effects.
 *
 * <pre>{@code
 * dataset("single-track").malfunctions(every(50).lasting(5, 10)).malfunctionStatistics(avoidDeadlocks(), 20)
 * }</pre>
 */
public final class MalfunctionStatistics implements Displayable {
    private final KindFits fits;
    private final MalfunctionKind kind;
    private final ModelFit fit;

    MalfunctionStatistics(KindFits fits) {
        this(fits, fits.mainKind());
    }

    private MalfunctionStatistics(KindFits fits, MalfunctionKind kind) {
        this.fits = fits;
        this.kind = kind;
        fit = fits.get(kind);
    }

    /**
     * These observations, tested against the rates and durations of another model. A model without effects, such as
     * {@code atRate(0.2).lasting(2, 5)}, stands for the kind that is shown. A model with effects is compared kind by kind.
     */
    public MalfunctionStatistics against(Malfunctions model) {
        Notebook.warn(fits.ignoredIn(model));
        return new MalfunctionStatistics(fits.against(model, kind), kind);
    }

    /**
     * The statistics of one kind of malfunction in these episodes, such as {@code MalfunctionKind.DEPARTURE_DELAY}.
     * Several effects of that kind are taken together, and have configured values only if they always draw together.
     *
     * @throws org.flatland4j.base.FlatlandException for {@code SCRIPTED}, and for a kind that the scenario does not
     *     draw
     * @since 1.1
     */
    public MalfunctionStatistics ofKind(MalfunctionKind kind) {
        fits.requireDrawn(kind);
        return new MalfunctionStatistics(fits, kind);
    }

    /**
     * A row per kind that the scenario has or that occurred: its count, steps at risk, rate with a 95% interval,
     * configured rate, mean duration and steps of standstill.
     *
     * @since 1.1
     */
    public Table kinds() {
        return fits.table();
    }

    /** A row for each named cause: how often it struck, with a 95% interval, beside how often it was expected to.
     * @since 1.1 */
    public Table causes() {
        return fits.causes();
    }

    /** The rate, duration, time between malfunctions and availability: observed with a 95% interval, configured, and the p-value of a test of fit. */
    public Table table() {
        return fit.table();
    }

    /** The observed rate as the steps add up, against the configured one. */
    public XYChart plotRate() {
        return StatisticsCharts.rate(fit);
    }

    /** The observed durations against their distribution. */
    public XYChart plotDurations() {
        return StatisticsCharts.durations(fit);
    }

    /**
     * The survival curve of the time between malfunctions: the share of trains not yet broken down after so many steps
     * at risk. Periods that end with an arrival or with the episode count as censored.
     */
    public XYChart plotTimeBetween() {
        return StatisticsCharts.timeBetween(fit);
    }

    /** The observed availability as the steps add up, against the configured one. */
    public XYChart plotAvailability() {
        return StatisticsCharts.availability(fit);
    }

    /** The table as HTML, followed by that of the kinds if the scenario has effects. */
    @Override
    public String html() {
        return new TableView(table()).html()
                + (fits.hasEffects() ? new TableView(kinds()).html() : "")
                + (fits.hasCauses() ? new TableView(causes()).html() : "");
    }

    /** The table as text, followed by that of the kinds if the scenario has effects. */
    @Override
    public String toString() {
        return new TableView(table())
                + (fits.hasEffects() ? "\n\n" + new TableView(kinds()) : "")
                + (fits.hasCauses() ? "\n\n" + new TableView(causes()) : "");
    }
}
