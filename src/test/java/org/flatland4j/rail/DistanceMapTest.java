package org.flatland4j.rail;

import static org.assertj.core.api.Assertions.assertThat;
import static org.flatland4j.Flatland.at;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import org.flatland4j.Fixtures;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DistanceMapTest {
    static IntStream seeds() {
        return Fixtures.seeds(40);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void agreesWithAPlainSearch(int seed) {
        Random dice = new Random(seed);
        int[][] anyBits = new int[7][7];
        Arrays.stream(anyBits)
                .forEach(row -> Arrays.setAll(row, col -> dice.nextInt(1 << 16) & ~dice.nextInt(1 << 16)));
        RailGrid rails = seed % 2 == 0 ? Fixtures.tangle(dice, 7) : RailGrid.of(anyBits);
        Cell target = at(6, dice.nextInt(7));
        for (int node = 0; node < 49 * 4; node++) {
            Waypoint start = new Waypoint(at(node / 28, node / 4 % 7), Heading.of(node % 4));
            OptionalInt expected = breadthFirst(rails, start, target);
            assertThat(rails.distancesTo(target).from(start.cell(), start.heading()))
                    .isEqualTo(expected);
            assertThat(rails.distancesTo(target).routeFrom(start.cell(), start.heading()))
                    .hasSize(expected.orElse(-1) + 1);
        }
    }

    private static OptionalInt breadthFirst(RailGrid rails, Waypoint start, Cell target) {
        Map<Waypoint, Integer> seen = new HashMap<>(Map.of(start, 0));
        for (Deque<Waypoint> open = new ArrayDeque<>(List.of(start)); !open.isEmpty(); ) {
            Waypoint at = open.poll();
            if (!rails.hasTrack(at.cell())) {
                continue;
            }
            if (at.cell().equals(target)) {
                return OptionalInt.of(seen.get(at));
            }
            for (Heading exit : rails.exits(at.cell(), at.heading())) {
                Waypoint next = new Waypoint(at.cell().neighbour(exit), exit);
                if (seen.putIfAbsent(next, seen.get(at) + 1) == null) {
                    open.add(next);
                }
            }
        }
        return OptionalInt.empty();
    }
}
