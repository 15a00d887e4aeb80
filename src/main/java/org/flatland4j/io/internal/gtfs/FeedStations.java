package org.flatland4j.io.internal.gtfs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.stream.Collectors;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.generate.internal.line.LineTree;
import org.flatland4j.io.internal.csv.StationNames;

/** The stations at which some trips call. A stop belongs to its parent station, and stops without one are joined by their name and place. */
final class FeedStations {
    private static final double EARTH_RADIUS = 6371;
    /** How far apart the platforms of one name may lie, and those of different names, in kilometres. */
    private static final double ALIKE = 1;

    private static final double TOGETHER = 0.1;

    private record Place(String name, double latitude, double longitude, String parent) {}

    private final List<Place> stations = new ArrayList<>();
    private final BitSet parents = new BitSet();
    private final Map<String, Integer> numbers = new HashMap<>();
    private final List<String> names = new ArrayList<>();

    FeedStations(FeedFiles files, SortedSet<String> stops) {
        Map<String, Place> places = new HashMap<>();
        Set<String> wanted = stops;
        // A boarding area has a platform for its parent, and that a station.
        for (int level = 0; level < 3 && !wanted.isEmpty(); level++) {
            Set<String> ids = wanted;
            files.read("stops.txt", List.of("stop_id"), row -> {
                if (ids.contains(row.text("stop_id"))) {
                    places.put(
                            row.text("stop_id"),
                            new Place(
                                    row.text("stop_name").isEmpty() ? row.text("stop_id") : row.text("stop_name"),
                                    row.degrees("stop_lat"),
                                    row.degrees("stop_lon"),
                                    row.text("parent_station")));
                }
            });
            wanted = places.values().stream()
                    .map(Place::parent)
                    .filter(parent -> !parent.isEmpty() && !places.containsKey(parent) && !ids.contains(parent))
                    .collect(Collectors.toSet());
        }
        Map<Place, Integer> known = new HashMap<>();
        // The parents come first, so that a stop without one finds the station beside it whatever its id.
        for (String stop : stops.stream()
                .sorted(Comparator.comparing(
                        id -> !(places.containsKey(id) && places.containsKey(places.get(id).parent))))
                .toList()) {
            Place own = places.get(stop);
            if (own == null) {
                throw new FlatlandException(
                        "stop_times.txt names the stop " + Text.quote(stop) + ", which stops.txt lacks.",
                        "Add it there, or download the feed again.");
            }
            Place parent = places.getOrDefault(own.parent, own);
            Place top = places.getOrDefault(parent.parent, parent);
            Place station = Double.isNaN(top.latitude + top.longitude)
                    ? new Place(top.name, own.latitude, own.longitude, "")
                    : top;
            numbers.put(stop, known.computeIfAbsent(station, place -> join(place, top.equals(own))));
        }
        Map<String, Integer> uses = new HashMap<>();
        for (Place station : stations) {
            String name = Text.shorten(station.name, 190);
            int use = uses.merge(StationNames.plain(name), 1, Integer::sum);
            names.add(use == 1 ? name : name + " (" + use + ")");
        }
    }

    /** The feed has told two parents apart, such as those of one street on two lines, so they are joined only if they lie together. */
    private int join(Place place, boolean hasNoParent) {
        for (int number = 0; number < stations.size(); number++) {
            Place other = stations.get(number);
            double km = km(place, other);
            if (place.name.equalsIgnoreCase(other.name)
                    && !(km > (hasNoParent || !parents.get(number) ? ALIKE : TOGETHER))) {
                return number;
            }
            if (hasNoParent && km < TOGETHER) {
                stations.set(
                        number,
                        new Place(sharedBeginning(other.name, place.name), other.latitude, other.longitude, ""));
                return number;
            }
        }
        if (stations.size() == LineTree.MAX_STATIONS) {
            throw new Unfit("its trains call at more than " + Text.grouped(LineTree.MAX_STATIONS) + " stations");
        }
        parents.set(stations.size(), !hasNoParent);
        stations.add(place);
        return stations.size() - 1;
    }

    /** "Aston" for "Aston northbound" and "Aston southbound". */
    private static String sharedBeginning(String one, String other) {
        String[] words = one.split(" ", -1);
        int shared = Arrays.mismatch(words, other.split(" ", -1));
        return shared <= 0
                ? one
                : String.join(" ", Arrays.copyOf(words, shared)).replaceFirst("(?i)[ ,(-]*(platform|track)?$", "");
    }

    int size() {
        return stations.size();
    }

    int number(String stop) {
        return Objects.requireNonNull(numbers.get(stop));
    }

    String name(int station) {
        return names.get(station);
    }

    /** The straight line between two stations, or NaN if the feed does not say where one is. */
    double km(int one, int other) {
        return km(stations.get(one), stations.get(other));
    }

    private static double km(Place one, Place other) {
        if ((one.latitude == 0 && one.longitude == 0) || (other.latitude == 0 && other.longitude == 0)) {
            return Double.NaN;
        }
        double north = StrictMath.sin(Math.toRadians(other.latitude - one.latitude) / 2);
        double east = StrictMath.sin(Math.toRadians(other.longitude - one.longitude) / 2);
        return 2
                * EARTH_RADIUS
                * StrictMath.asin(Math.sqrt(north * north
                        + east
                                * east
                                * StrictMath.cos(Math.toRadians(one.latitude))
                                * StrictMath.cos(Math.toRadians(other.latitude))));
    }
}
