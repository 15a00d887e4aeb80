package org.flatland4j.rail;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.rail.internal.Bits;

/** Lays track into an array of cells. A buffer stop counts as a loose end, which further track takes up. */
final class TrackDrawing {
    private final char[] cells;
    private final int width;
    /** The new track per cell, kept apart until it is complete, so that only the finished tiles are judged. */
    private final Map<Cell, Integer> added = new LinkedHashMap<>();

    TrackDrawing(char[] cells, int width) {
        this.cells = cells;
        this.width = width;
    }

    void draw(List<Cell> waypoints) {
        List<Waypoint> path = cellByCell(waypoints);
        if (path.isEmpty()) {
            throw new FlatlandException(
                    "A track needs two different waypoints, but got " + waypoints + ".",
                    "Give at least its two ends: track(at(0, 0), at(0, 5)).");
        }
        int leaving = path.get(0).heading().ordinal();
        add(waypoints.get(0), leaving, leaving);
        for (int i = 0; i < path.size(); i++) {
            int entry = path.get(i).heading().opposite().ordinal();
            boolean last = i == path.size() - 1;
            int exit = last ? entry : path.get(i + 1).heading().ordinal();
            if (exit == entry && !last) {
                throw new FlatlandException(
                        "The track turns back on itself at " + path.get(i).cell() + ".",
                        "End it there: trains turn round at a buffer stop.");
            }
            add(path.get(i).cell(), entry, exit);
        }
        added.forEach((cell, bits) -> {
            int at = cell.row() * width + cell.col();
            cells[at] = (char) finish(cell, cells[at] | bits);
        });
    }

    private void add(Cell cell, int side, int otherSide) {
        added.merge(cell, Bits.link(side, otherSide), (a, b) -> a | b);
    }

    /** Every cell after the first, with the heading that leads into it. */
    static List<Waypoint> cellByCell(List<Cell> waypoints) {
        List<Waypoint> path = new ArrayList<>();
        for (int i = 1; i < waypoints.size(); i++) {
            Cell at = waypoints.get(i - 1);
            Cell to = waypoints.get(i);
            if (at.row() != to.row() && at.col() != to.col()) {
                throw new FlatlandException(
                        "Track runs along rows and columns, but " + at + " and " + to + " share neither.",
                        "Put the corner between them: at" + new Cell(at.row(), to.col()) + " or at"
                                + new Cell(to.row(), at.col()) + ".");
            }
            Heading heading = at.row() == to.row()
                    ? (to.col() > at.col() ? Heading.EAST : Heading.WEST)
                    : (to.row() > at.row() ? Heading.SOUTH : Heading.NORTH);
            while (!at.equals(to)) {
                at = at.neighbour(heading);
                path.add(new Waypoint(at, heading));
            }
        }
        return path;
    }

    /** Joins a cell's loose ends to each other or to its through track, and checks the result. */
    private static int finish(Cell cell, int bits) {
        int through = bits;
        for (int side = 0; side < 4; side++) {
            through &= ~Bits.link(side, side);
        }
        List<Integer> loose = new ArrayList<>();
        for (int side = 0; side < 4; side++) {
            if (Bits.leavesBy(bits, side) && !Bits.leavesBy(through, side)) {
                loose.add(side);
            }
        }
        int result = through;
        if (loose.size() == 2 || (loose.size() == 1 && through == 0)) {
            result |= Bits.link(loose.get(0), loose.get(loose.size() - 1));
        } else if (!loose.isEmpty()) {
            throw sideways(cell, Heading.of(loose.get(0)), through);
        }
        requireTile(
                cell, result, "Move one of the curves to the next cell. For a slip, draw both straight tracks first.");
        return result;
    }

    static void requireTile(Cell cell, int bits, String fix) {
        if (!new Tile(bits).isValid()) {
            throw new FlatlandException(
                    "The tracks that meet at " + cell + " make no tile: " + whyInvalid(bits) + ".", fix);
        }
    }

    private static FlatlandException sideways(Cell cell, Heading side, int through) {
        Cell outer = cell.neighbour(side);
        String choices = Stream.of(side.left(), side.right(), side.opposite())
                .filter(way -> Bits.leavesBy(through, way.ordinal()))
                .map(way -> "at" + outer + ", at" + cell + ", at" + cell.neighbour(way))
                .collect(Collectors.joining(" or "));
        return new FlatlandException(
                "A track from the " + Text.words(side) + " ends against the side of another at " + cell
                        + ", so it is not clear which way it joins.",
                "Carry it one cell further along the other" + (choices.isEmpty() ? "" : ": " + choices) + ".");
    }

    private static String whyInvalid(int bits) {
        List<String> links = new ArrayList<>();
        for (int side = 0; side < 4; side++) {
            if (Integer.bitCount(Bits.exits(bits, side ^ 2)) > 2) {
                return "a train from the " + Text.words(Heading.of(side))
                        + " would have three ways on, and two is the most";
            }
            for (int other = side + 1; other < 4; other++) {
                if ((bits & Bits.link(side, other)) != 0) {
                    links.add(Text.words(Heading.of(side)) + "-" + Text.words(Heading.of(other)));
                }
            }
        }
        return "no switch, slip or crossing joins " + String.join(", ", links);
    }
}
