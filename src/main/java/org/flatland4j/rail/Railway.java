package org.flatland4j.rail;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;

/** Rails with their stations: what a rail generator makes, and what a line generator puts trains on. */
public record Railway(RailGrid rails, List<Station> stations) {
    /** Each station needs a name of its own, and track at every platform. */
    public Railway {
        stations = List.copyOf(stations);
        Set<String> names = new HashSet<>();
        for (Station station : stations) {
            if (!names.add(station.name())) {
                throw new FlatlandException(
                        "Two stations are called " + Text.quote(station.name()) + ".",
                        "Give all platforms of one station at once, or choose another name.");
            }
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

    /** The station with this name. */
    public Station station(String name) {
        return stations.stream()
                .filter(station -> station.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new FlatlandException(
                        "There is no station " + Text.quote(name) + ".",
                        stations.isEmpty()
                                ? "Name one first, with .station(name, at(row, col))."
                                : Text.suggest(
                                        name,
                                        stations.stream().map(Station::name).toList())));
    }
}
