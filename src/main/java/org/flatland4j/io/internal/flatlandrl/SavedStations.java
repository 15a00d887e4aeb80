package org.flatland4j.io.internal.flatlandrl;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.flatland4j.base.internal.Text;
import org.flatland4j.io.internal.codec.Data;
import org.flatland4j.io.internal.codec.PickleEncoder;
import org.flatland4j.io.internal.codec.Value;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.RailGrid;
import org.flatland4j.rail.Station;

/** The stations in a file of flatland-rl 4.3. Its gates and links have no part in an episode, and are not kept. */
final class SavedStations {
    static final String KEY = "stations_links";

    private static final String MODULE = "flatland.envs.stations_links.";
    private static final int MAX_PLATFORMS = 1000;

    private SavedStations() {}

    /** The stations, without the stopping points that have no track. Each of those gives a warning. */
    static List<Station> read(Value saved, RailGrid rails, Consumer<String> warnings) {
        List<Station> stations = new ArrayList<>();
        for (Value byName : saved.find(KEY).flatMap(links -> links.find("stations")).stream()
                .toList()) {
            for (String name : byName.keys()) {
                List<Cell> points = byName.get(name)
                        .get("stopping_points")
                        .mapIfPresent(MAX_PLATFORMS, point -> point.get("node").asCell());
                List<Cell> platforms = points.stream().filter(rails::hasTrack).toList();
                if (platforms.isEmpty() || platforms.size() < points.size()) {
                    warnings.accept("Station " + Text.quote(name)
                            + (platforms.isEmpty()
                                    ? " has no stopping point with track, and is left out."
                                    : " has stopping points without track, which are left out."));
                }
                if (!platforms.isEmpty()) {
                    stations.add(byName.get(name).within(() -> new Station(name, platforms)));
                }
            }
        }
        return stations;
    }

    static Object write(List<Station> stations) {
        if (stations.isEmpty()) {
            return Data.Marker.NULL;
        }
        Map<String, Object> byName = new LinkedHashMap<>();
        stations.forEach(station -> byName.put(station.name(), write(station)));
        return object("StationsLinks", Map.of("stations", byName, "links", List.of()));
    }

    private static Object write(Station station) {
        List<Object> cells =
                station.platforms().stream().map(FlatlandRlWriter::cell).toList();
        List<Object> points = IntStream.range(0, cells.size())
                .mapToObj(i -> object("StoppingPoint", Map.of("name", station.name() + "." + i, "node", cells.get(i))))
                .toList();
        return object(
                "Station",
                Map.of("name", station.name(), "gates", Map.of(), "stopping_points", points, "edges", cells));
    }

    private static Object object(String type, Map<String, ?> state) {
        return new PickleEncoder.Instance(MODULE + type, List.of(), state);
    }
}
