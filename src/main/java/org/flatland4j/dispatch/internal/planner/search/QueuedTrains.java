package org.flatland4j.dispatch.internal.planner.search;

import static org.flatland4j.rail.internal.RailIndex.NONE;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.flatland4j.dispatch.internal.planner.model.PlanStart;
import org.flatland4j.dispatch.internal.planner.model.Precedence;
import org.flatland4j.dispatch.internal.planner.model.Problem;
import org.flatland4j.dispatch.internal.planner.model.Route;

/**
 * Trains off the map with a stored move come onto it when a malfunction ends, whatever they are told. So they go first
 * in their start cells, by number.
 */
final class QueuedTrains {
    private final Map<Integer, List<Integer>> byCell = new HashMap<>();
    private final BitSet cells = new BitSet();

    QueuedTrains(Problem problem) {
        for (int train = 0; train < problem.trains; train++) {
            if (problem.start(train).footing() == PlanStart.Footing.QUEUED) {
                int cell = problem.compiled.resource[problem.start(train).node()];
                cells.set(cell);
                byCell.computeIfAbsent(cell, key -> new ArrayList<>()).add(train);
            }
        }
    }

    /** Whether a train may enter a gap of a cell, or depart into it. */
    boolean allow(int train, boolean departs, Reservations reservations, int cell, int gap) {
        if (!cells.get(cell)) {
            return true;
        }
        List<Integer> queue = byCell.getOrDefault(cell, List.of());
        boolean isQueued = departs && queue.contains(train);
        Set<Integer> missing = new HashSet<>(isQueued ? queue.subList(0, queue.indexOf(train)) : queue);
        missing.remove(train);
        for (int at = 0; at < gap * Reservations.FIELDS; at += Reservations.FIELDS) {
            boolean isThereNow = reservations.visits[cell][at + Reservations.FROM] == 0;
            if (!missing.remove(reservations.visits[cell][at + Reservations.TRAIN]) && isQueued && !isThereNow) {
                return false;
            }
        }
        return missing.isEmpty();
    }

    /** Whether routes let each of them go first. */
    boolean goFirst(Precedence order, Route[] routes) {
        return byCell.values().stream()
                .allMatch(queue -> IntStream.range(0, queue.size()).allMatch(rank -> {
                    int train = queue.get(rank);
                    if (routes[train].isEmpty()) {
                        return false;
                    }
                    int before = order.trainBefore(train, 0);
                    return rank > 0
                            ? before == queue.get(rank - 1) && order.placeBefore(train, 0) == 0
                            : before == NONE || order.placeBefore(train, 0) < routes[before].held;
                }));
    }
}
