package org.flatland4j.scenario.internal;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Railway;
import org.flatland4j.rail.Waypoint;
import org.flatland4j.scenario.Stop;

/** A stop as the user gave it. Its platforms and times are filled in when the train is spawned. */
public record PlannedStop(
        Function<Railway, List<Waypoint>> platforms, OptionalInt latestArrival, OptionalInt earliestDeparture) {
    /** A stop with nothing left to fill in. */
    public static PlannedStop of(Stop stop) {
        return new PlannedStop(
                railway -> stop.platforms(),
                OptionalInt.of(stop.latestArrival()),
                OptionalInt.of(stop.earliestDeparture()));
    }

    /** Any of some cells, with any heading. */
    public static PlannedStop in(Function<Railway, List<Cell>> cells) {
        return new PlannedStop(
                railway -> cells.apply(railway).stream()
                        .flatMap(cell -> {
                            if (!railway.rails().hasTrack(cell)) {
                                throw new FlatlandException(
                                        "A train cannot stop at " + cell + ", where there is no track.",
                                        "Cells are (row, column). Give one with track.");
                            }
                            return railway.rails().tile(cell).headings().stream()
                                    .map(heading -> new Waypoint(cell, heading));
                        })
                        .toList(),
                OptionalInt.empty(),
                OptionalInt.empty());
    }

    /** With a window that a train meets if it runs so long to get there, and is hardly held up. */
    Stop resolve(List<Waypoint> found, int departure, double travelTime) {
        return new Stop(
                found,
                latestArrival.orElse(
                        Math.min(ScenarioSpec.MAX_STEPS, departure + Timetables.allowedSteps(travelTime, 2))),
                earliestDeparture.orElse((int) Math.min(ScenarioSpec.MAX_STEPS, departure + Math.ceil(travelTime))));
    }
}
