package org.flatland4j.dispatch.internal.planner.search;

import static org.flatland4j.rail.internal.RailIndex.NONE;
import static org.flatland4j.sim.internal.Codes.BACK;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.flatland4j.base.internal.Seeds;
import org.flatland4j.dispatch.internal.planner.model.Calling;
import org.flatland4j.dispatch.internal.planner.model.Errand;
import org.flatland4j.dispatch.internal.planner.model.PlanStart;
import org.flatland4j.dispatch.internal.planner.model.Problem;
import org.flatland4j.dispatch.internal.planner.model.Route;
import org.flatland4j.rail.internal.Distances;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.rules.Motion;
import org.jspecify.annotations.Nullable;

/**
 * An early way for one train among the reservations of the others: A* over safe intervals, after Phillips and Likhachev
 * (2011). A state is a gap in a cell, a heading and a leg, and its value is the first step in which the train could
 * leave.
 */
final class IntervalSearch {
    private static final int NODE = 0;
    private static final int GAP = 1;
    private static final int ENTER = 2;
    private static final int READY = 3;
    private static final int LEAVE_BY = 4;
    private static final int PARENT = 5;
    private static final int LEG = 6;
    private static final int CELLS = 7;
    private static final int STRAIGHT = 8;
    private static final int BELOW = 9;
    private static final int FIELDS = 10;

    private final Problem problem;
    private final CompiledScenario compiled;
    private final Reservations reservations;
    private final QueuedTrains queued;
    private final SplittableRandom dice;
    private final List<SearchLeg> legs = new ArrayList<>();
    private int[] states = new int[1024 * FIELDS];
    private int used;
    private long work;

    // The search at hand.
    private int train;
    private PlanStart start;
    private Calling calling;
    private double mostLateness;
    private boolean avoidsHalts;
    private boolean brakesGently;
    private int headway;
    private int stepsPerCell;
    private long salt;
    private int latestLeg;

    IntervalSearch(Problem problem, Reservations reservations, SplittableRandom dice) {
        this.problem = problem;
        this.reservations = reservations;
        this.dice = dice;
        compiled = problem.compiled;
        queued = new QueuedTrains(problem);
        start = problem.start(0);
        calling = problem.callings.of(0, List.of());
    }

    /** How many states all its searches have made. */
    long work() {
        return work;
    }

    /** A route with these errands that may cost no more than so much, or NONE. It can be asked to wait only where that is free. */
    Route find(int chosen, PlanStart from, Calling errands, double mostCost, boolean withoutHalts) {
        train = chosen;
        start = from;
        calling = errands;
        avoidsHalts = withoutHalts;
        mostLateness = mostCost - problem.costs.ofChoosing(train, start, calling);
        Motion motion = compiled.motion;
        brakesGently = !motion.haltsAtOnce(train);
        headway = problem.spacing.headway(train);
        stepsPerCell = motion.unit[train] % motion.top[train] == 0 ? (int) motion.steps(train, 1, 0) : 0;
        salt = dice.nextLong();
        used = FIELDS;
        latestLeg = 0;
        while (legs.size() <= calling.errands.size()) {
            legs.add(new SearchLeg(compiled.index.nodeCount()));
        }
        legs.subList(0, calling.errands.size() + 1).forEach(SearchLeg::reset);
        begin();
        Route route = run();
        work += used / FIELDS;

        return route;
    }

    private int running(int passed, int more) {
        return stepsPerCell > 0
                ? more * stepsPerCell
                : (int) start.running(compiled.motion, train, passed, passed + more);
    }

    private void begin() {
        int node = start.node();
        int cell = compiled.resource[node];
        int toGo = calling.itinerary.from(node, 0);
        if (toGo == Distances.UNREACHABLE) {
            return;
        }
        if (start.onMap()) {
            // Its own cell is held for it until it is ready, so the first gap is the one that it is in.
            offer(
                    node,
                    0,
                    0,
                    start.ready(),
                    0,
                    0,
                    toGo,
                    start.footing() == PlanStart.Footing.STANDING ? Route.FOREVER : start.ready());
            return;
        }
        int[] visits = reservations.visits[cell];
        for (int gap = reservations.firstEndingAfter(cell, start.ready() - 1); gap <= reservations.count[cell]; gap++) {
            int opens = gap == 0 ? 0 : visits[(gap - 1) * Reservations.FIELDS + Reservations.UNTIL] + 1;
            int enter = problem.barriers.firstOpen(NONE, node, Math.max(start.ready(), opens));
            SearchLeg first = legs.get(0);
            if (enter > Math.min(compiled.maxSteps, Route.FOREVER - 1)
                    || (first.isBegun && enter > first.latestArrival)) {
                return;
            }
            if (queued.allow(train, true, reservations, cell, gap)) {
                offer(node, gap, enter, enter + dwell(node, 0, enter), 0, 0, toGo, Route.FOREVER);
            }
        }
    }

