package org.flatland4j.dispatch.internal.planner;

import static org.flatland4j.sim.internal.Codes.BACK;
import static org.flatland4j.sim.internal.Codes.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.flatland4j.base.internal.Seeds;
import org.flatland4j.rail.internal.Distances;
import org.flatland4j.rail.internal.Itinerary;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.rules.Motion;

/**
 * The earliest arrival of one train among the reservations of the others: A* over safe intervals, after Phillips and Likhachev (2011). A state is a gap in a cell, a heading and the stops done, and its value is the first step in which the train could leave.
 */
final class IntervalSearch {
    private static final int NODE = 0;
    private static final int GAP = 1;
    private static final int ENTER = 2;
    private static final int READY = 3;
    private static final int PARENT = 4;
    private static final int STOPS = 5;
    private static final int CELLS = 6;
    private static final int NEXT_OPEN = 7;
    private static final int FIELDS = 8;

    /** No search looks further than this past the time that the train would need alone. */
    private static final int MAX_DELAY = 1 << 15;

    private final CompiledScenario compiled;
    private final Reservations reservations;

    /** The open states, as a stack for each step of delay. */
    private final int[] open = new int[MAX_DELAY + 1];

    /** Per count of stops, node and gap: the number of the search that reached it, and how early. */
    private final List<long[][]> reached = new ArrayList<>();

    private int[] states = new int[1024 * FIELDS];
    private int used;
    private long searches;
    private int train;
    private PlanStart planStart = new PlanStart(0, false, 0, NONE, 0, 0);
    private Itinerary itinerary;
    private int stepsPerCell;
    private int alone;
    private int current;
    private int mostDelay;
    private int highest;

    IntervalSearch(CompiledScenario compiled, Reservations reservations) {
        this.compiled = compiled;
        this.reservations = reservations;
        itinerary = compiled.itinerary(0);
    }

    /** The route that arrives first, and no later than a step, or NONE. */
    Route find(int chosen, PlanStart from, int latest) {
        train = chosen;
        planStart = from;
        itinerary = compiled.itinerary(train);
        Motion motion = compiled.motion;
        stepsPerCell = motion.unit[train] % motion.top[train] == 0 ? (int) motion.steps(train, 1, 0) : 0;
        long earliest = earliestArrival(compiled, train, from);
        if (earliest > latest) {
            return Route.NONE;
        }
        alone = (int) earliest;
        mostDelay = Math.min(MAX_DELAY, latest - alone);
        searches++;
        used = FIELDS;
        highest = current = 0;
        while (reached.size() <= itinerary.stops()) {
            reached.add(new long[compiled.index.nodeCount()][]);
        }
        begin();
        Route route = run();
        Arrays.fill(open, 0, highest + 1, 0);
        return route;
    }

    /** When a train would arrive if it were alone and never waited at a stop. */
    static long earliestArrival(CompiledScenario compiled, int train, PlanStart from) {
        int cells = compiled.itinerary(train).from(from.node(), from.stopsDone());
        return cells == Distances.UNREACHABLE
                ? Long.MAX_VALUE
                : from.ready()
                        + running(compiled, train, from, from.onMap() ? 1 : 0, Math.max(cells, from.onMap() ? 1 : 0));
    }

    /** The steps between having passed so many cells and so many. */
    private static long running(CompiledScenario compiled, int train, PlanStart from, int passed, int later) {
        Motion motion = compiled.motion;
        return (later == 0 ? 0 : motion.steps(train, later, from.covered()))
                - (passed == 0 ? 0 : motion.steps(train, passed, from.covered()));
    }

    private int running(int passed, int more) {
        return stepsPerCell > 0
                ? more * stepsPerCell
                : (int) running(compiled, train, planStart, passed, passed + more);
    }

    private void begin() {
        int cell = compiled.resource[planStart.node()];
        int[] visits = reservations.visits[cell];
        if (planStart.onMap()) {
            // Its own cell is held for it until it is ready, so the first gap is the one that it is in.
            offer(planStart.node(), 0, 0, planStart.ready(), 0, planStart.stopsDone(), 1, visits[Reservations.FROM]);
            return;
        }
        for (int gap = reservations.firstEndingAfter(cell, planStart.ready() - 1);
                gap <= reservations.count[cell];
                gap++) {
            int enter = Math.max(
                    planStart.ready(), gap == 0 ? 0 : visits[(gap - 1) * Reservations.FIELDS + Reservations.UNTIL] + 1);
            if (enter - planStart.ready() > mostDelay || enter > compiled.maxSteps) {
                break;
            }
            offer(
                    planStart.node(),
                    gap,
                    enter,
                    enter + running(0, 1),
                    0,
                    planStart.stopsDone(),
                    1,
                    visits[gap * Reservations.FIELDS + Reservations.FROM]);
        }
    }

