package org.flatland4j;

import java.util.List;
import org.flatland4j.analysis.internal.answers.BufferSearch;
import org.flatland4j.render.Displayable;
import org.flatland4j.render.internal.answer.Findings;
import org.flatland4j.render.internal.answer.StudyCharts;
import org.knowm.xchart.XYChart;
import tech.tablesaw.api.Table;

/**
 * A spread of buffer time over the stops and targets of a timetable, and how it does against an even spread on seeds that it was not chosen on.
 *
 * <pre>{@code
 * study(day).policies(planner()).seeds(50).placeBuffer("60 min").scenario()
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

    /** The mean lateness with no buffer, an even spread and the chosen one, and the 95% intervals of their differences from the even one. */
    public Table comparison() {
        return search.comparison();
    }

    /** The scenario with the buffer time in its timetable. */
    public Scenario scenario() {
        return new Scenario(search.scenario());
    }

    /** The buffer time by station, or without stops by train. */
    public XYChart plot() {
        return StudyCharts.buffers(search);
    }

    @Override
    Displayable shown() {
        return new Findings(search.sentences(), List.of(Findings.picture(this::plot)), comparison());
    }
}
