package org.flatland4j.rail.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.flatland4j.Flatland.cities;
import static org.flatland4j.rail.internal.Distances.UNREACHABLE;
import static org.flatland4j.rail.internal.RailIndex.NONE;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.RailGrid;
import org.flatland4j.rail.Waypoint;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The searches over forks and shortcuts, against plain ones over all nodes. */
class DistanceSearchTest {

    static IntStream seeds() {
        return IntStream.range(0, 24);
    }

    /** Generated cities, or cells with random bits, which have one-way track, rings and dead ends. */
    private static Network network(int seed) {
        if (seed % 3 == 0) {
            return Network.of(
                    cities(2 + seed / 3).trains(0).seed(seed).generate().rails());
        }
        Random random = new Random(seed);
        int[][] bits = new int[9][9];
        for (int[] row : bits) {
            Arrays.setAll(row, col -> (random.nextInt() & (seed % 3 == 1 ? random.nextInt(1 << 16) : 0xffff)) | 1);
        }
        return Network.of(RailGrid.of(bits));
    }

    /** Lowers each node to one more than its best successor until nothing changes. */
    private static int[] relaxed(RailIndex index, int[] known, int avoidedCell) {
        int[] distances = known.clone();
        for (int node = 0; node < distances.length; node++) {
            distances[node] = node >> 2 == avoidedCell ? UNREACHABLE : distances[node];
        }
        for (boolean changed = true; changed; ) {
            changed = false;
            for (int way = 0; way < 4 * distances.length; way++) {
                int next = index.successor(way / 4, way % 4);
                if (next != NONE && way / 16 != avoidedCell && distances[next] + 1 < distances[way / 4]) {
                    distances[way / 4] = distances[next] + 1;
                    changed = true;
                }
            }
        }
        return distances;
    }

    private static int[] plainDistances(RailIndex index, int cell) {
        return relaxed(
                index,
                IntStream.range(0, index.nodeCount())
                        .map(node -> node >> 2 == cell ? 0 : UNREACHABLE)
                        .toArray(),
                NONE);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void distancesAreThoseOfAPlainSearchBeforeAndAfterShortcutsAreMade(int seed) {
        Network network = network(seed);
        RailIndex index = network.index();
        assertThat(index.cellCount()).isGreaterThan(64);
        for (int cell = 0; cell < index.cellCount(); cell += 1 + index.cellCount() / 128) {
            Distances distances = network.distancesTo(index.cell(4 * cell));
            assertThat(IntStream.range(0, index.nodeCount())
                            .map(distances::from)
                            .toArray())
                    .isEqualTo(plainDistances(index, cell));
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void anItineraryPassesItsStopsInOrderAndNotItsTarget(int seed) {
        Network network = network(seed);
        RailIndex index = network.index();
        Random random = new Random(seed);
        for (int trial = 0; trial < 10; trial++) {
            int target = random.nextInt(index.cellCount());
            List<int[]> stops = Stream.generate(
                            () -> random.ints(8, 0, index.nodeCount()).toArray())
                    .limit(3)
                    .toList();
            List<List<Waypoint>> platforms = stops.stream()
                    .map(stop -> Arrays.stream(stop).mapToObj(index::waypoint).toList())
                    .toList();
            Itinerary itinerary = new Itinerary(network, platforms, Target.of(index.cell(4 * target)));
            int[] expected = plainDistances(index, target);
            for (int stop = 2; stop >= 0; stop--) {
                int[] atPlatforms = new int[expected.length];
                Arrays.fill(atPlatforms, UNREACHABLE);
                for (int node : stops.get(stop)) {
                    atPlatforms[node] = expected[node];
                }
                expected = relaxed(index, atPlatforms, target);
                int done = stop;
                assertThat(IntStream.range(0, expected.length)
                                .map(node -> itinerary.from(node, done))
                                .toArray())
                        .isEqualTo(expected);
            }
        }
    }

    @Test
    void aWatchNeverMissesARouteThatHasOpened() {
        int resumedAndFound = 0;
        for (int seed = 0; seed < 24; seed++) {
            Network network = network(seed);
            Random random = new Random(seed);
            for (int trial = 0; trial < 30; trial++) {
                resumedAndFound += triesUntilPromised(network, random) > 1 ? 1 : 0;
            }
        }
        assertThat(resumedAndFound).isGreaterThan(100);
    }

    private static int triesUntilPromised(Network network, Random random) {
        RailIndex index = network.index();
        Distances toTarget = network.distancesTo(index.cell(random.nextInt(index.nodeCount())));
        int start = random.nextInt(index.nodeCount());
        if (toTarget.from(start) == UNREACHABLE) {
            return 0;
        }
        int most = toTarget.from(start) + random.nextInt(20);
        BitSet closed = new BitSet();
        random.ints(index.nodeCount() / 3, 0, index.nodeCount()).forEach(closed::set);
        RouteSearch.Moves moves = (from, to) -> !closed.get(to);
        RouteWatch watch = new RouteWatch(index, start, toTarget, most);
        for (int tries = 1; tries < 200; tries++) {
            int[] route = new RouteSearch(index).find(start, toTarget, most, moves);
            int length = route.length == 0 ? UNREACHABLE : route.length - 1;
            int promised = watch.leastLength(moves);
            assertThat(promised).isBetween(tries == 1 ? length : 0, length);
            if (promised != UNREACHABLE) {
                return tries;
            }
            random.ints(index.nodeCount() / 20, 0, index.nodeCount()).forEach(closed::clear);
            closed.set(random.nextInt(index.nodeCount()));
        }
        return 0;
    }

    @Test
    void onlyTheLatestMapsAreKeptAndOthersWhileTheyAreInUse() {
        Network network = network(9);
        Distances first = network.distancesTo(network.index().cell(0));
        KeptMaps maps = new KeptMaps(3 * first.bytes());
        Set<Cell> firstTarget = Set.of(network.index().cell(0));
        maps.get(firstTarget, () -> first);
        for (int cell = 1; cell < 50; cell++) {
            Cell target = network.index().cell(4 * cell);
            maps.get(Set.of(target), () -> network.distancesTo(target));
        }
        assertThat(maps.bytes()).isEqualTo(3 * first.bytes());
        assertThat(maps.get(firstTarget, () -> {
                    throw new AssertionError("Searched again.");
                }))
                .isSameAs(first);
    }
}
