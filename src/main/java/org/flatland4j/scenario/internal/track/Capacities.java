package org.flatland4j.scenario.internal.track;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.RailGrid;

/** The cells that hold more than one train, with how many. */
public record Capacities(Map<Cell, Integer> cells) {
    /** Every cell holds one train. */
    public static final Capacities NONE = new Capacities(Map.of());

    /** The most trains in one cell. */
    public static final int MOST = 1000;

    /** With some cells holding so many trains. */
    public Capacities with(int trains, List<Cell> changed, RailGrid rails) {
        if (trains < 1 || trains > MOST) {
            throw new FlatlandException(
                    "A cell cannot hold " + trains + " trains.",
                    "Give from 1 to " + Text.grouped(MOST) + ". To keep trains out, use closeTrack or closeTo.");
        }
        if (changed.isEmpty()) {
            throw new FlatlandException("No cell was given a capacity.", "Give at least one, such as at(1, 16).");
        }
        Map<Cell, Integer> all =
                new TreeMap<>(Comparator.comparingInt(Cell::row).thenComparingInt(Cell::col));
        all.putAll(cells);
        for (Cell cell : changed) {
            if (!rails.hasTrack(cell)) {
                throw new FlatlandException(
                        "The cell " + cell + " cannot hold trains, since it has no track.",
                        "Cells are (row, column). Draw the track first.");
            }
            all.compute(cell, (key, old) -> trains == 1 ? null : trains);
        }
        return new Capacities(Collections.unmodifiableMap(all));
    }

    /** Throws if an edit of the rails takes away the track of one of its cells. */
    public void requireKept(RailGrid after) {
        for (Cell cell : cells.keySet()) {
            if (!after.hasTrack(cell)) {
                throw new FlatlandException(
                        "The track at " + cell + " cannot be removed, since it holds " + cells.get(cell) + " trains.",
                        "Give it a capacity of 1 first.");
            }
        }
    }

    /** How many trains a cell holds. */
    public int of(Cell cell) {
        return cells.getOrDefault(cell, 1);
    }
}
