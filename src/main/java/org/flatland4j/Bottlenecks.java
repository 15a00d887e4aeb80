package org.flatland4j;

import org.flatland4j.analysis.internal.answers.WaitingPlaces;
import org.flatland4j.render.Displayable;
import org.flatland4j.render.MapView;
import org.flatland4j.render.internal.answer.DayCharts;
import org.flatland4j.render.internal.answer.Findings;
import tech.tablesaw.api.Table;

/**
 * The places where trains wait the longest, for each other or for the track. A train that waits off the map counts at
 * its start.
 *
 * <pre>{@code
 * dataset("single-track").run(avoidDeadlocks()).bottlenecks().map()
 * }</pre>
 *
 * @since 1.1
 */
public final class Bottlenecks extends Shown {
    private final WaitingPlaces places;

    Bottlenecks(WaitingPlaces places) {
        this.places = places;
    }

    /** A row for each station, and for each other cell at which trains waited, the worst first. */
    public Table table() {
        return places.table(Integer.MAX_VALUE);
    }

    /** The time lost at each place, on the map. */
    public MapView map() {
        return DayCharts.bottlenecks(places);
    }

    @Override
    Displayable shown() {
        return Findings.of(places);
    }
}
