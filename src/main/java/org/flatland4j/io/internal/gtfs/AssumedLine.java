package org.flatland4j.io.internal.gtfs;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flatland4j.generate.internal.line.LineRow;

/** The table of the line that a day's trips suggest: double track, with four platforms where trains end, branch or overtake. */
final class AssumedLine {
    /** The cosine of 60 degrees. */
    private static final double SAME_DIRECTION = 0.5;

    private final FeedStations stations;
    private final StationTree tree;
    /** Per station, the side on which each neighbour lies: 1 or -1. */
    private final List<Map<Integer, Integer>> sides = new ArrayList<>();

    private final BitSet large = new BitSet();
    private final BitSet listed = new BitSet();
    private final List<LineRow> rows = new ArrayList<>();

    /** A train's time in a section. */
    private record Passage(double leaves, double arrives) {}

    private record Branch(int junction, int next, double km, int direction) {}

    private AssumedLine(FeedStations stations, List<FeedTrip> trips) {
        this.stations = stations;
        tree = new StationTree(stations, trips);
        List<Map<List<Integer>, Integer>> through = Stream.<Map<List<Integer>, Integer>>generate(LinkedHashMap::new)
                .limit(stations.size())
                .toList();
        Map<List<Integer>, List<Passage>> passages = new HashMap<>();
        for (FeedTrip trip : trips) {
            List<Integer> way = follow(trip.interpolated(this::km), passages);
            for (int at = 1; at + 1 < way.size(); at++) {
                through.get(way.get(at))
                        .merge(
                                List.of(
                                        Math.min(way.get(at - 1), way.get(at + 1)),
                                        Math.max(way.get(at - 1), way.get(at + 1))),
                                1,
                                Integer::sum);
            }
            large.set(trip.first().station());
            large.set(trip.last().station());
        }
        passages.forEach((section, times) -> {
            if (hasOvertaking(times)) {
                section.forEach(large::set);
            }
        });
        IntStream.range(0, stations.size()).forEach(station -> sides.add(sides(station, through.get(station))));
    }

    static List<LineRow> of(FeedStations stations, List<FeedTrip> trips, Consumer<String> doubts) {
        AssumedLine line = new AssumedLine(stations, trips);
        line.tree.detours().ifPresent(doubts);
        IntStream.range(0, stations.size())
                .filter(station -> line.tree.neighbours.get(station).size() == 1)
                .forEach(end -> {
                    if (!line.listed.get(end)) {
                        line.list(end);
                    }
                });
        return line.rows;
    }

    private double km(int from, int to) {
        List<Integer> way = tree.way(from, to);
        return IntStream.range(1, way.size())
                .mapToDouble(at -> tree.km(way.get(at - 1), way.get(at)))
                .sum();
    }

    /** Gives all stations that a trip passes, and notes its times between them. */
    private List<Integer> follow(FeedTrip trip, Map<List<Integer>, List<Passage>> passages) {
        List<Integer> passed = new ArrayList<>(List.of(trip.first().station()));
        for (int call = 1; call < trip.calls().size(); call++) {
            FeedTrip.Halt from = trip.calls().get(call - 1);
            FeedTrip.Halt to = trip.calls().get(call);
            List<Integer> way = tree.way(from.station(), to.station());
            double pace = (to.arrival() - from.departure()) / km(from.station(), to.station());
            double time = from.departure();
            for (int at = 1; at < way.size(); at++) {
                double next = time + pace * tree.km(way.get(at - 1), way.get(at));
                // Its stay counts too, since a train can be overtaken while it stands.
                passages.computeIfAbsent(List.of(way.get(at - 1), way.get(at)), key -> new ArrayList<>())
                        .add(new Passage(time, at + 1 == way.size() ? to.departure() : next));
                passed.add(way.get(at));
                time = next;
            }
        }
        return passed;
    }

    private static boolean hasOvertaking(List<Passage> passages) {
        List<Passage> inOrder = passages.stream()
                .sorted(Comparator.comparingDouble(Passage::leaves))
                .toList();
        return IntStream.range(1, inOrder.size())
                .anyMatch(at -> inOrder.get(at).arrives <= inOrder.get(at - 1).arrives);
    }

    /** Two neighbours between which many trains run through lie on opposite sides. */
    private Map<Integer, Integer> sides(int station, Map<List<Integer>, Integer> through) {
        Map<Integer, Integer> side = new HashMap<>();
        List<List<Integer>> pairs = through.entrySet().stream()
                .sorted(Comparator.comparingInt(pair -> -pair.getValue()))
                .map(Map.Entry::getKey)
                .toList();
        List<Integer> neighbours = tree.neighbours.get(station);
        while (side.size() < neighbours.size()) {
            Optional<List<Integer>> joined = pairs.stream()
                    .filter(pair -> side.containsKey(pair.get(0)) != side.containsKey(pair.get(1)))
                    .findFirst();
            if (joined.isPresent()) {
                int known = side.containsKey(joined.get().get(0)) ? 0 : 1;
                side.put(
                        joined.get().get(1 - known),
                        -side.getOrDefault(joined.get().get(known), 0));
            } else {
                int next = Stream.concat(pairs.stream().flatMap(List::stream), neighbours.stream())
                        .filter(neighbour -> !side.containsKey(neighbour))
                        .findFirst()
                        .orElseThrow();
                side.put(next, sideByPlace(station, next, side));
            }
        }
        return side;
    }

    /** Where no train shows it, a neighbour joins one that lies in much the same direction, or else the emptier side. */
    private int sideByPlace(int station, int next, Map<Integer, Integer> side) {
        return side.entrySet().stream()
                .filter(other -> cosine(station, next, other.getKey()) > SAME_DIRECTION)
                .max(Comparator.comparingDouble(other -> cosine(station, next, other.getKey())))
                .map(Map.Entry::getValue)
                .orElse(side.values().stream().mapToInt(Integer::intValue).sum() > 0 ? -1 : 1);
    }

    /** Of the angle at a station between two others. It is NaN if the feed does not say where they are. */
    private double cosine(int station, int one, int other) {
        double toOne = stations.km(station, one);
        double toOther = stations.km(station, other);
        double between = stations.km(one, other);
        return (toOne * toOne + toOther * toOther - between * between) / (2 * toOne * toOther);
    }

    /** Lists a line from one of its ends, and then its branches. */
    private void list(int end) {
        Deque<Branch> open = new ArrayDeque<>(
                List.of(new Branch(end, tree.neighbours.get(end).get(0), 0, 1)));
        while (!open.isEmpty()) {
            Branch branch = open.remove();
            double km = branch.km;
            add(branch.junction, km, true);
            for (int from = branch.junction, station = branch.next; station >= 0; ) {
                km += branch.direction * tree.km(from, station);
                Map<Integer, Integer> side = sides.get(station);
                int onward = -1;
                for (int neighbour : tree.neighbours.get(station)) {
                    boolean isAhead = !Objects.equals(side.get(neighbour), side.get(from));
                    if (isAhead && onward < 0) {
                        onward = neighbour;
                    } else if (neighbour != from) {
                        open.add(new Branch(station, neighbour, km, isAhead ? branch.direction : -branch.direction));
                    }
                }
                add(station, km, onward >= 0);
                from = station;
                station = onward;
            }
        }
    }

    private void add(int station, double km, boolean goesOn) {
        listed.set(station);
        rows.add(new LineRow(
                stations.name(station),
                Math.rint(km * 100) / 100,
                large.get(station) || tree.neighbours.get(station).size() > 2 ? 4 : 2,
                goesOn ? 2 : 0,
                true));
    }
}
