package org.flatland4j.analysis.internal.capacity;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flatland4j.analysis.internal.delays.Places;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.rail.Station;
import org.flatland4j.rail.internal.Distances;
import org.flatland4j.rail.internal.Network;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.rail.internal.RailIndex;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.sim.internal.CompiledScenario;

/**
 * A part of a line on which trains keep their order: the track between two stations at which they can cross, overtake or turn off.
 *
 * @param positions for each of its cells, the cells from its beginning
 * @param length the cells from one station to the other
 * @param single the cells that the trains of both directions have to share
 */
public record LineSection(String from, String to, Map<Integer, Integer> positions, int length, Set<Integer> single) {
    /** A way between its stations may be so many cells longer than the shortest, as it is over a crossover or an outer platform. */
    private static final int SLACK = 6;

    /** The sections along the shortest route between two stations. */
    static List<LineSection> between(CompiledScenario compiled, String from, String to) {
        ScenarioSpec spec = compiled.spec;
        Network network = Network.of(spec.rails());
        RailIndex index = network.index();
        Station first = spec.railway().station(from);
        Station last = spec.railway().station(to);
        Distances toLast = network.distancesTo(Set.copyOf(last.platforms()));
        int[] route = toLast.route(first.platforms().stream()
                .flatMapToInt(cell -> Nodes.allOf(index.number(cell)))
                .boxed()
                .min(Comparator.comparingInt(toLast::from))
                .orElseThrow());
        if (route.length < 3) {
            throw new FlatlandException(
                    "No track lies between " + Text.quote(from) + " and " + Text.quote(to) + ".",
                    "Choose two different stations that are connected.");
        }
        Map<Integer, Station> stations = new HashMap<>();
        spec.stations()
                .forEach(station -> station.platforms().forEach(cell -> stations.put(index.number(cell), station)));
        List<Station> all = Stream.of(
                        Stream.of(first),
                        Arrays.stream(route)
                                .mapToObj(node -> stations.get(Nodes.cell(node)))
                                .filter(Objects::nonNull),
                        Stream.of(last))
                .flatMap(each -> each)
                .distinct()
                .toList();
        List<Station> ends = IntStream.range(0, all.size())
                .filter(nth -> nth == 0
                        || nth + 1 == all.size()
                        || all.get(nth).platforms().stream()
                                .anyMatch(cell -> spec.capacities().of(cell) > 1)
                        || changesOrder(index, all.get(nth - 1), all.get(nth), all.get(nth + 1)))
                .mapToObj(all::get)
                .toList();
        return IntStream.range(1, ends.size())
                .mapToObj(nth -> {
                    LineSection bare = of(index, ends.get(nth - 1), ends.get(nth));
                    return new LineSection(
                            bare.from,
                            bare.to,
                            bare.positions,
                            bare.length,
                            SingleTrack.among(
                                    bare.positions.keySet(), compiled, route, ends.get(nth - 1), ends.get(nth)));
                })
                .toList();
    }

    /** Trains keep their order at a halt, and at a station with one platform on each side of double track. */
    private static boolean changesOrder(RailIndex index, Station before, Station station, Station after) {
        int platforms = station.platforms().size();
        return platforms > 2
                || (platforms == 2
                        && (station.headings().isEmpty()
                                || of(index, before, station).isSingle()
                                || of(index, station, after).isSingle()));
    }

    /** Whether most of it has more than two tracks. */
    boolean hasManyTracks() {
        return positions.values().stream()
                                .collect(Collectors.groupingBy(position -> position, Collectors.counting()))
                                .values()
                                .stream()
                                .filter(cells -> cells > 2)
                                .count()
                        * 3
                > 2L * length;
    }

    private boolean isSingle() {
        return positions.values().stream()
                                .collect(Collectors.groupingBy(position -> position, Collectors.counting()))
                                .values()
                                .stream()
                                .filter(cells -> cells == 1)
                                .count()
                        * 3
                > length;
    }

    private static LineSection of(RailIndex index, Station from, Station to) {
        Map<Integer, Integer> out = distances(index, from, to);
        Map<Integer, Integer> back = distances(index, to, from);
        int length = to.platforms().stream()
                .mapToInt(cell -> out.getOrDefault(index.number(cell), Integer.MAX_VALUE))
                .min()
                .orElseThrow();
        Map<Integer, Integer> positions = new HashMap<>();
        out.forEach((cell, distance) -> {
            int rest = back.getOrDefault(cell, 0);
            if (distance > 0
                    && rest > 0
                    && distance + rest <= length + SLACK
                    && distance < length + SLACK / 2
                    && rest < length + SLACK / 2) {
                positions.put(cell, Math.max(1, Math.min(length - 1, (distance + length - rest) / 2)));
            }
        });
        return new LineSection(from.name(), to.name(), positions, length, Set.of());
    }

    /** The cells from a station's platforms, on ways that pass none of another's. */
    private static Map<Integer, Integer> distances(RailIndex index, Station from, Station until) {
        Set<Integer> ends = until.platforms().stream().map(index::number).collect(Collectors.toSet());
        Map<Integer, Integer> found = new HashMap<>();
        from.platforms().forEach(cell -> found.put(index.number(cell), 0));
        for (Deque<Integer> open = new ArrayDeque<>(found.keySet()); !open.isEmpty(); ) {
            int cell = open.remove();
            int distance = found.getOrDefault(cell, 0) + 1;
            Places.neighbours(index, cell)
                    .filter(next -> !ends.contains(cell) && found.putIfAbsent(next, distance) == null)
                    .forEach(open::add);
        }
        return found;
    }

    /** Words such as "Aston – Brook". */
    public String name() {
        return from + " – " + to;
    }
}
