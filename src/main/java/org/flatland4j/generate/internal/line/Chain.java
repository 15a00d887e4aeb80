package org.flatland4j.generate.internal.line;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Stations that lie one after the other on the map: the main line, or a branch with its junction first. Each chain runs
 * in a slot of its own, so many rows beside the main line.
 */
final class Chain {
    /** The stations, and between each two of them a section. */
    final List<Integer> stations = new ArrayList<>();

    final List<LineTree.Section> sections = new ArrayList<>();
    /** 1 if it runs forward, and otherwise -1. */
    final int direction;

    final boolean isBranch;
    /** Those that leave it, the nearest on the map first. */
    final List<Chain> branches = new ArrayList<>();

    int slot;

    private final LineTree tree;
    private final Map<List<Integer>, Double> longest;

    /** The main line through some connected stations, with all its branches. It is the longest way without reversing. */
    static Chain mainLine(LineTree tree, List<Integer> stations) {
        Map<List<Integer>, Double> longest = new HashMap<>();
        int first =
                Collections.max(stations, Comparator.comparingDouble(station -> longest(tree, longest, station, 1)));
        Chain main = new Chain(tree, longest, first, 1, Optional.empty());
        int[] edges = {-main.halfWidth(), main.halfWidth()};
        main.branches.forEach(branch -> branch.takeSlots(branch.direction, edges));
        return main;
    }

    private Chain(
            LineTree tree,
            Map<List<Integer>, Double> longest,
            int first,
            int direction,
            Optional<LineTree.Section> beginning) {
        this.tree = tree;
        this.longest = longest;
        this.direction = direction;
        isBranch = beginning.isPresent();
        stations.add(first);
        for (Optional<LineTree.Section> next = beginning.or(this::onward); next.isPresent(); next = onward()) {
            sections.add(next.get());
            stations.add(next.get().other(last()));
        }
        // Of two branches in one direction the later one lies nearer, so that they do not cross.
        List<Integer> own = stations.subList(isBranch ? 1 : 0, stations.size());
        for (int side : new int[] {direction, -direction}) {
            for (int nth = 0; nth < own.size(); nth++) {
                int junction = own.get(side == direction ? own.size() - 1 - nth : nth);
                tree.sections(junction, side).stream()
                        .filter(section -> !sections.contains(section))
                        .forEach(section ->
                                branches.add(new Chain(tree, longest, junction, side, Optional.of(section))));
            }
        }
    }

    private int last() {
        return stations.get(stations.size() - 1);
    }

    private Optional<LineTree.Section> onward() {
        return tree.sections(last(), direction).stream()
                .max(Comparator.comparingDouble(
                        section -> section.km() + longest(tree, longest, section.other(last()), direction)));
    }

    private static double longest(LineTree tree, Map<List<Integer>, Double> known, int start, int side) {
        Deque<Integer> open = new ArrayDeque<>(List.of(start));
        while (!open.isEmpty()) {
            int station = open.getFirst();
            List<LineTree.Section> onward = tree.sections(station, side);
            List<Integer> unknown = onward.stream()
                    .map(section -> section.other(station))
                    .filter(next -> !known.containsKey(List.of(next, side)))
                    .toList();
            if (unknown.isEmpty()) {
                known.put(
                        List.of(open.removeFirst(), side),
                        onward.stream()
                                .mapToDouble(section ->
                                        section.km() + known.getOrDefault(List.of(section.other(station), side), 0.0))
                                .max()
                                .orElse(0));
            }
            unknown.forEach(open::addFirst);
        }
        return known.getOrDefault(List.of(start, side), 0.0);
    }

    /** The rows that it needs on either side of its first track, with one for names. */
    int halfWidth() {
        return 1
                + Math.max(
                        1,
                        stations.stream()
                                        .skip(isBranch ? 1 : 0)
                                        .mapToInt(
                                                station -> tree.station(station).platforms())
                                        .max()
                                        .orElse(1)
                                / 2);
    }

    private void takeSlots(int side, int[] edges) {
        int edge = side > 0 ? 1 : 0;
        slot = edges[edge] + side * (halfWidth() + 1);
        edges[edge] = slot + side * halfWidth();
        branches.forEach(branch -> branch.takeSlots(side, edges));
    }

    /** It and all that branch from it. */
    Stream<Chain> all() {
        return Stream.concat(Stream.of(this), branches.stream().flatMap(Chain::all));
    }

    double km() {
        return sections.stream().mapToDouble(LineTree.Section::km).sum();
    }
}
