package org.flatland4j.render.internal.history;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Heading;
import org.flatland4j.rail.Station;
import org.flatland4j.rail.internal.Bits;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.rail.internal.RailIndex;
import org.flatland4j.sim.internal.CompiledScenario;

/** Finds the track that belongs to a route without being on it: parallel tracks, the other platforms of its stations, and loops. */
final class TracksBeside {
    private static final int MAX_PARALLEL = 12;
    /** A way that strays further from the route than so many cells is another line, and no loop. */
    private static final int MAX_ASIDE = 8;
    /** The search for a loop gives up after so many nodes. */
    private static final int MAX_SEARCHED = 300;
    /** Each round finds the loops that branch off those of the round before. */
    private static final int ROUNDS = 3;

    private final RailIndex index;
    private final int[] route;
    private final Map<Integer, List<Double>> placed;

    private TracksBeside(RailIndex index, int[] route, Map<Integer, List<Double>> onRoute) {
        this.route = route;
        this.index = index;
        placed = new HashMap<>(onRoute);
    }

    /** The places along the route of each such cell, by its number. A maze has none. */
    static SortedMap<Integer, List<Double>> of(
            CompiledScenario compiled, int[] route, Map<Integer, List<Double>> onRoute) {
        TracksBeside tracks = new TracksBeside(compiled.index, route, onRoute);
        if (!compiled.spec.rails().isMaze()) {
            tracks.addParallel();
            compiled.spec.stations().forEach(tracks::addPlatforms);
            Set<Integer> fresh = Set.copyOf(tracks.placed.keySet());
            for (int round = 0; round < ROUNDS; round++) {
                fresh = tracks.addLoopsFrom(fresh);
            }
        }
        SortedMap<Integer, List<Double>> beside = new TreeMap<>(tracks.placed);
        beside.keySet().removeAll(onRoute.keySet());
        return beside;
    }

    /** A row of tracks ends at the first cell without one. The nearest part of the route gives a cell its place. */
    private void addParallel() {
        boolean[][] ended = new boolean[route.length][2];
        for (int distance = 1; distance <= MAX_PARALLEL; distance++) {
            Map<Integer, List<Double>> found = new HashMap<>();
            for (int place = 0; place < route.length; place++) {
                Heading along = Heading.of(Nodes.heading(route[place]));
                for (int side = 0; side < 2; side++) {
                    Heading across = side == 0 ? along.left() : along.right();
                    int cell = index.number(
                            index.row(route[place]) + distance * across.rowStep(),
                            index.col(route[place]) + distance * across.colStep());
                    ended[place][side] |= cell == RailIndex.NONE || placed.containsKey(cell) || !runsAlong(cell, along);
                    if (!ended[place][side]) {
                        found.computeIfAbsent(cell, key -> new ArrayList<>()).add((double) place);
                    }
                }
            }
            placed.putAll(found);
        }
    }

    private boolean runsAlong(int cell, Heading along) {
        int bits = index.bits(Nodes.firstOf(cell));
        return Bits.leavesBy(bits, along.ordinal())
                || Bits.leavesBy(bits, along.opposite().ordinal());
    }

    private void addPlatforms(Station station) {
        List<Cell> known = station.platforms().stream()
                .filter(cell -> placed.containsKey(index.number(cell)))
                .toList();
        for (Cell platform : station.platforms()) {
            ToIntFunction<Cell> distance =
                    other -> Math.abs(other.row() - platform.row()) + Math.abs(other.col() - platform.col());
            known.stream()
                    .min(Comparator.comparingInt(distance))
                    .filter(nearest ->
                            distance.applyAsInt(nearest) <= MAX_PARALLEL && index.number(platform) != RailIndex.NONE)
                    .ifPresent(nearest -> placed.putIfAbsent(index.number(platform), placesOf(index.number(nearest))));
        }
    }

    private Set<Integer> addLoopsFrom(Set<Integer> cells) {
        Map<Integer, List<Double>> found = new HashMap<>();
        cells.stream().sorted().flatMapToInt(Nodes::allOf).forEach(node -> search(node, found));
        placed.putAll(found);
        return found.keySet();
    }

    /** Searches breadth-first from a node through cells without a place, for ways back to one that has. */
    private void search(int start, Map<Integer, List<Double>> found) {
        Int2IntMap cameFrom = new Int2IntOpenHashMap();
        IntArrayList queue = IntArrayList.of(start);
        for (int next = 0; next < Math.min(queue.size(), MAX_SEARCHED); next++) {
            int node = queue.getInt(next);
            for (int exit = 0; exit < Nodes.PER_CELL; exit++) {
                int successor = index.successor(node, exit);
                if (successor == RailIndex.NONE || cameFrom.containsKey(successor)) {
                    continue;
                }
                if (!placed.containsKey(Nodes.cell(successor))) {
                    cameFrom.put(successor, node);
                    queue.add(successor);
                } else if (node != start && Nodes.cell(successor) != Nodes.cell(start)) {
                    addLoop(
                            start,
                            IntStream.iterate(node, on -> on != start, cameFrom::get)
                                    .toArray(),
                            successor,
                            found);
                }
            }
        }
    }

    /** A way round that stays near the route and is about as long is a loop. Its cells come from the last to the first. */
    private void addLoop(int start, int[] backwards, int end, Map<Integer, List<Double>> found) {
        int way = backwards.length + 1;
        double from = placesOf(Nodes.cell(start)).get(0);
        double to =
                Collections.min(placesOf(Nodes.cell(end)), Comparator.comparingDouble(place -> Math.abs(place - from)));
        double gap = Math.abs(to - from);
        double[] places = IntStream.range(1, way)
                .mapToDouble(nth -> to + (from - to) * nth / way)
                .toArray();
        if (way <= 1.5 * gap + 4
                && gap <= 1.5 * way + 2
                && IntStream.range(0, places.length).allMatch(i -> isNear(backwards[i], route[(int) places[i]]))) {
            IntStream.range(0, places.length)
                    .forEach(i -> found.putIfAbsent(Nodes.cell(backwards[i]), List.of(places[i])));
        }
    }

    private boolean isNear(int node, int other) {
        return Math.abs(index.row(node) - index.row(other)) + Math.abs(index.col(node) - index.col(other)) <= MAX_ASIDE;
    }

    private List<Double> placesOf(int cell) {
        return Objects.requireNonNull(placed.get(cell));
    }
}
