package org.flatland4j.dispatch.internal.planner.search;

import static org.flatland4j.rail.internal.RailIndex.NONE;

import java.util.Arrays;
import org.flatland4j.dispatch.internal.planner.model.Problem;
import org.flatland4j.dispatch.internal.planner.model.Route;
import org.flatland4j.dispatch.internal.planner.model.Spacing;
import org.flatland4j.sim.internal.CompiledScenario;

/** For each cell, the visits that are planned, in the order of their ends. The gaps between them are its safe intervals. */
final class Reservations {
    static final int FROM = 0;
    static final int UNTIL = 1;
    static final int TRAIN = 2;
    static final int NEXT_CELL = 3;
    static final int FIELDS = 4;

    private static final int[] NO_VISITS = {Route.FOREVER, Integer.MAX_VALUE, NONE, NONE};

    /** Per cell, its visits one after another, and then one that begins at the end of time. */
    final int[][] visits;

    final int[] count;
    private final CompiledScenario compiled;
    private final Spacing spacing;

    /** The number of the visit that was added or removed last, as a guess at the next. */
    private int latest;

    Reservations(Problem problem) {
        compiled = problem.compiled;
        spacing = problem.spacing;
        visits = new int[compiled.resourceCount][];
        Arrays.fill(visits, NO_VISITS);
        count = new int[compiled.resourceCount];
    }

    void add(int train, Route route) {
        int[] freedBy = spacing.freedBy(train, route);
        for (int place = 0; place < route.nodes.length; place++) {
            add(
                    compiled.resource[route.nodes[place]],
                    place < route.held ? 0 : route.enter[place] - spacing.lead(train, route, place),
                    until(route, freedBy[place]),
                    train,
                    place + 1 < route.nodes.length ? compiled.resource[route.nodes[place + 1]] : NONE);
        }
    }

    void remove(int train, Route route) {
        int[] freedBy = spacing.freedBy(train, route);
        for (int place = 0; place < route.nodes.length; place++) {
            remove(compiled.resource[route.nodes[place]], until(route, freedBy[place]));
        }
    }

    private int until(Route route, int freedBy) {
        return freedBy < route.enter.length
                ? route.enter[freedBy]
                : route.arrives && !compiled.spec.staysAtTarget() ? route.arrival() + 1 : Route.FOREVER;
    }

    void add(int cell, int from, int until, int train, int nextCell) {
        latest = firstEndingAfter(cell, until, latest);
        int at = latest * FIELDS;
        count[cell]++;
        int used = count[cell] * FIELDS;
        if (used + FIELDS > visits[cell].length) {
            visits[cell] = Arrays.copyOf(visits[cell], 2 * used + 4 * FIELDS);
        }
        int[] list = visits[cell];
        System.arraycopy(list, at, list, at + FIELDS, used - at);
        list[at + FROM] = from;
        list[at + UNTIL] = until;
        list[at + TRAIN] = train;
        list[at + NEXT_CELL] = nextCell;
    }

    void remove(int cell, int until) {
        latest = firstEndingAfter(cell, until - 1, latest);
        int at = latest * FIELDS;
        System.arraycopy(visits[cell], at + FIELDS, visits[cell], at, count[cell]-- * FIELDS - at);
    }

    /** The number of the first visit that is not over at a step, which is also that of the gap before it. */
    int firstEndingAfter(int cell, int step) {
        int[] list = visits[cell];
        int low = 0;
        for (int left = count[cell] + 1; left > 1; ) {
            int half = left >>> 1;
            low = list[(low + half - 1) * FIELDS + UNTIL] <= step ? low + half : low;
            left -= half;
        }
        return low;
    }

    /** As {@link #firstEndingAfter(int, int)}, given a guess. Along plain track the cells have the same visits, so the number in the cell before is mostly right. */
    int firstEndingAfter(int cell, int step, int guess) {
        int[] list = visits[cell];
        int at = guess * FIELDS + UNTIL;
        return guess <= count[cell] && list[at] > step && (guess == 0 || list[at - FIELDS] <= step)
                ? guess
                : firstEndingAfter(cell, step);
    }

    /** The step by which a train must have left a gap. */
    int gapEnd(int cell, int gap) {
        return visits[cell][gap * FIELDS + FROM];
    }
}
