package org.flatland4j.generate.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Interrupts;
import org.flatland4j.generate.RailGenerator;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Heading;
import org.flatland4j.rail.Railway;
import org.flatland4j.rail.Station;
import org.flatland4j.rail.Waypoint;
import org.flatland4j.rail.internal.Distances;
import org.flatland4j.rail.internal.Network;

/**
 * Cities joined by lines. Each end of a city is joined to the nearest city beyond it, and separate groups are then
 * joined where they are closest. There are no dead ends. A layout in which some city cannot reach another is drawn anew.
 */
public record CityRails(CitySettings settings) implements RailGenerator {
    private static final int ATTEMPTS = 200;

    @Override
    public Railway generate(int rows, int columns, Random random) {
        CitySites sites = new CitySites(settings, rows, columns);
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            List<City> cities = found(sites.choose(random), random);
            TrackBed bed = new TrackBed(rows, columns, settings.radius());
            cities.forEach(city -> city.build(bed));
            if (join(cities, bed)) {
                Railway railway = new Railway(
                        bed.rails(),
                        IntStream.range(0, cities.size())
                                .mapToObj(i ->
                                        new Station(letters(i), cities.get(i).platforms()))
                                .toList());
                if (isConnected(railway)) {
                    return railway;
                }
            }
        }
        throw new FlatlandException(
                "The cities lie too close for their tracks on " + rows + " rows by " + columns + " columns.",
                "Use a larger size, or fewer tracks between cities.");
    }

    private List<City> found(List<Cell> sites, Random random) {
        List<City> cities = new ArrayList<>();
        for (Cell site : sites.stream()
                .sorted(Comparator.comparingInt(Cell::col).thenComparingInt(Cell::row))
                .toList()) {
            Cell nearest = Collections.min(
                    sites,
                    Comparator.comparingInt(other -> other.equals(site) ? Integer.MAX_VALUE : distance(site, other)));
            cities.add(new City(
                    site,
                    settings.gridMode() ? Heading.of(random.nextInt(4)) : direction(site, nearest),
                    settings,
                    random));
        }
        return cities;
    }

    private static boolean join(List<City> cities, TrackBed bed) {
        int[] group = IntStream.range(0, cities.size()).toArray();
        for (int i = 0; i < cities.size(); i++) {
            Interrupts.check();
            City city = cities.get(i);
            for (Heading end : List.of(city.axis, city.axis.opposite())) {
                int neighbour = neighbour(cities, i, end);
                for (Waypoint port : city.ports(end)) {
                    if (!bed.connect(port, nearestPort(cities.get(neighbour), port.cell()))) {
                        return false;
                    }
                }
                merge(group, i, neighbour);
            }
        }
        for (int[] pair = closestApart(cities, group); pair.length > 0; pair = closestApart(cities, group)) {
            Waypoint port = nearestPort(cities.get(pair[0]), cities.get(pair[1]).centre);
            if (!bed.connect(port, nearestPort(cities.get(pair[1]), port.cell()))) {
                return false;
            }
            merge(group, pair[0], pair[1]);
        }
        return true;
    }

    /** The nearest city in the direction, or failing that to one side of it, or else behind. */
    private static int neighbour(List<City> cities, int city, Heading end) {
        Cell centre = cities.get(city).centre;
        int best = 0;
        long bestRank = Long.MAX_VALUE;
        for (int other = 0; other < cities.size(); other++) {
            Heading way = direction(centre, cities.get(other).centre);
            long rank = ((way == end ? 0L : way == end.opposite() ? 2L : 1L) << 32)
                    + distance(centre, cities.get(other).centre);
            if (other != city && rank < bestRank) {
                best = other;
                bestRank = rank;
            }
        }
        return best;
    }

    /** The closest pair of a city in the last city's group and one outside it; empty if there is only one group. */
    private static int[] closestApart(List<City> cities, int[] group) {
        int[] pair = {};
        int shortest = Integer.MAX_VALUE;
        for (int outside = 0; outside < group.length; outside++) {
            for (int inside = 0; group[outside] != group[group.length - 1] && inside < group.length; inside++) {
                int distance = distance(cities.get(inside).centre, cities.get(outside).centre);
                if (group[inside] == group[group.length - 1] && distance < shortest) {
                    shortest = distance;
                    pair = new int[] {inside, outside};
                }
            }
        }
        return pair;
    }

    private static void merge(int[] group, int one, int other) {
        int from = group[one];
        int to = group[other];
        Arrays.setAll(group, city -> group[city] == from ? to : group[city]);
    }

    private static boolean isConnected(Railway railway) {
        Network network = Network.of(railway.rails());
        int[] middles = railway.stations().stream()
                .mapToInt(station -> network.index()
                        .number(station.platforms().get(station.platforms().size() / 2 - 1)))
                .toArray();
        return railway.stations().stream()
                .map(station -> network.distancesTo(
                        station.platforms().get(station.platforms().size() / 2)))
                .allMatch(distances -> Arrays.stream(middles).allMatch(cell -> IntStream.range(4 * cell, 4 * cell + 4)
                        .anyMatch(node -> distances.from(node) != Distances.UNREACHABLE)));
    }

    private static Waypoint nearestPort(City city, Cell to) {
        return Collections.min(city.ports(), Comparator.comparingInt(port -> distance(port.cell(), to)));
    }

    private static Heading direction(Cell from, Cell to) {
        int down = to.row() - from.row();
        int across = to.col() - from.col();
        return Math.abs(down) > Math.abs(across)
                ? (down > 0 ? Heading.SOUTH : Heading.NORTH)
                : (across > 0 ? Heading.EAST : Heading.WEST);
    }

    private static int distance(Cell one, Cell other) {
        return Math.abs(one.row() - other.row()) + Math.abs(one.col() - other.col());
    }

    /** A to Z, then AA and on, like a spreadsheet's columns. */
    private static String letters(int number) {
        return (number < 26 ? "" : letters(number / 26 - 1)) + (char) ('A' + number % 26);
    }
}
