package org.flatland4j;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.flatland4j.analysis.internal.delays.KnockOnTree;
import org.flatland4j.analysis.internal.delays.RestrictionFrame;
import org.flatland4j.analysis.internal.statistics.TrackExposure;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.rail.Cell;
import org.flatland4j.render.Displayable;
import org.flatland4j.render.MapView;
import org.flatland4j.render.internal.chart.StatisticsCharts;
import org.flatland4j.render.internal.layer.TrackLayer;
import org.flatland4j.render.internal.web.TableView;
import org.flatland4j.scenario.TrackRestriction;
import org.flatland4j.scenario.internal.Times;
import org.flatland4j.sim.internal.EpisodeRunner;
import org.flatland4j.sim.internal.Simulation;
import org.knowm.xchart.XYChart;
import tech.tablesaw.api.Table;

/**
 * What has happened to the track in an episode so far: works, failures, stuck switches and speed limits. It does not
 * follow the episode further. In a notebook it shows as its table, followed by the statistics if track fails at random.
 *
 * <pre>{@code
 * var track = dataset("single-track").failTrack(5, 20, at(1, 16)).run(planner()).trackFailures();
 * track.whatIfNot(0)
 * }</pre>
 *
 * @since 1.1
 */
public final class TrackFailures implements Displayable {
    private final EpisodeRunner runner;
    private final Simulation simulation;

    TrackFailures(EpisodeRunner runner) {
        this.runner = runner;
        simulation = runner.simulation();
    }

    /** A row per restriction that has begun, with its kind, time and place, and the trains and steps that {@code delays()} charges to it. */
    public Table table() {
        return RestrictionFrame.of(simulation);
    }

    /**
     * The random failures against their model: the rate per cell and step, duration, time between failures and availability, each with a
     * 95% interval, the configured value and the p-value of a test of fit.
     *
     * @throws FlatlandException if the scenario's track does not fail at random
     */
    public Table statistics() {
        return TrackExposure.fit(simulation).table();
    }

    /**
     * The observed rate of random failures as the steps add up, against the configured one.
     *
     * @throws FlatlandException if the scenario's track does not fail at random
     */
    public XYChart plotRate() {
        return StatisticsCharts.rate(TrackExposure.fit(simulation));
    }

    /**
     * The observed durations of random failures against their distribution.
     *
     * @throws FlatlandException if the scenario's track does not fail at random
     */
    public XYChart plotDurations() {
        return StatisticsCharts.durations(TrackExposure.fit(simulation));
    }

    /** A map of all the restrictions at once, with their numbers in {@link #table} if there are up to 40. */
    public MapView map() {
        return TrackLayer.map(simulation);
    }

    /**
     * How one restriction spread, by its number in {@link #table()}: the tree of delayed trains, and the time until the
     * railway had recovered.
     *
     * @throws FlatlandException if there is no such restriction
     * @since 1.1
     */
    public KnockOn knockOn(int restriction) {
        return new KnockOn(KnockOnTree.ofRestriction(simulation, restriction));
    }

    /**
     * The episode run again under its policy without the restriction of this number in {@link #table}, and with all
     * other draws the same.
     *
     * @throws FlatlandException if the policy alone does not repeat the episode, or if there is no such restriction
     */
    public WhatIf whatIfNot(int restriction) {
        return new WhatIf(runner.rerun().withoutRestriction(restriction));
    }

    /**
     * The episode run again under its policy with these cells also failing without notice at a step, for so many steps.
     *
     * @throws FlatlandException if the policy alone does not repeat the episode, if no cell is given, or if a cell has
     *     no track
     */
    public WhatIf whatIf(int atStep, int forSteps, Cell... cells) {
        return new WhatIf(runner.rerun()
                .with(TrackRestriction.closing(TrackRestriction.Kind.FAILURE, atStep, forSteps, List.of(cells))));
    }

    /**
     * The episode run again with cells that fail at a clock time, for a duration such as {@code "10 min"}.
     *
     * @throws FlatlandException if the scenario has no clock, if a time or duration is malformed or out of range, if
     *     the policy alone does not repeat the episode, if no cell is given, or if a cell has no track
     * @since 1.1
     */
    public WhatIf whatIf(String time, String duration, Cell... cells) {
        Times times = simulation.spec().times();
        int start = times.beginning(time);
        return whatIf(start, times.stepsFrom(start, duration), cells);
    }

    private Stream<TableView> views() {
        return (simulation.spec().trackPlan().random().isPresent()
                        ? Stream.of(table(), statistics())
                        : Stream.of(table()))
                .map(TableView::new);
    }

    /** The table as HTML, followed by the statistics if track fails at random. */
    @Override
    public String html() {
        return views().map(TableView::html).collect(Collectors.joining());
    }

    /** The table as text, followed by the statistics if track fails at random. */
    @Override
    public String toString() {
        return views().map(TableView::toString).collect(Collectors.joining("\n\n"));
    }
}
