package org.flatland4j.generate.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.flatland4j.rail.Cell;

/** Which cities have been joined so far, and where the last city's group comes closest to the others. */
final class CityGroups {

    private final List<Cell> centres;
    private final int[] leader;

    /** The cities that {@link #nearestInside} has taken into account. */
    private final boolean[] measured;

    private final int[] nearestInside;
    private final int[] gap;

    CityGroups(List<Cell> centres) {
        this.centres = centres;
        leader = IntStream.range(0, centres.size()).toArray();
        measured = new boolean[leader.length];
        nearestInside = new int[leader.length];
        gap = new int[leader.length];
        Arrays.fill(gap, Integer.MAX_VALUE);
    }

    void merge(int one, int other) {
        leader[leaderOf(one)] = leaderOf(other);
    }

    /** The closest pair of a city in the last city's group and one outside it; empty if there is only one group. */
    int[] closestApart() {
        int group = leaderOf(leader.length - 1);
        int[] outside = IntStream.range(0, leader.length)
                .filter(city -> leaderOf(city) != group)
                .toArray();
        for (int city = 0; city < leader.length; city++) {
            if (!measured[city] && leaderOf(city) == group) {
                measured[city] = true;
                measure(city, outside);
            }
        }
        return Arrays.stream(outside).reduce((one, other) -> gap[other] < gap[one] ? other : one).stream()
                .flatMap(city -> IntStream.of(nearestInside[city], city))
                .toArray();
    }

    private void measure(int inside, int[] outside) {
        for (int city : outside) {
            int distance = CityRails.distance(centres.get(inside), centres.get(city));
            if (distance < gap[city] || (distance == gap[city] && inside < nearestInside[city])) {
                gap[city] = distance;
                nearestInside[city] = inside;
            }
        }
    }

    private int leaderOf(int city) {
        int found = city;
        while (leader[found] != found) {
            leader[found] = leader[leader[found]];
            found = leader[found];
        }
        return found;
    }
}
