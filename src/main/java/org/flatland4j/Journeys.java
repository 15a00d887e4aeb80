package org.flatland4j;

import org.flatland4j.analysis.internal.frames.JourneyFrames;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.render.Displayable;
import org.flatland4j.render.internal.chart.JourneyCharts;
import org.flatland4j.render.internal.web.TableView;
import org.flatland4j.transport.internal.LoadSimulation;
import org.knowm.xchart.XYChart;
import tech.tablesaw.api.Table;

/**
 * What became of a scenario's passengers and goods, up to the step at which this was made. In a notebook it shows as
 * its summary.
 *
 * <pre>{@code
 * dataset("single-track")
 *         .changeTrains(train -> train.toTrain().seats(80))
 *         .demand(passengers(3).from("Aston").to("Dale"))
 *         .run(planner())
 *         .journeys()
 *         .table()
 * }</pre>
 */
public final class Journeys implements Displayable {
    private final LoadSimulation loadSimulation;

    Journeys(LoadSimulation loadSimulation) {
        this.loadSimulation = loadSimulation;
    }

    /** A row per load, with its status, times, delay and cost. */
    public Table table() {
        return JourneyFrames.journeys(loadSimulation);
    }

    /** A row per ride or walk. */
    public Table legs() {
        return JourneyFrames.legs(loadSimulation);
    }

    /** A row for each step in which passengers or goods boarded or left a train. */
    public Table trainLoads() {
        return JourneyFrames.trainLoads(loadSimulation);
    }

    /** A row per load that is in the world after a step, with its cell. */
    public Table positions(int step) {
        return JourneyFrames.positions(loadSimulation, step);
    }

    /**
     * Where each load is at a clock time such as {@code "07:05"}.
     *
     * @throws FlatlandException if the scenario has no clock, or if a time is malformed or before the clock starts
     * @since 1.1
     */
    public Table positions(String time) {
        return positions(loadSimulation.simulation.spec().times().step(time));
    }

    /** All journeys in one row. */
    public Table summary() {
        return JourneyFrames.summary(loadSimulation);
    }

    /** The occupancy over time of the trains with these numbers, or of the six busiest if none are given. */
    public XYChart plotLoads(int... trains) {
        return JourneyCharts.loads(loadSimulation, trains);
    }

    /**
     * The occupancy over time of the trains with these names.
     *
     * @throws FlatlandException if there is no such train
     */
    public XYChart plotLoads(String train, String... more) {
        return plotLoads(loadSimulation.simulation.spec().numbers(train, more));
    }

    /** How late the passengers arrived. */
    public XYChart plotDelays() {
        return JourneyCharts.delays(loadSimulation);
    }

    @Override
    public String html() {
        return new TableView(summary()).html();
    }

    /** The summary as text. */
    @Override
    public String toString() {
        return new TableView(summary()).toString();
    }
}
