package org.flatland4j.sim.internal.deadlock;

import static org.flatland4j.sim.internal.Codes.BACK;
import static org.flatland4j.sim.internal.Codes.LEFT;
import static org.flatland4j.sim.internal.Codes.NONE;
import static org.flatland4j.sim.internal.Codes.NOTHING;
import static org.flatland4j.sim.internal.Codes.STOP;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.sim.TrainState;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.record.StepRows;

/**
 * Finds the trains on the map that no actions can ever take out of their cells. A train is free if one of its next
 * cells is empty or can be emptied, or if it is part of a ring of trains that can turn. Linear in the trains, but for
 * the search for rings among those that are left.
 */
final class DeadlockFinder {
    private final CompiledScenario compiled;
    private final int[] occupant;
    /** Per train, the nodes that its cell can be left for. A ring adds those of the trains that will follow. */
    private final List<List<Integer>> ways = new ArrayList<>();

    private final int[] cell;
    private final boolean[] stuck;

    /** Which trains are deadlocked. A shared cell counts as open until it is full of trains that stay for good. */
    static boolean[] deadlocked(CompiledScenario compiled, StepRows rows) {
        BitSet full = new BitSet();
        while (true) {
            boolean[] stuck = new DeadlockFinder(compiled, rows, full).stuck;
            int known = full.cardinality();
            Map<Integer, Integer> staying = new HashMap<>();
            for (int train = 0; compiled.shared.exist() && train < stuck.length; train++) {
                int node = rows.node(train);
                if (rows.takesRoom(train)
                        && (stuck[train] || rows.state(train) == TrainState.DONE)
                        && compiled.shared.contains(node)
                        && staying.merge(Nodes.cell(node), 1, Integer::sum) == compiled.shared.capacityAt(node)) {
                    full.set(Nodes.cell(node));
                }
            }
            if (full.cardinality() == known) {
                return stuck;
            }
        }
    }

    private DeadlockFinder(CompiledScenario compiled, StepRows rows, BitSet full) {
        this.compiled = compiled;
        occupant = new int[compiled.resourceCount];
        Arrays.fill(occupant, NONE);
        cell = new int[compiled.trainCount];
        stuck = new boolean[compiled.trainCount];
        for (int train = 0; train < cell.length; train++) {
            cell[train] = compiled.resource[rows.node(train)];
            if (rows.takesRoom(train)) {
                int holder = train;
                if (!compiled.shared.contains(rows.node(train))) {
                    occupant[cell[train]] = train;
                } else if (full.get(Nodes.cell(rows.node(train)))) {
                    Nodes.allOf(Nodes.cell(rows.node(train)))
                            .forEach(node -> occupant[compiled.resource[node]] = holder);
                }
                stuck[train] = rows.state(train) == TrainState.DONE || !compiled.isTarget(train, rows.node(train));
            }
            ways.add(
                    stuck[train] && rows.state(train) != TrainState.DONE
                            ? waysOut(train, rows.node(train), rows.storedMove(train))
                            : List.of());
        }
        freeQueues();
        freeRings();
        for (int train = 0; train < cell.length; train++) {
            stuck[train] &= rows.state(train) != TrainState.DONE;
        }
    }

    private List<Integer> waysOut(int train, int node, int storedMove) {
        List<Integer> nodes = new ArrayList<>(2);
        for (int move = LEFT; move <= BACK; move++) {
            if (move != STOP
                    && !compiled.motion.isClosedTo(train, compiled.steering.destination(node, move))
                    && (storedMove == NOTHING || storedMove == move)
                    && compiled.steering.meaning(node, move) == move) {
                nodes.add(compiled.steering.destination(node, move));
            }
        }
        return nodes;
    }

    private void freeQueues() {
        Deque<Integer> open = new ArrayDeque<>();
        Map<Integer, List<Integer>> behind = new HashMap<>();
        for (int train = 0; train < cell.length; train++) {
            for (int node : stuck[train] ? ways.get(train) : List.<Integer>of()) {
                int ahead = occupant[compiled.resource[node]];
                if (ahead == NONE || !stuck[ahead]) {
                    open.add(train);
                } else {
                    behind.computeIfAbsent(ahead, key -> new ArrayList<>()).add(train);
                }
            }
        }
        while (!open.isEmpty()) {
            int train = open.remove();
            if (stuck[train]) {
                stuck[train] = false;
                open.addAll(behind.getOrDefault(train, List.of()));
            }
        }
    }

    /** A ring that turns lets nobody in, unless one of its trains can leave it or arrive on it. */
    private void freeRings() {
        boolean[] turning = new boolean[cell.length];
        for (boolean changed = true; changed; ) {
            changed = false;
            for (int train = 0; train < cell.length; train++) {
                for (int way = 0; stuck[train] && way < ways.get(train).size(); way++) {
                    int node = ways.get(train).get(way);
                    int ahead = occupant[compiled.resource[node]];
                    if (ahead != NONE && stuck[ahead] && leadsBack(ahead, train)) {
                        turning[train] = true;
                        List<Integer> more = waysOut(train, node, NOTHING);
                        more.removeAll(ways.get(ahead));
                        changed |= ways.get(ahead).addAll(more);
                    }
                }
            }
        }
        for (int train = 0; train < cell.length; train++) {
            if (turning[train] && !compiled.spec.staysAtTarget() && arrivesOnRing(train, turning)) {
                stuck[train] = false;
            }
        }
        freeQueues();
        for (int train = 0; train < cell.length; train++) {
            stuck[train] &= !turning[train];
        }
    }

    private boolean arrivesOnRing(int train, boolean[] turning) {
        return Arrays.stream(compiled.targetCells[train])
                .filter(target -> occupant[target] != NONE && turning[occupant[target]])
                .anyMatch(target -> leadsBack(train, occupant[target]) && entersAsTarget(train, target, turning));
    }

    /** Whether the ring enters a cell with a heading with which the train arrives there. */
    private boolean entersAsTarget(int train, int target, boolean[] turning) {
        return Nodes.allOf(target).allMatch(node -> compiled.isTarget(train, node))
                || IntStream.range(0, cell.length)
                        .filter(other -> turning[other])
                        .anyMatch(other -> ways.get(other).stream()
                                .anyMatch(node -> Nodes.cell(node) == target && compiled.isTarget(train, node)));
    }

    /** Whether a chain of waiting trains leads from one to the other. Their facing each other does not count. */
    private boolean leadsBack(int from, int to) {
        BitSet seen = new BitSet();
        Deque<Integer> open = new ArrayDeque<>(List.of(from));
        seen.set(from);
        while (!open.isEmpty()) {
            int train = open.remove();
            for (int node : ways.get(train)) {
                int ahead = occupant[compiled.resource[node]];
                if (ahead == to) {
                    if (train != from
                            || ways.get(to).stream().noneMatch(back -> compiled.resource[back] == cell[from])) {
                        return true;
                    }
                } else if (ahead != NONE && stuck[ahead] && !seen.get(ahead)) {
                    seen.set(ahead);
                    open.add(ahead);
                }
            }
        }
        return false;
    }
}
