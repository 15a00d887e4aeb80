package org.flatland4j.generate.internal.line;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Heading;
import org.flatland4j.rail.internal.Bits;

/** Track that is drawn on a sheet without edges. */
final class TrackSheet {
    final Map<Cell, Integer> bits = new HashMap<>();

    /** Lays track through the cells between the first and the last waypoint, and gives them. Each waypoint is in line with the next. */
    List<Cell> draw(List<Cell> waypoints) {
        List<Cell> passed = new ArrayList<>();
        Cell cell = waypoints.get(0);
        Heading came = null;
        for (Cell goal : waypoints) {
            while (!cell.equals(goal)) {
                Heading way = goal.row() != cell.row()
                        ? (goal.row() > cell.row() ? Heading.SOUTH : Heading.NORTH)
                        : goal.col() > cell.col() ? Heading.EAST : Heading.WEST;
                if (came != null) {
                    add(cell, Bits.link(came.opposite().ordinal(), way.ordinal()));
                    passed.add(cell);
                }
                came = way;
                cell = cell.neighbour(way);
            }
        }
        return passed;
    }

    /** Turns back the trains that come into a cell in a heading. */
    void bufferStop(Cell cell, Heading heading) {
        add(cell, Bits.transition(heading.ordinal(), heading.opposite().ordinal()));
    }

    private void add(Cell cell, int more) {
        bits.merge(cell, more, (one, other) -> one | other);
    }

    IntSummaryStatistics rows() {
        return bits.keySet().stream().mapToInt(Cell::row).summaryStatistics();
    }

    IntSummaryStatistics columns() {
        return bits.keySet().stream().mapToInt(Cell::col).summaryStatistics();
    }
}
