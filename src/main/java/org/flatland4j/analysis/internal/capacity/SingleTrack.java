package org.flatland4j.analysis.internal.capacity;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.flatland4j.rail.Station;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.rail.internal.RailIndex;
import org.flatland4j.sim.internal.CompiledScenario;

/** Finds the track between two stations that no train can go round. The two levels of a bridge are two tracks. */
final class SingleTrack {
    private SingleTrack() {}

    /** Those among the cells of a section, given a route along the whole line. */
    static Set<Integer> among(Set<Integer> cells, CompiledScenario compiled, int[] line, Station from, Station to) {
        RailIndex index = compiled.index;
        int[] route = Arrays.stream(line)
                .filter(node -> cells.contains(Nodes.cell(node)))
                .toArray();
        Map<Integer, Integer> places = new HashMap<>();
        List<List<Integer>> reached = new ArrayList<>();
        for (int node : route) {
            places.putIfAbsent(compiled.resource[node], reached.size());
            reached.add(new ArrayList<>(List.of(node)));
        }
        Set<Integer> ends = to.platforms().stream().map(index::number).collect(Collectors.toSet());
        Deque<Integer> open = new ArrayDeque<>();
        from.platforms().forEach(cell -> Nodes.allOf(index.number(cell)).forEach(open::add));
        BitSet seen = new BitSet();
        Set<Integer> single = new HashSet<>();
        int furthest = 0;
        // A place on the route is single track if no way from before it comes out beyond it.
        for (int place = 0; place < route.length; place++) {
            while (!open.isEmpty()) {
                int node = open.remove();
                for (int exit = 0; exit < 4; exit++) {
                    int next = index.successor(node, exit);
                    if (next == RailIndex.NONE || seen.get(next)) {
                        continue;
                    }
                    seen.set(next);
                    int joins = places.getOrDefault(compiled.resource[next], -1);
                    furthest = Math.max(furthest, ends.contains(Nodes.cell(next)) ? route.length : joins);
                    if (joins >= place) {
                        reached.get(joins).add(next);
                    } else if (cells.contains(Nodes.cell(next))) {
                        open.add(next);
                    }
                }
            }
            if (furthest <= place) {
                single.add(Nodes.cell(route[place]));
            }
            open.addAll(reached.get(place));
        }
        return single;
    }
}
