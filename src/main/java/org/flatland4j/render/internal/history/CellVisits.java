package org.flatland4j.render.internal.history;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.rail.internal.RailIndex;
import org.flatland4j.sim.internal.Simulation;

/** Which trains were in each rail cell, and when. */
final class CellVisits {
    /** A train's stay in a cell, with both steps included. */
    record Visit(int train, int first, int last) {}

    private final Map<Integer, List<Visit>> byCell = new HashMap<>();

    /** The visits between two steps. */
    CellVisits(Simulation simulation, int first, int last) {
        int[] cell = new int[simulation.trainCount()];
        int[] since = new int[cell.length];
        Arrays.fill(cell, RailIndex.NONE);
        simulation.recording().replay(first, last, (rows, step) -> {
            for (int train = 0; train < cell.length; train++) {
                int now = rows.isOnMap(train) ? Nodes.cell(rows.node(train)) : RailIndex.NONE;
                if (now != cell[train]) {
                    add(cell[train], new Visit(train, since[train], step - 1));
                    cell[train] = now;
                    since[train] = step;
                }
            }
        });
        IntStream.range(0, cell.length).forEach(train -> add(cell[train], new Visit(train, since[train], last)));
    }

    private void add(int cell, Visit visit) {
        if (cell != RailIndex.NONE) {
            byCell.computeIfAbsent(cell, key -> new ArrayList<>()).add(visit);
        }
    }

    /** The visits of a cell that reach into the time between two steps, in the order of their ends. */
    List<Visit> during(int cell, int first, int last) {
        List<Visit> visits = byCell.getOrDefault(cell, List.of());
        // The comparison is never 0, so the search gives the place of the first visit that ends late enough.
        int from = -1
                - Collections.binarySearch(
                        visits, new Visit(0, first, first), (visit, key) -> visit.last < key.last ? -1 : 1);
        return visits.subList(from, visits.size()).stream()
                .takeWhile(visit -> visit.first <= last)
                .toList();
    }
}
