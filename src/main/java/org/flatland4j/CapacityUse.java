package org.flatland4j;

import java.util.List;
import org.flatland4j.analysis.internal.capacity.LineCapacity;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.render.Displayable;
import org.flatland4j.render.internal.answer.CapacityCharts;
import org.flatland4j.render.internal.answer.Findings;
import org.knowm.xchart.XYChart;
import tech.tablesaw.api.Table;

/**
 * The capacity consumption of a line by the compression method of UIC Code 406: on each section the trains' blocking
 * times are pushed together, and the time that they then take is compared with the period.
 *
 * <pre>{@code
 * dataset("single-track").run(planner()).capacityUse("Aston", "Dale").table()
 * }</pre>
 *
 * @since 1.1
 */
public final class CapacityUse extends Shown {
    private final LineCapacity line;

    CapacityUse(LineCapacity line) {
        this.line = line;
    }

    /**
     * Counts only the trains that enter a section from one step up to, but not including, another.
     *
     * @throws FlatlandException if the episode has no such period
     */
    public CapacityUse during(int first, int end) {
        return new CapacityUse(line.during(first, end));
    }

    /**
     * Counts only the trains that enter a section from one clock time up to another, such as {@code "07:00"} and
     * {@code "08:00"}.
     *
     * @throws FlatlandException if the scenario has no clock, if a time is malformed or before the clock starts, or if
     *     the episode has no such period
     */
    public CapacityUse during(String first, String end) {
        return during(
                line.simulation.spec().times().step(first),
                line.simulation.spec().times().step(end));
    }

    /**
     * With signal blocks of so many kilometres, or without a clock of so many cells. Unless given, that is 2 km or one
     * cell.
     *
     * @throws FlatlandException if the length is not above 0 or is too large
     */
    public CapacityUse blocks(double length) {
        return new CapacityUse(line.withBlocks(length));
    }

    /** A row for each section between two stations at which trains can cross or overtake. */
    public Table table() {
        return line.table();
    }

    /** Each section's occupancy, against the limits that UIC advises. */
    public XYChart plot() {
        return CapacityCharts.occupancy(line);
    }

    /** The blocking times on the fullest section, as the trains ran. */
    public XYChart plotBlockingTimes() {
        return CapacityCharts.blockingTimes(line, false);
    }

    /** The blocking times on the fullest section, pushed together. */
    public XYChart plotCompressed() {
        return CapacityCharts.blockingTimes(line, true);
    }

    @Override
    Displayable shown() {
        return new Findings(
                line.sentences(),
                List.of(Findings.picture(this::plotBlockingTimes), Findings.picture(this::plotCompressed)),
                table());
    }
}