    private int dwell(int node, int passed, int enter) {
        return running(passed, 1) + compiled.motion.stepsLostToLimit(train, node, enter);
    }

    private Route run() {
        for (SearchLeg leg = nextLeg(); leg != null; leg = nextLeg()) {
            int state = leg.peek();
            leg.pop(states[state + BELOW]);
            int node = states[state + NODE];
            if (compiled.isTarget(train, node) && (states[state + PARENT] != 0 || !start.onMap())) {
                return route(state);
            }
            if (canMeet(node, states[state + PARENT])
                    && !leg.isEarliest(node, states[state + GAP], states[state + READY])) {
                continue;
            }
            call(
                    node,
                    states[state + GAP],
                    states[state + ENTER],
                    states[state + READY],
                    states[state + PARENT],
                    states[state + LEG],
                    states[state + LEAVE_BY]);
            int only = states[state + PARENT] == 0 && start.forcedNext() != NONE
                    ? start.forcedNext()
                    : compiled.index.onlySuccessor(node);
            if (only != NONE) {
                expand(state, leg, only);
            } else {
                expandFork(state, leg, node);
            }
        }
        return Route.NONE;
    }

    /** The leg whose next state has lost the least time since the start, not counting waits for the timetable. Of equals the latest. */
    private @Nullable SearchLeg nextLeg() {
        SearchLeg best = null;
        for (int number = latestLeg; number >= 0; number--) {
            SearchLeg leg = legs.get(number);
            if (leg.peek() != 0 && (best == null || leg.urgency() < best.urgency())) {
                best = leg;
            }
        }
        return best;
    }

    /** Which of two equal branches is tried first changes from search to search, which spreads the trains. */
    private void expandFork(int state, SearchLeg leg, int node) {
        int first = (int) (Seeds.derive(salt, node) & 2);
        for (int turn = 0; turn < 4; turn++) {
            int exit = Nodes.turned(node, first == 0 ? turn + 3 : 1 - turn);
            int next = compiled.index.successor(node, exit);
            if (next != NONE && (exit != Nodes.opposite(node) || compiled.steering.destination(node, BACK) != NONE)) {
                expand(state, leg, next);
            }
        }
    }

    private void expand(int state, SearchLeg leg, int next) {
        int toGo = calling.itinerary.from(next, states[state + LEG]);
        if (toGo == Distances.UNREACHABLE) {
            return;
        }
        int node = states[state + NODE];
        int ready = states[state + READY];
        int cells = states[state + CELLS];
        int latest = Math.min(leg.latestArrival - running(cells, toGo), states[state + LEAVE_BY]);
        if (ready > latest) {
            return;
        }
        int cell = compiled.resource[next];
        int[] visits = reservations.visits[cell];
        int lastGap = brakesGently && cannotStopBefore(state, next) ? 0 : reservations.count[cell];
        for (int gap = reservations.firstEndingAfter(cell, ready, states[state + GAP]), at = gap * Reservations.FIELDS;
                gap <= lastGap;
                gap++, at += Reservations.FIELDS) {
            int opens = gap == 0 ? 0 : visits[at - Reservations.FIELDS + Reservations.UNTIL];
            int enter = problem.barriers.firstOpen(node, next, Math.max(ready, opens + headway));
            if (enter > latest) {
                return;
            }
            boolean swaps = enter == opens
                    && visits[at - Reservations.FIELDS + Reservations.NEXT_CELL] == compiled.resource[node];
            boolean parksInTheWay = toGo == 0 && compiled.spec.staysAtTarget() && gap < reservations.count[cell];
            if (enter < visits[at + Reservations.FROM]
                    && !swaps
                    && !parksInTheWay
                    && queued.allow(train, false, reservations, cell, gap)) {
                int dwell = toGo == 0 ? 1 : dwell(next, cells, enter);
                offer(
                        next,
                        gap,
                        enter,
                        enter + dwell,
                        state,
                        states[state + LEG],
                        toGo,
                        Math.min(latest, Route.FOREVER - dwell) + dwell);
            }
        }
    }

    /** Whether a train that is running now would reach a node even if it braked, and no train stands there to stop it. */
    private boolean cannotStopBefore(int state, int next) {
        if (states[state + STRAIGHT] >= start.reach() || !problem.isEmpty(next)) {
            return false;
        }
        for (int past = state; states[past + PARENT] != 0; past = states[past + PARENT]) {
            if (!problem.isEmpty(states[past + NODE])) {
                return false;
            }
        }
        return true;
    }

