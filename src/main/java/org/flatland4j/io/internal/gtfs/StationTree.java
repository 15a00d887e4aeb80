package org.flatland4j.io.internal.gtfs;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flatland4j.base.internal.Text;

/**
 * Which stations are neighbours. It is the shortest tree of the legs that trains run, since an express's leg is longer
 * than each section that it covers.
 */
final class StationTree {
    /** The speed that gives a distance where the feed has no coordinates. */
    private static final double KILOMETRES_PER_SECOND = 60.0 / 3600;

    private static final double LEAST_KM = 0.05;
    /** A leg may be so much longer along the tree than it is straight. Beyond that, it takes a way of its own. */
    private static final double MOST_DETOUR = 1.8;

    private static final double HARMLESS_KM = 3;
    /** From this detour on, a leg that is accepted is worth a warning. */
    private static final double DOUBTFUL_DETOUR = 1.25;

    private static final double NOTABLE_KM = 0.5;
    private static final int MOST_MENDINGS = 5;

    private record Link(int one, int other) {
        static Link of(int one, int other) {
            return new Link(Math.min(one, other), Math.max(one, other));
        }
    }

    final List<List<Integer>> neighbours = new ArrayList<>();

    private final FeedStations stations;
    private final Map<Link, Double> candidates = new HashMap<>();
    /** Per leg, its shortest running time in seconds. */
    private final Map<Link, Integer> quickest = new HashMap<>();

    private final int[] parent;
    private final int[] depth;

    StationTree(FeedStations stations, List<FeedTrip> trips) {
        this.stations = stations;
        parent = new int[stations.size()];
        depth = new int[stations.size()];
        for (FeedTrip trip : trips) {
            List<FeedTrip.Halt> calls = trip.interpolated(
                            (one, other) -> stations.km(one, other) > 0 ? stations.km(one, other) : 1)
                    .calls();
            for (int at = 1; at < calls.size(); at++) {
                quickest.merge(
                        Link.of(calls.get(at - 1).station(), calls.get(at).station()),
                        calls.get(at).arrival() - calls.get(at - 1).departure(),
                        Math::min);
            }
        }
        quickest.forEach((leg, seconds) -> candidates.put(
                leg,
                Math.max(
                        LEAST_KM,
                        Double.isNaN(stations.km(leg.one, leg.other))
                                ? Math.max(30, seconds) * KILOMETRES_PER_SECOND
                                : stations.km(leg.one, leg.other))));
        List<List<Integer>> patterns =
                trips.stream().map(FeedTrip::stations).distinct().toList();
        grow();
        for (int round = 0; round < MOST_MENDINGS && offerMissingLinks(patterns); round++) {
            grow();
        }
        quickest.keySet().stream()
                .sorted(Comparator.comparingInt(Link::one).thenComparingInt(Link::other))
                .forEach(this::requireCovered);
    }

    private void grow() {
        neighbours.clear();
        IntStream.range(0, parent.length).forEach(station -> neighbours.add(new ArrayList<>()));
        int[] group = IntStream.range(0, parent.length).toArray();
        candidates.keySet().stream()
                .sorted(Comparator.<Link>comparingDouble(link -> km(link.one, link.other))
                        .thenComparingInt(Link::one)
                        .thenComparingInt(Link::other))
                .forEachOrdered(link -> {
                    int joined = group[link.other];
                    int kept = group[link.one];
                    if (joined != kept) {
                        Arrays.setAll(group, station -> group[station] == joined ? kept : group[station]);
                        neighbours.get(link.one).add(link.other);
                        neighbours.get(link.other).add(link.one);
                    }
                });
        Arrays.fill(depth, 0);
        for (int root = 0; root < parent.length; root++) {
            Deque<Integer> open = new ArrayDeque<>(depth[root] == 0 ? List.of(root) : List.of());
            depth[root] = Math.max(1, depth[root]);
            while (!open.isEmpty()) {
                int station = open.remove();
                neighbours.get(station).stream()
                        .filter(next -> depth[next] == 0)
                        .forEach(next -> {
                            parent[next] = station;
                            depth[next] = depth[station] + 1;
                            open.add(next);
                        });
            }
        }
    }