    private Route run() {
        for (; current <= highest; current++) {
            while (open[current] != 0) {
                int state = open[current];
                open[current] = states[state + NEXT_OPEN];
                int node = states[state + NODE];
                if (compiled.isTarget(train, node) && states[state + PARENT] != 0) {
                    return route(state);
                }
                if (marks(states[state + STOPS], node, states[state + GAP])[states[state + GAP]]
                        != mark(states[state + READY])) {
                    continue;
                }
                int only = states[state + PARENT] == 0 && planStart.forcedNext() != NONE
                        ? planStart.forcedNext()
                        : compiled.index.onlySuccessor(node);
                if (only != NONE) {
                    expand(state, only);
                } else {
                    expandFork(state, node);
                }
            }
        }
        return Route.NONE;
    }

    /** Which of two equal branches is tried first changes from search to search, which spreads the trains. */
    private void expandFork(int state, int node) {
        int first = (int) (Seeds.derive(searches, node) & 2);
        for (int turn = 0; turn < 4; turn++) {
            int exit = Nodes.turned(node, first == 0 ? turn + 3 : 1 - turn);
            int next = compiled.index.successor(node, exit);
            if (next != NONE && (exit != Nodes.opposite(node) || compiled.steering.destination(node, BACK) != NONE)) {
                expand(state, next);
            }
        }
    }

    private void expand(int state, int next) {
        int stops = states[state + STOPS];
        int toGo = itinerary.from(next, stops);
        int ready = states[state + READY];
        int cells = states[state + CELLS];
        if (toGo == Distances.UNREACHABLE) {
            return;
        }
        int latest = alone + mostDelay - running(cells, toGo);
        int here = compiled.resource[states[state + NODE]];
        latest = Math.min(
                latest, reservations.visits[here][states[state + GAP] * Reservations.FIELDS + Reservations.FROM]);
        if (ready > latest) {
            return;
        }
        int cell = compiled.resource[next];
        int[] visits = reservations.visits[cell];
        int dwell = toGo == 0 ? 1 : running(cells, 1);
        for (int gap = reservations.firstEndingAfter(cell, ready), at = gap * Reservations.FIELDS;
                gap <= reservations.count[cell];
                gap++, at += Reservations.FIELDS) {
            int opens = gap == 0 ? 0 : visits[at - Reservations.FIELDS + Reservations.UNTIL];
            int enter = Math.max(ready, opens);
            if (enter > latest) {
                return;
            }
            boolean swaps = enter == opens && visits[at - Reservations.FIELDS + Reservations.NEXT_CELL] == here;
            if (!swaps && (toGo > 0 || !compiled.spec.staysAtTarget() || gap == reservations.count[cell])) {
                offer(next, gap, enter, enter + dwell, state, stops, cells + 1, visits[at + Reservations.FROM]);
            }
        }
    }

    /** A platform can be passed or called at. Standing costs a step. */
    private void offer(int node, int gap, int enter, int ready, int parent, int stops, int cells, int gapEnd) {
        if (ready > gapEnd) {
            return;
        }
        if (itinerary.isPlatform(node, stops)) {
            offer(
                    node,
                    gap,
                    enter,
                    Math.max(
                            ready + 1,
                            compiled.spec.train(train).stops().get(stops).earliestDeparture()),
                    parent,
                    stops + 1,
                    cells,
                    gapEnd);
        }
        int toGo = itinerary.from(node, stops);
        long[] marks = marks(stops, node, gap);
        if (toGo == Distances.UNREACHABLE || marks[gap] >= mark(ready)) {
            return;
        }
        int delay = Math.max(current, (toGo == 0 ? ready - 1 : ready + running(cells, toGo - 1)) - alone);
        if (delay > mostDelay) {
            return;
        }
        marks[gap] = mark(ready);
        if (used + FIELDS > states.length) {
            states = Arrays.copyOf(states, 2 * used);
        }
        states[used + NODE] = node;
        states[used + GAP] = gap;
        states[used + ENTER] = enter;
        states[used + READY] = ready;
        states[used + PARENT] = parent;
        states[used + STOPS] = stops;
        states[used + CELLS] = cells;
        states[used + NEXT_OPEN] = open[delay];
        open[delay] = used;
        used += FIELDS;
        highest = Math.max(highest, delay);
    }

    /** Higher for a later search, and within one for an earlier step. */
    private long mark(int ready) {
        return (searches << 32) - ready;
    }

    private long[] marks(int stops, int node, int gap) {
        long[][] perNode = reached.get(stops);
        long[] marks = perNode[node];
        if (marks == null || marks.length <= gap) {
            marks = marks == null ? new long[gap + 8] : Arrays.copyOf(marks, 2 * gap + 8);
            perNode[node] = marks;
        }
        return marks;
    }

    private Route route(int goal) {
        int length = states[goal + CELLS];
        int[] nodes = new int[length];
        int[] enter = new int[length];
        int[] dwell = new int[length];
        int[] stops = new int[length];

        for (int place = length - 1, state = goal; place >= 0; place--, state = states[state + PARENT]) {
            int parent = states[state + PARENT];
            nodes[place] = states[state + NODE];
            enter[place] = states[state + ENTER];
            stops[place] = states[state + STOPS];
            dwell[place] =
                    running(place, 1) + stops[place] - (parent == 0 ? planStart.stopsDone() : states[parent + STOPS]);
        }

        return new Route(nodes, enter, dwell, stops, !planStart.onMap(), true);
    }
}
