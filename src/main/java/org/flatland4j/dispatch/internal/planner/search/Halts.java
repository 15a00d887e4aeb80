package org.flatland4j.dispatch.internal.planner.search;

import java.util.stream.IntStream;
import org.flatland4j.dispatch.internal.planner.model.PlanStart;
import org.flatland4j.dispatch.internal.planner.model.Problem;
import org.flatland4j.dispatch.internal.planner.model.Route;
import org.flatland4j.rail.internal.RailIndex;
import org.flatland4j.sim.internal.CompiledScenario;

/** The halts between stops that a reward charges for, and how to do with fewer. */
final class Halts {
    private final Problem problem;

    Halts(Problem problem) {
        this.problem = problem;
    }

    /** What a route's halts between its stops cost. */
    double cost(int train, Route route) {
        double cost = 0;
        for (int place = 0; problem.costs.chargesHalts() && place + 1 < route.nodes.length; place++) {
            if (route.enter[place + 1] > route.enter[place] + route.running[place]
                    && route.enter[place + 1] > problem.passing(train, route, place, route.enter[place])) {
                cost += price(train, route, place);
            }
        }
        return cost;
    }

    private double price(int train, Route route, int place) {
        boolean stands = place == 0 && problem.start(train).footing() == PlanStart.Footing.STANDING;
        return stands || route.haltsAt(place) ? 0 : problem.costs.ofHalt(train, route.nodes[place]);
    }

    /**
     * The same way through the same gaps, with its waiting moved back to where it is free or already paid for. The route
     * must not be among the reservations.
     */
    Route fewest(int train, Route route, Reservations reservations) {
        CompiledScenario compiled = problem.compiled;
        if (!compiled.motion.haltsAtOnce(train) || compiled.motion.limits.exist() || cost(train, route) == 0) {
            return route;
        }
        int last = route.nodes.length - 1;
        boolean[] waits = new boolean[last];
        // The latest step in which the train can enter a place without one more halt.
        int latest = Route.FOREVER;
        for (int place = 0; place < last; place++) {
            int cell = compiled.resource[route.nodes[place]];
            int gapEnd = place < route.held
                    ? reservations.gapEnd(cell, 0)
                    : reservations.gapEnd(cell, reservations.firstEndingAfter(cell, route.enter[place]));
            int through = problem.passing(train, route, place, latest);
            waits[place] = price(train, route, place) == 0 || through < route.enter[place + 1];
            latest = waits[place] ? gapEnd : Math.min(gapEnd, through);
        }
        int[] enter = route.enter.clone();
        for (int place = last - 1; place >= route.held; place--) {
            enter[place] = waits[place] ? enter[place] : enter[place + 1] - route.running[place];
        }
        return isBarred(route.nodes, enter, route.held) ? route : route.withTimes(enter);
    }

    private boolean isBarred(int[] nodes, int[] enter, int first) {
        return problem.barriers.exist()
                && IntStream.range(first, nodes.length)
                        .anyMatch(place -> problem.barriers.bar(
                                place == 0 ? RailIndex.NONE : nodes[place - 1], nodes[place], enter[place]));
    }
}
