package org.flatland4j.scenario.internal;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.RailGrid;
import org.flatland4j.rail.Railway;
import org.flatland4j.rail.Station;
import org.flatland4j.rail.Waypoint;
import org.flatland4j.scenario.Stop;
import org.jspecify.annotations.Nullable;

/** A stop as it is described, before a scenario has found its platforms and given it default times. A time is null where it is left out. */
public record PlannedStop(
        Function<Railway, List<Waypoint>> platforms,
        @Nullable ToIntFunction<Times> latestArrival,
        @Nullable ToIntFunction<Times> earliestDeparture,
        @Nullable ToIntFunction<Times> dwell) {
    /** A stop with everything given. */
    public static PlannedStop of(Stop stop) {
        return new PlannedStop(
                railway -> stop.platforms(),
                times -> stop.latestArrival(),
                times -> stop.earliestDeparture(),
                times -> stop.dwell());
    }

    /** A stop at any platform of a station, in the heading that the platform is for. */
    public static PlannedStop at(String station) {
        return new PlannedStop(railway -> waysOf(railway.station(station), railway.rails()), null, null, null);
    }

    /** A stop in any of some cells, in any heading. */
    public static PlannedStop in(List<Cell> cells) {
        return new PlannedStop(
                railway -> cells.stream()
                        .flatMap(cell -> waysOf(cell, railway.rails()))
                        .toList(),
                null,
                null,
                null);
    }

    private static List<Waypoint> waysOf(Station station, RailGrid rails) {
        return station.platforms().stream()
                .flatMap(cell -> waysOf(cell, rails))
                .filter(way -> station.headings().getOrDefault(way.cell(), way.heading()) == way.heading())
                .toList();
    }

    private static Stream<Waypoint> waysOf(Cell cell, RailGrid rails) {
        if (!rails.hasTrack(cell)) {
            throw new FlatlandException(
                    "A train cannot stop at " + cell + ", where there is no track.",
                    "Cells are (row, column). Give one with track.");
        }
        return rails.tile(cell).headings().stream().map(heading -> new Waypoint(cell, heading));
    }

    /** With a window. */
    public PlannedStop between(ToIntFunction<Times> arrival, ToIntFunction<Times> departure) {
        return new PlannedStop(platforms, arrival, departure, dwell);
    }

    /** With a dwell time, unless it has one. */
    public PlannedStop dwelling(ToIntFunction<Times> steps) {
        return dwell == null ? new PlannedStop(platforms, latestArrival, earliestDeparture, steps) : this;
    }

    /** With its times as steps, which no longer need a clock, and its window so many steps later. */
    PlannedStop inSteps(Times times, int later) {
        return new PlannedStop(
                platforms,
                fixed(latestArrival, times, later),
                fixed(earliestDeparture, times, later),
                fixed(dwell, times, 0));
    }

    private static @Nullable ToIntFunction<Times> fixed(@Nullable ToIntFunction<Times> time, Times times, int later) {
        if (time == null) {
            return null;
        }
        int step = time.applyAsInt(times) + later;
        return any -> step;
    }

    /** The stop with Flatland's default times, for a train that needs so long to come here from its departure on. */
    Stop resolve(List<Waypoint> found, int departure, double travelTime) {
        return new Stop(
                found,
                or(latestArrival, departure + Timetables.allowedSteps(travelTime, 2)),
                or(earliestDeparture, departure + Math.ceil(travelTime)),
                or(dwell, 0));
    }

    /** The stop of a timetabled train that can be here at a step, and needs so many steps to halt and go on. */
    Stop timetabled(List<Waypoint> found, int arrival, int leastStay) {
        int due = or(latestArrival, arrival);
        int stay = or(dwell, 0);
        return new Stop(found, due, or(earliestDeparture, (double) due + Math.max(stay, leastStay)), stay);
    }

    private static int or(@Nullable ToIntFunction<Times> given, double fallback) {
        return given != null ? given.applyAsInt(Times.IN_STEPS) : (int) Math.min(ScenarioSpec.MAX_STEPS, fallback);
    }
}
