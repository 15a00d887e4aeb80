package org.flatland4j.rail;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.rail.internal.Bits;

/** Takes track out of an array of cells, and tidies what is left: switches lose a branch, and loose ends get buffers. */
final class TrackRemoval {
    private final char[] cells;
    private final int width;
    /** The sides of cells, as waypoints that leave by them, whose track now leads nowhere. */
    private final Deque<Waypoint> cut = new ArrayDeque<>();

    private final Set<Cell> changed = new LinkedHashSet<>();

    TrackRemoval(char[] cells, int width) {
        this.cells = cells;
        this.width = width;
    }

    void remove(List<Cell> waypoints) {
        if (waypoints.isEmpty()) {
            throw new FlatlandException("No track to remove was named.", "Give a cell, or the waypoints of the track.");
        }
        List<Waypoint> path = TrackDrawing.cellByCell(waypoints);
        if (path.isEmpty()) {
            take(waypoints.get(0), 0xffff);
        } else if (path.size() == 1) {
            Heading heading = path.get(0).heading();
            require(waypoints.get(0), linksAt(heading));
            cut.addAll(List.of(
                    new Waypoint(waypoints.get(0), heading),
                    new Waypoint(path.get(0).cell(), heading.opposite())));
        }
        for (int i = 0; i + 1 < path.size(); i++) {
            take(
                    path.get(i).cell(),
                    Bits.link(
                            path.get(i).heading().opposite().ordinal(),
                            path.get(i + 1).heading().ordinal()));
        }
        while (!cut.isEmpty()) {
            tidy(cut.poll());
        }
        changed.forEach(cell -> TrackDrawing.requireTile(cell, bits(cell), "Remove the curves in that cell first."));
    }

    private void take(Cell cell, int links) {
        require(cell, links);
        cutOff(cell, drop(cell, links));
    }

    private void tidy(Waypoint end) {
        Cell cell = end.cell();
        if ((bits(cell) & linksAt(end.heading())) == 0) {
            return;
        }
        List<Heading> loose = drop(cell, linksAt(end.heading())).stream()
                .filter(side -> side != end.heading())
                .toList();
        if (bits(cell) == 0 && loose.size() == 1) {
            cells[cell.row() * width + cell.col()] =
                    (char) Bits.link(loose.get(0).ordinal(), loose.get(0).ordinal());
        } else {
            cutOff(cell, loose);
        }
    }

    /** Removes links from a cell, and returns the sides that have lost their last one. */
    private List<Heading> drop(Cell cell, int links) {
        int before = bits(cell);
        int after = before & ~links;
        cells[cell.row() * width + cell.col()] = (char) after;
        changed.add(cell);
        return Arrays.stream(Heading.values())
                .filter(side -> (before & linksAt(side)) != 0 && (after & linksAt(side)) == 0)
                .toList();
    }

    private void cutOff(Cell cell, List<Heading> sides) {
        sides.forEach(side -> cut.add(new Waypoint(cell.neighbour(side), side.opposite())));
    }

    private void require(Cell cell, int links) {
        if ((bits(cell) & links) == 0) {
            throw new FlatlandException(
                    "At " + cell + " there is no such track to remove.",
                    "Give waypoints along existing track, as for drawing it.");
        }
    }

    private int bits(Cell cell) {
        boolean inside = cell.row() >= 0 && cell.col() >= 0 && cell.col() < width && cell.row() < cells.length / width;
        return inside ? cells[cell.row() * width + cell.col()] : 0;
    }

    private static int linksAt(Heading side) {
        return IntStream.range(0, 4)
                .map(other -> Bits.link(side.ordinal(), other))
                .reduce(0, (a, b) -> a | b);
    }
}
