package org.flatland4j.rail.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Interrupts;
import org.flatland4j.base.internal.Text;

/** The k shortest routes that repeat no node, after Yen (1971). It costs a search for each switch on each route. */
public final class ShortestRoutes {
    private static final int MAX_ROUTES = 1000;
    private static final int ANY_LENGTH = Distances.UNREACHABLE - 1;

    private ShortestRoutes() {}

    /** Up to so many routes, the shortest first. */
    public static List<int[]> find(RailIndex index, Distances toTarget, int start, int count) {
        if (count < 1 || count > MAX_ROUTES) {
            throw new FlatlandException(
                    "There cannot be a search for " + count + " routes.",
                    "Ask for 1 to " + Text.grouped(MAX_ROUTES) + ".");
        }
        RouteSearch search = new RouteSearch(index);
        List<int[]> found = new ArrayList<>();
        TreeSet<int[]> candidates = new TreeSet<>(
                Comparator.<int[]>comparingInt(route -> route.length).thenComparing(Arrays::compare));
        int[] route = start == RailIndex.NONE ? new int[0] : toTarget.route(start);
        while (route != null && route.length > 0 && found.add(route) && found.size() < count) {
            BitSet passed = new BitSet();
            for (int at = 0; at < route.length - 1; at++) {
                int fork = route[at];
                passed.set(fork);
                if (index.exitCount(fork) > 1) {
                    Interrupts.check();
                    Set<Integer> taken = takenAfter(route, at, found);
                    int[] rest = search.find(
                            fork,
                            toTarget,
                            ANY_LENGTH,
                            (from, to) -> !passed.get(to) && !(from == fork && taken.contains(to)));
                    if (rest.length > 0) {
                        candidates.add(IntStream.concat(Arrays.stream(route, 0, at), Arrays.stream(rest))
                                .toArray());
                    }
                }
            }
            route = candidates.pollFirst();
        }
        return found;
    }

    private static Set<Integer> takenAfter(int[] route, int at, List<int[]> found) {
        return found.stream()
                .filter(other -> other.length > at + 1 && Arrays.equals(route, 0, at + 1, other, 0, at + 1))
                .map(other -> other[at + 1])
                .collect(Collectors.toSet());
    }
}
