package org.flatland4j;

import java.util.List;
import org.flatland4j.analysis.internal.answers.BufferSearch;
import org.flatland4j.render.Displayable;
import org.flatland4j.render.internal.answer.Findings;
import org.flatland4j.render.internal.answer.StudyCharts;
import org.knowm.xchart.XYChart;
import tech.tablesaw.api.Table;

/**
 * An allocation of buffer time to the stops and targets of a timetable, compared with an even allocation on held-out
 * seeds.
 *
 * <pre>{@code
 * var day = dataset("passing-loop").malfunctions(every(30).lasting(2, 5));
 * study(day).policies(planner()).seeds(20).placeBuffer(10).table()
 * }</pre>
 *
 * @since 1.1
 */
public final class BufferPlan extends Shown {
    private final BufferSearch search;

    BufferPlan(BufferSearch search) {
        this.search = search;
    }

    /** A row for each call that gets buffer time. */
    public Table table() {
        return search.table();
    }

    /**
     * The mean lateness with no buffer, with an even allocation and with the chosen one, and the 95% intervals of their
     * differences from the even allocation.
     */
    public Table comparison() {
        return search.comparison();
    }

    /** The scenario with the buffer time in its timetable. */
    public Scenario scenario() {
        return new Scenario(search.scenario());
    }

    /** A chart of the buffer time by station, or by train if there are no stops. */
    public XYChart plot() {
        return StudyCharts.buffers(search);
    }

    @Override
    Displayable shown() {
        return new Findings(search.sentences(), List.of(Findings.picture(this::plot)), comparison());
    }
}
