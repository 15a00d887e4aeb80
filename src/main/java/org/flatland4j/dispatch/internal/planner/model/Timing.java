package org.flatland4j.dispatch.internal.planner.model;

import static org.flatland4j.rail.internal.RailIndex.NONE;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** Gives routes the earliest times that keep their order in each cell, from where the trains are now. */
public final class Timing {
    private final Problem problem;
    private final Route[] routes;
    private final Precedence order;
    private final int[][] freedBy;
    private final int[][] enter;

    /** Per train, how many of its places have their time. */
    private final int[] timed;

    // A chain of trains, each of which waits for the next to have so many places timed.
    private final int[] chain;
    private final int[] wanted;
    private final boolean[] inChain;
    private int depth;

    private Timing(Problem problem, Route[] routes) {
        this.problem = problem;
        this.routes = routes;
        order = new Precedence(problem.compiled, routes);
        freedBy = new int[routes.length][];
        enter = new int[routes.length][];
        timed = new int[routes.length];
        for (int train = 0; train < routes.length; train++) {
            freedBy[train] = problem.spacing.freedBy(train, routes[train]);
            enter[train] = new int[routes[train].nodes.length];
            timed[train] = Math.min(1, routes[train].held);
        }
        chain = new int[routes.length];
        wanted = new int[routes.length];
        inChain = new boolean[routes.length];
    }

    /** The routes with their new times, or nothing if their order would deadlock. */
    public static Optional<Route[]> of(Problem problem, Route[] routes) {
        Timing timing = new Timing(problem, routes);
        return IntStream.range(0, routes.length).allMatch(timing::complete)
                ? Optional.of(IntStream.range(0, routes.length)
                        .mapToObj(train -> routes[train].withTimes(timing.enter[train]))
                        .toArray(Route[]::new))
                : Optional.empty();
    }

    private boolean complete(int first) {
        push(first, enter[first].length);
        while (depth > 0) {
            int train = chain[depth - 1];
            if (timed[train] >= wanted[depth - 1]) {
                inChain[train] = false;
                depth--;
            } else if (!advance(train)) {
                return false;
            }
        }
        return true;
    }

    private void push(int train, int places) {
        chain[depth] = train;
        wanted[depth++] = places;
        inChain[train] = true;
    }

    /** Times a train's next place, or turns to the train that it waits for. Tells whether that wait can end. */
    private boolean advance(int train) {
        int place = timed[train];
        int ahead = order.trainBefore(train, place);
        int step = ready(train);
        if (ahead != NONE && ahead != train) {
            int freeing = freedBy[ahead][order.placeBefore(train, place)];
            boolean vanishes = freeing == enter[ahead].length;
            if (vanishes && (!routes[ahead].arrives || problem.compiled.spec.staysAtTarget())) {
                return false;
            }
            int needed = vanishes ? freeing : freeing + 1;
            if (timed[ahead] < needed) {
                if (inChain[ahead]) {
                    return turnRing(ahead);
                }
                push(ahead, needed);
                return true;
            }
            step = Math.max(
                    step,
                    enter[ahead][needed - 1] + (vanishes ? 1 : problem.spacing.lead(train, routes[train], place)));
        }
        enter[train][place] = firstOpen(train, step);
        timed[train]++;
        return true;
    }

    private int ready(int train) {
        Route route = routes[train];
        int place = timed[train];
        int ready = place == 0
                ? problem.start(train).ready()
                : problem.leaving(train, route, place - 1, enter[train][place - 1]);
        // Where a halt costs, a train is not brought forward, since it was timed to run through.
        return problem.compiled.scoring.halt(true) > 0 ? Math.max(ready, route.enter[place]) : ready;
    }

    private int firstOpen(int train, int step) {
        int[] nodes = routes[train].nodes;
        int place = timed[train];
        return Math.min(
                Route.FOREVER - 2,
                problem.barriers.firstOpen(place == 0 ? NONE : nodes[place - 1], nodes[place], step));
    }

    /** Trains that each wait for the next to leave its cell move in one step, unless they are two that face each other. */
    private boolean turnRing(int first) {
        int begin = depth - 1;
        while (chain[begin] != first) {
            begin--;
        }
        int[] ring = Arrays.copyOfRange(chain, begin, depth);
        if (ring.length < 3 || !Arrays.stream(ring).allMatch(this::followsAtOnce)) {
            return false;
        }
        int step = Arrays.stream(ring).map(this::ready).max().orElseThrow();
        for (int before = NONE; before != step; ) {
            before = step;
            for (int train : ring) {
                step = firstOpen(train, step);
            }
        }
        for (int train : ring) {
            enter[train][timed[train]++] = step;
        }
        return true;
    }

    private boolean followsAtOnce(int train) {
        int ahead = order.trainBefore(train, timed[train]);
        int place = order.placeBefore(train, timed[train]);
        return timed[train] > 0
                && problem.compiled.motion.haltsAtOnce(train)
                && place == timed[ahead] - 1
                && freedBy[ahead][place] == timed[ahead];
    }
}
