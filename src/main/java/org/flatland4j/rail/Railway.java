package org.flatland4j.rail;

import java.util.List;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;

/**
 * Rails with their stations: what a rail generator makes, and what a line generator puts trains on.
 *
 * <pre>{@code
 * dataset("single-track").railway().station("Brook")
 * }</pre>
 *
 * @param rails the track of every cell
 * @param stations the stations on that track
 */
public record Railway(RailGrid rails, List<Station> stations) {
    /**
     * Creates a railway from rails and stations.
     *
     * @throws FlatlandException if two stations have the same name, or if a platform has no track
     */
    public Railway {
        stations = new StationList(stations);
        for (Station station : stations) {
            for (Cell platform : station.platforms()) {
                if (!rails.hasTrack(platform)) {
                    throw new FlatlandException(
                            "Station " + Text.quote(station.name()) + " has a platform at " + platform
                                    + ", where there is no track.",
                            "Cells are (row, column). Every platform needs track under it.");
                }
            }
        }
    }

    /**
     * The station with this name.
     *
     * @throws FlatlandException if there is no such station
     */
    public Station station(String name) {
        return ((StationList) stations)
                .named(name)
                .orElseThrow(() -> new FlatlandException(
                        "There is no station " + Text.quote(name) + ".",
                        stations.isEmpty()
                                ? "Name one first, with .station(name, at(row, col))."
                                : Text.suggest(
                                        name,
                                        stations.stream().map(Station::name).toList())));
    }
}
