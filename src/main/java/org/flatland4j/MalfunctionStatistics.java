package org.flatland4j;

import org.flatland4j.analysis.internal.statistics.MalfunctionSample;
import org.flatland4j.analysis.internal.statistics.ModelFit;
import org.flatland4j.render.Displayable;
import org.flatland4j.render.internal.chart.StatisticsCharts;
import org.flatland4j.render.internal.svg.TableView;
import org.flatland4j.scenario.Malfunctions;
import org.flatland4j.scenario.internal.malfunctions.MalfunctionModel;
import org.knowm.xchart.XYChart;
import tech.tablesaw.api.Table;

/**
 * The random malfunctions that were observed, beside what their model predicts. Time counts only in steps at risk, when a train was neither broken nor arrived. In a notebook it shows as its table.
 */
public final class MalfunctionStatistics implements Displayable {
    private final ModelFit fit;

    MalfunctionStatistics(MalfunctionSample sample, Malfunctions model) {
        fit = new ModelFit(sample, MalfunctionModel.of(model));
    }

    /** The same observations, tested against the rates and durations of another model. */
    public MalfunctionStatistics against(Malfunctions model) {
        return new MalfunctionStatistics(fit.sample(), model);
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

    /** The share of trains still in order after so many steps at risk, allowing for spells that an arrival or the end cut off. */
    public XYChart plotTimeBetween() {
        return StatisticsCharts.timeBetween(fit);
    }

    /** The observed availability as the steps add up, against the configured one. */
    public XYChart plotAvailability() {
        return StatisticsCharts.availability(fit);
    }

    @Override
    public String html() {
        return new TableView(table()).html();
    }

    /** The table as text. */
    @Override
    public String toString() {
        return new TableView(table()).toString();
    }
}
