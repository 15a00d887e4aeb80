package org.flatland4j.generate.internal;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Heading;
import org.flatland4j.rail.Waypoint;

/**
 * Parallel platform tracks with a throat of switches at each end. The two middle tracks run through; each further one
 * branches from its inner neighbour, a cell nearer to the centre.
 */
final class City {
    final Cell centre;
    final Heading axis;
    private final int radius;
    private final int tracks;
    /** How many tracks lead out at the front, and at the back. */
    private final int[] exits = new int[2];

    City(Cell centre, Heading axis, CitySettings settings, Random random) {
        this.centre = centre;
        this.axis = axis;
        radius = settings.radius();
        tracks = 2 * (1 + random.nextInt(settings.trackPairs()));
        for (int end = 0; end < 2; end++) {
            exits[end] = 1 + random.nextInt(Math.min(settings.tracksBetween(), tracks));
        }
    }

    List<Cell> platforms() {
        return IntStream.range(0, tracks)
                .mapToObj(track -> cell(axis, 0, track - tracks / 2 + 1))
                .toList();
    }

    /** The last cell of each track that leaves by an end, heading out. */
    List<Waypoint> ports(Heading end) {
        return IntStream.range(0, exits[end == axis ? 0 : 1])
                .mapToObj(rank -> new Waypoint(cell(end, radius, offset(rank)), end))
                .toList();
    }

    List<Waypoint> ports() {
        return Stream.concat(ports(axis).stream(), ports(axis.opposite()).stream())
                .toList();
    }

    void build(TrackBed bed) {
        for (int along = -radius; along <= radius; along++) {
            for (int rank = 0; rank < tracks; rank++) {
                bed.reserve(cell(axis, along, offset(rank)));
            }
        }
        buildHalf(bed, axis);
        buildHalf(bed, axis.opposite());
    }

    private void buildHalf(TrackBed bed, Heading end) {
        int open = ports(end).size();
        for (int rank = 0; rank < tracks; rank++) {
            int branchAt = radius - 1 - rank / 2;
            for (int along = 0; along <= (rank < open ? radius : branchAt - 1); along++) {
                bed.link(cell(end, along, offset(rank)), end, end.opposite());
            }
            if (rank > 0) {
                crossover(bed, end, branchAt, offset(Math.max(0, rank - 2)), offset(rank));
            }
        }
        if (open > 1) {
            crossover(bed, end, radius, 1, 0);
        }
    }

    /** Lets a train that comes in on one track change to its neighbour. */
    private void crossover(TrackBed bed, Heading end, int along, int from, int to) {
        Heading across = to > from ? axis.right() : axis.left();
        bed.link(cell(end, along, from), end, across);
        bed.link(cell(end, along, to), across.opposite(), end.opposite());
    }

    /** Tracks are ranked from the middle outwards, and lie at 0, 1, −1, 2, −2 and so on. */
    private static int offset(int rank) {
        return rank % 2 == 0 ? -rank / 2 : (rank + 1) / 2;
    }

    private Cell cell(Heading end, int along, int across) {
        Heading side = axis.right();
        return new Cell(
                centre.row() + along * end.rowStep() + across * side.rowStep(),
                centre.col() + along * end.colStep() + across * side.colStep());
    }
}