    /** A platform can be passed or called at, and standing costs a step. Without a halt here, the train has left by some step. */
    private void offer(int node, int gap, int enter, int ready, int parent, int legNumber, int toGo, int runsOnBy) {
        int leaveBy = reservations.gapEnd(compiled.resource[node], gap);
        int straight = 0;
        if (brakesGently && parent != 0 && toGo > 0) {
            straight = states[parent + STRAIGHT] + (problem.spacing.isTurn(train, states[parent + NODE], node) ? 0 : 1);
            leaveBy = Math.min(leaveBy, tailLeavesBy(parent, straight));
        }
        if (avoidsHalts && problem.costs.ofHalt(train, node) > 0) {
            leaveBy = Math.min(leaveBy, runsOnBy);
        }
        if (ready > leaveBy) {
            return;
        }
        int cells = parent == 0 ? 1 : states[parent + CELLS] + 1;
        int arrival = toGo == 0 ? ready - 1 : ready + running(cells, toGo - 1);
        SearchLeg leg = legs.get(legNumber);
        if (!leg.isBegun) {
            begin(legNumber, arrival, parent == 0 ? 0 : enter);
        }
        if (arrival > leg.latestArrival || (canMeet(node, parent) && !leg.improves(node, gap, ready))) {
            return;
        }
        if (toGo == 0) {
            call(node, gap, enter, ready, parent, legNumber, runsOnBy);
        }
        if (used + FIELDS > states.length) {
            states = Arrays.copyOf(states, 2 * used);
        }
        states[used + NODE] = node;
        states[used + GAP] = gap;
        states[used + ENTER] = enter;
        states[used + READY] = ready;
        states[used + LEAVE_BY] = leaveBy;
        states[used + PARENT] = parent;
        states[used + LEG] = legNumber;
        states[used + CELLS] = cells;
        states[used + STRAIGHT] = straight;
        int rank = arrival - leg.origin;
        states[used + BELOW] = leg.push(Math.max(0, Math.min(SearchLeg.MAX_RANK, rank)), used);
        used += FIELDS;
        latestLeg = Math.max(latestLeg, legNumber);
    }

    /** Whether several states may lead into one gap of a node. Where its cell and the one before have as many visits and no switch, that is too rare to look for. */
    private boolean canMeet(int node, int parent) {
        return parent == 0
                || !isPlain(node)
                || !isPlain(states[parent + NODE])
                || reservations.count[compiled.resource[node]]
                        != reservations.count[compiled.resource[states[parent + NODE]]];
    }

    private boolean isPlain(int node) {
        return Integer.bitCount(compiled.index.bits(node)) <= 2;
    }

    /** If a node is a platform of a leg's errand, begins the next leg there. */
    private void call(int node, int gap, int enter, int ready, int parent, int legNumber, int runsOnBy) {
        if (!calling.itinerary.isPlatform(node, legNumber)) {
            return;
        }
        Errand errand = calling.errands.get(legNumber);
        int beyond = calling.itinerary.from(node, legNumber + 1);
        if (beyond != Distances.UNREACHABLE) {
            int leaving = errand.halts() ? Math.max(ready + 1, problem.costs.mayLeave(train, errand, enter)) : ready;
            offer(node, gap, enter, leaving, parent, legNumber + 1, beyond, errand.halts() ? Route.FOREVER : runsOnBy);
        }
    }

    private void begin(int legNumber, int arrival, int enter) {
        SearchLeg leg = legs.get(legNumber);
        leg.isBegun = true;
        leg.origin = arrival;
        leg.handicap = legNumber == 0 ? 0 : legs.get(legNumber - 1).handicap + legs.get(legNumber - 1).rankInHand;
        leg.spent = legNumber == 0
                ? 0
                : legs.get(legNumber - 1).spent
                        + problem.costs.ofLateness(train, calling.errands.get(legNumber - 1), enter);
        leg.latestArrival = problem.costs.latestArrival(train, start, calling, legNumber, mostLateness - leg.spent);
    }

    /** The step by which a train must move on for the sake of the cells behind it that it still holds. */
    private int tailLeavesBy(int parent, int straight) {
        int leaveBy = Route.FOREVER;
        for (int past = parent;
                past != 0 && straight < problem.spacing.clearing(train, !start.onMap(), states[past + STRAIGHT]);
                past = states[past + PARENT]) {
            leaveBy =
                    Math.min(leaveBy, reservations.gapEnd(compiled.resource[states[past + NODE]], states[past + GAP]));
        }
        return leaveBy;
    }

    private Route route(int goal) {
        int length = states[goal + CELLS];
        int[] nodes = new int[length];
        int[] enter = new int[length];
        int[] running = new int[length];
        List<Route.Call> calls = new ArrayList<>();
        for (int place = length - 1, state = goal; place >= 0; place--, state = states[state + PARENT]) {
            int parent = states[state + PARENT];
            nodes[place] = states[state + NODE];
            enter[place] = states[state + ENTER];
            running[place] = running(place, 1);
            for (int leg = states[state + LEG] - 1; leg >= (parent == 0 ? 0 : states[parent + LEG]); leg--) {
                calls.add(0, new Route.Call(place, calling.errands.get(leg)));
            }
        }
        return new Route(nodes, enter, running, List.copyOf(calls), problem.held(train, nodes, 0), true);
    }
}
