package org.flatland4j.generate.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Interrupts;
import org.flatland4j.generate.RailGenerator;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Heading;
import org.flatland4j.rail.Railway;
import org.flatland4j.rail.Station;
import org.flatland4j.rail.TileKind;
import org.flatland4j.rail.Waypoint;

/**
 * Cities joined by lines. Each end of a city is joined to the nearest city beyond it, and separate groups are then
 * joined where they are closest. There are no dead ends. A layout in which some city cannot reach another is drawn anew.
 */
public record CityRails(CitySettings settings, Set<TileKind> allowed) implements RailGenerator {
    private static final int ATTEMPTS = 200;

    @Override
    public Railway generate(int rows, int columns, Random random) {
        CitySites sites = new CitySites(settings, rows, columns);
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            List<City> cities = found(sites.choose(random), random);
            TrackBed bed = new TrackBed(rows, columns, settings.radius(), allowed);
            cities.forEach(city -> city.build(bed));
            if (join(cities, bed)) {
                Railway railway = new Railway(
                        bed.rails(),
                        IntStream.range(0, cities.size())
                                .mapToObj(i ->
                                        new Station(letters(i), cities.get(i).platforms()))
                                .toList());
                if (new Reachability(railway).isComplete()) {
                    return railway;
                }
            }
        }
        throw new FlatlandException(
                "The cities lie too close for their tracks on " + rows + " rows by " + columns + " columns.",
                "Use a larger size, or fewer tracks between cities."
                        + (allowed.equals(AllowedTiles.ALL) ? "" : " More allowed tiles would help too."));
    }

    private List<City> found(List<Cell> sites, Random random) {
        int[] drawnAs = IntStream.range(0, sites.size())
                .boxed()
                .sorted(Comparator.comparing(
                        sites::get, Comparator.comparingInt(Cell::col).thenComparingInt(Cell::row)))
                .mapToInt(Integer::intValue)
                .toArray();
        List<Cell> sorted = Arrays.stream(drawnAs).mapToObj(sites::get).toList();
        List<City> cities = new ArrayList<>();
        for (int i = 0; i < sorted.size(); i++) {
            Cell site = sorted.get(i);
            Cell nearest = sorted.get(
                    NearestSite.to(i, sorted, other -> distance(site, sorted.get(other)), other -> drawnAs[other]));
            cities.add(new City(
                    site,
                    settings.gridMode() ? Heading.of(random.nextInt(4)) : direction(site, nearest),
                    settings,
                    random));
        }
        return cities;
    }

    private static boolean join(List<City> cities, TrackBed bed) {
        List<Cell> centres = cities.stream().map(city -> city.centre).toList();
        CityGroups groups = new CityGroups(centres);
        for (int i = 0; i < cities.size(); i++) {
            Interrupts.check();
            City city = cities.get(i);
            for (Heading end : List.of(city.axis, city.axis.opposite())) {
                int neighbour = neighbour(centres, i, end);
                for (Waypoint port : city.ports(end)) {
                    if (!bed.connect(port, nearestPort(cities.get(neighbour), port.cell()))) {
                        return false;
                    }
                }
                groups.merge(i, neighbour);
            }
        }
        for (int[] pair = groups.closestApart(); pair.length > 0; pair = groups.closestApart()) {
            Waypoint port = nearestPort(cities.get(pair[0]), cities.get(pair[1]).centre);
            if (!bed.connect(port, nearestPort(cities.get(pair[1]), port.cell()))) {
                return false;
            }
            groups.merge(pair[0], pair[1]);
        }
        return true;
    }

    /** The nearest city in the direction, or failing that to one side of it, or else behind. */
    private static int neighbour(List<Cell> centres, int city, Heading end) {
        Cell centre = centres.get(city);
        return NearestSite.to(
                city,
                centres,
                other -> {
                    Heading way = direction(centre, centres.get(other));
                    return ((way == end ? 0L : way == end.opposite() ? 2L : 1L) << 32)
                            + distance(centre, centres.get(other));
                },
                other -> other);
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

    static int distance(Cell one, Cell other) {
        return Math.abs(one.row() - other.row()) + Math.abs(one.col() - other.col());
    }

    /** A to Z, then AA and on, like a spreadsheet's columns. */
    private static String letters(int number) {
        return (number < 26 ? "" : letters(number / 26 - 1)) + (char) ('A' + number % 26);
    }
}