    /** No train may call at both of two neighbours. One of them then hangs on a spur, at which trains seem to turn back while they really go on. */
    private boolean offerMissingLinks(List<List<Integer>> patterns) {
        int known = candidates.size();
        for (List<Integer> calls : patterns) {
            for (int at = 1; at + 1 < calls.size(); at++) {
                int station = calls.get(at);
                List<Integer> back = way(station, calls.get(at - 1));
                List<Integer> on = way(station, calls.get(at + 1));
                boolean goesOn = stations.km(calls.get(at - 1), calls.get(at + 1))
                        > Math.hypot(stations.km(calls.get(at - 1), station), stations.km(station, calls.get(at + 1)));
                if (goesOn && back.get(1).equals(on.get(1))) {
                    Stream.concat(back.stream(), on.stream())
                            .filter(other -> other != station && stations.km(station, other) > 0)
                            .forEach(other -> candidates.putIfAbsent(
                                    Link.of(station, other), Math.max(LEAST_KM, stations.km(station, other))));
                }
            }
        }
        return candidates.size() > known;
    }

    /** A long way round is no ring if trains take the time for it, as on a winding line. */
    private void requireCovered(Link leg) {
        List<Integer> way = way(leg.one, leg.other);
        double along = along(leg);
        double bySections = IntStream.range(1, way.size())
                .mapToDouble(at -> quickest.getOrDefault(Link.of(way.get(at - 1), way.get(at)), 0))
                .sum();
        boolean takesItsTime = quickest.getOrDefault(leg, 0) >= 0.6 * bySections;
        if (along > MOST_DETOUR * km(leg.one, leg.other) + Math.min(HARMLESS_KM, km(leg.one, leg.other))
                && !takesItsTime) {
            throw new Unfit("its tracks form a ring: trains run from " + stations.name(leg.one) + " to "
                    + stations.name(leg.other) + " both directly and by way of "
                    + stations.name(way.get(way.size() / 2)));
        }
    }

    private double along(Link leg) {
        List<Integer> way = way(leg.one, leg.other);
        return IntStream.range(1, way.size())
                .mapToDouble(at -> km(way.get(at - 1), way.get(at)))
                .sum();
    }

    /** A warning of the legs that may have a track of their own, which a tree cannot hold. */
    Optional<String> detours() {
        List<Link> doubtful = quickest.keySet().stream()
                .filter(leg -> stations.km(leg.one, leg.other) > 0
                        && along(leg)
                                > Math.max(
                                        DOUBTFUL_DETOUR * km(leg.one, leg.other), km(leg.one, leg.other) + NOTABLE_KM))
                .sorted(Comparator.<Link>comparingDouble(leg -> km(leg.one, leg.other) / along(leg))
                        .thenComparingInt(Link::one)
                        .thenComparingInt(Link::other))
                .toList();
        return doubtful.stream().findFirst().map(leg -> {
            List<Integer> way = way(leg.one, leg.other);
            return "Trains from " + stations.name(leg.one) + " to " + stations.name(leg.other) + " are led by way of "
                    + stations.name(way.get(way.size() / 2)) + ", which is " + Text.rounded(along(leg))
                    + " km where the straight line is " + Text.rounded(km(leg.one, leg.other)) + " km."
                    + (doubtful.size() > 1
                            ? " There " + (doubtful.size() > 2 ? "are " : "is ")
                                    + Text.count(doubtful.size() - 1, "more such detour") + "."
                            : "")
                    + " If they really take a track of their own, this layout lacks it.";
        });
    }

    /** The length of a section or a leg. */
    double km(int one, int other) {
        return Objects.requireNonNull(candidates.get(Link.of(one, other)));
    }

    /** The stations from one to another of the same line, both included. */
    List<Integer> way(int from, int to) {
        List<Integer> out = new ArrayList<>(List.of(from));
        Deque<Integer> in = new ArrayDeque<>(List.of(to));
        for (int one = from, other = to; one != other; ) {
            if (depth[one] >= depth[other]) {
                one = parent[one];
                out.add(one);
            } else {
                other = parent[other];
                in.addFirst(other);
            }
        }
        in.removeFirst();
        out.addAll(in);
        return out;
    }
}
