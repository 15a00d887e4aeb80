package org.flatland4j.generate.internal.line;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Heading;

/** The cells of a chain's first track, from its first station on. It grows along its slot as far as it is asked. */
final class Spine {
    /** A cell, the heading in which it is left, and the side on which the second track then lies. */
    record Point(Cell cell, Heading travel, Heading aside, boolean inSlot) {}

    private final List<Point> points = new ArrayList<>();
    private final Serpentine serpentine;
    private final Chain chain;

    /** A main line that begins in a cell of its slot. */
    Spine(Serpentine serpentine, Chain chain, Cell first) {
        this.serpentine = serpentine;
        this.chain = chain;
        addInSlot(first);
    }

    /** A branch that runs so many cells from the platform of its junction, and then across to its slot. */
    Spine(Serpentine serpentine, Chain chain, Yard junction, int along, int slotsAcross) {
        this.serpentine = serpentine;
        this.chain = chain;
        Heading travel =
                chain.direction > 0 ? junction.forward() : junction.forward().opposite();
        Heading across = slotsAcross > 0
                ? junction.forward().right()
                : junction.forward().left();
        Heading aside = junction.aside() == travel.right() ? across.right() : across.left();
        Cell cell = junction.cell(0, 0);
        for (int nth = 0; nth < along + Math.abs(slotsAcross); nth++) {
            points.add(
                    nth < along
                            ? new Point(cell, travel, junction.aside(), false)
                            : new Point(cell, across, aside, false));
            cell = cell.neighbour(points.get(nth).travel);
        }
        points.add(new Point(cell, travel, junction.aside(), true));
    }

    private void addInSlot(Cell cell) {
        Heading travel = serpentine.leaving(chain.slot, cell, chain.direction);
        points.add(new Point(
                cell, travel, Serpentine.secondTrack(chain.direction > 0 ? travel : travel.opposite()), true));
    }

    Point at(int index) {
        while (points.size() <= index) {
            Point last = points.get(points.size() - 1);
            addInSlot(last.cell.neighbour(last.travel));
        }
        return points.get(index);
    }

    private boolean isCorner(int index) {
        return index > 0 && at(index).travel != at(index - 1).travel;
    }

    boolean isStraight(int from, int to) {
        return IntStream.rangeClosed(from, to).noneMatch(this::isCorner);
    }

    /** The ends and the corners of the first (0) or the second track (1) between two places that are no corners. */
    List<Cell> waypoints(int track, int from, int to) {
        return IntStream.rangeClosed(from, to)
                .filter(index -> index == from || index == to || isCorner(index))
                .mapToObj(index -> {
                    Cell cell = at(index).cell;
                    Cell beside = cell.neighbour(at(index).aside);
                    return track == 0 ? cell : isCorner(index) ? beside.neighbour(at(index - 1).aside) : beside;
                })
                .toList();
    }
}
