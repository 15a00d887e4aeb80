package org.flatland4j.rail;

import java.util.AbstractList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.RandomAccess;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;

/** An unmodifiable list of stations with different names, which finds one by its name without a search. */
final class StationList extends AbstractList<Station> implements RandomAccess {

    private final List<Station> stations;
    private final Map<String, Station> byName = new HashMap<>();

    StationList(List<Station> stations) {
        this.stations = List.copyOf(stations);
        for (Station station : this.stations) {
            if (byName.put(station.name(), station) != null) {
                throw new FlatlandException(
                        "Two stations are called " + Text.quote(station.name()) + ".",
                        "Give all platforms of one station at once, or choose another name.");
            }
        }
    }

    Optional<Station> named(String name) {
        return Optional.ofNullable(byName.get(name));
    }

    @Override
    public Station get(int index) {
        return stations.get(index);
    }

    @Override
    public int size() {
        return stations.size();
    }
}
