package org.flatland4j.dispatch.internal.planner.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.flatland4j.base.internal.Interrupts;
import org.flatland4j.dispatch.internal.planner.model.Calling;
import org.flatland4j.dispatch.internal.planner.model.PlanStart;
import org.flatland4j.dispatch.internal.planner.model.Problem;
import org.flatland4j.dispatch.internal.planner.model.Route;
import org.flatland4j.rail.internal.RailIndex;
import org.jspecify.annotations.Nullable;

/** A plan that is being worked on. It is free of conflicts, and stays so as some of its trains are planned again. */
public final class Draft {
    private static final double ROUNDING = 1e-4;
    private static final double SHARE_WITH_A_STOP_LESS = 0.1;
    private static final int LATER_STARTS = 4;

    final Problem problem;
    final Reservations reservations;
    final SplittableRandom dice;
    private final Route[] routes;
    private final double[] cost;

    /** What each train would cost alone. */
    private final double[] floor;

    /** Per train, the errands that it would do alone. Null if there is nothing to plan, since it has arrived or has no way. */
    private final @Nullable Calling[] callings;

    /** Per train, a wait that it begins its next search with. */
    private final int[] headStart;

    private final IntervalSearch search;
    private final Halts halts;
    private double total;

    /** A draft of routes that begin where the trains are and have their times. */
    public Draft(Problem problem, Route[] begun, long seed) {
        this.problem = problem;
        routes = begun.clone();
        dice = new SplittableRandom(problem.simulation.searchSeed(seed));
        reservations = new Reservations(problem);
        search = new IntervalSearch(problem, reservations, dice);
        halts = new Halts(problem);
        cost = new double[routes.length];
        floor = new double[routes.length];
        callings = new Calling[routes.length];
        headStart = new int[routes.length];
        for (int train = 0; train < routes.length; train++) {
            reservations.add(train, routes[train]);
        }
        for (int train = 0; train < routes.length; train++) {
            if (!problem.hasArrived(train)) {
                assess(train);
            }
        }
    }

    private void assess(int train) {
        PlanStart start = problem.start(train);
        Calling calling = problem.callings.cheapest(train, start, problem.costs);
        double alone = problem.costs.alone(train, start, calling);
        if (alone == Double.POSITIVE_INFINITY) {
            return;
        }
        callings[train] = calling;
        floor[train] = start.mustRun() ? alone : Math.min(alone, problem.costs.ofCancelling(train, start));
        if (halts.cost(train, routes[train]) > 0) {
            reservations.remove(train, routes[train]);
            routes[train] = halts.fewest(train, routes[train], reservations);
            reservations.add(train, routes[train]);
        }
        cost[train] = costOf(train, routes[train]);
        total += cost[train];
    }

    private double costOf(int train, Route route) {
        return problem.costs.of(train, problem.start(train), route) + halts.cost(train, route);
    }

    Route route(int train) {
        return routes[train];
    }

    Route[] routes() {
        return routes.clone();
    }

    /** Whether a train would have a way to its target if it were alone. */
    boolean hasWay(int train) {
        return callings[train] != null;
    }

    /** The errands that a train with a way would do alone. */
    Calling calling(int train) {
        return Objects.requireNonNull(callings[train]);
    }

    /** When a train with a way would arrive if it were alone and never waited at a stop. */
    long arrivalAlone(int train) {
        PlanStart start = problem.start(train);
        return start.arrivalAfter(
                problem.compiled.motion, train, calling(train).itinerary.from(start.node(), 0));
    }

    double total() {
        return total;
    }

    /** What the other trains cost a train. */
    double excess(int train) {
        return cost[train] - floor[train];
    }

    /** About how much of the score the trains cost each other. */
    public double lostScore() {
        return IntStream.range(0, cost.length).mapToDouble(this::excess).sum() / cost.length / problem.costs.horizon();
    }

    long work() {
        return search.work();
    }

    /** Plans some trains again in this order, with the first waiting so many steps before it sets off. */
    boolean replan(List<Integer> group, int firstWaits, double tolerance) {
        headStart[group.get(0)] = firstWaits;
        boolean kept = replan(group, tolerance);
        headStart[group.get(0)] = 0;
        return kept;
    }

    /** Plans some trains again in this order, and keeps the result unless it is worse by more than the tolerance. */
    boolean replan(List<Integer> group, double tolerance) {
        Interrupts.check();
        double budget = tolerance + ROUNDING;
        for (int train : group) {
            budget += excess(train);
            reservations.remove(train, routes[train]);
        }
        group.forEach(train -> hold(train, true));
        List<Route> found = new ArrayList<>();
        for (int train : group) {
            hold(train, false);
            Route route = budget < 0 ? null : best(train, floor[train] + budget, group.size() > 1);
            budget = route == null ? -1 : budget - (costOf(train, route) - floor[train]);
            if (route != null && budget >= 0) {
                reservations.add(train, route);
                found.add(route);
            }
        }
        if (budget < 0) {
            IntStream.range(0, found.size()).forEach(i -> reservations.remove(group.get(i), found.get(i)));
            group.forEach(train -> reservations.add(train, routes[train]));
            return false;
        }
        for (int i = 0; i < group.size(); i++) {
            int train = group.get(i);
            routes[train] = found.get(i);
            cost[train] = costOf(train, routes[train]);
        }
        total = Arrays.stream(cost).sum();
        return true;
    }

    /** Keeps others out of the cells that a train holds until it could have left. */
    private void hold(int train, boolean held) {
        Route route = routes[train];
        for (int place = 0; place < route.held; place++) {
            int cell = problem.compiled.resource[route.nodes[place]];
            if (held) {
                reservations.add(cell, 0, problem.start(train).ready(), RailIndex.NONE, RailIndex.NONE);
            } else {
                reservations.remove(cell, problem.start(train).ready());
            }
        }
    }

    /** Null if the train can neither run nor stay where it is. */
    private @Nullable Route best(int train, double mostCost, boolean thinksOfOthers) {
        PlanStart start = problem.start(train).later(headStart[train]);
        double limit = start.mustRun() ? mostCost : Math.min(mostCost, problem.costs.ofCancelling(train, start));
        Calling calling = calling(train);
        if (thinksOfOthers && !calling.errands.isEmpty() && dice.nextDouble() < SHARE_WITH_A_STOP_LESS) {
            Calling shorter = problem.callings.shorter(train, calling, dice);
            calling = problem.costs.alone(train, start, shorter) <= limit ? shorter : calling;
        }
        Route best = Route.NONE;
        // Traffic can make a stop cost more than leaving it out.
        while (true) {
            Route route = cheapest(train, start, calling, limit);
            if (route.arrives) {
                best = route;
                limit = costOf(train, route) - ROUNDING;
            }
            if (calling.errands.isEmpty()) {
                return best.arrives ? best : staying(train);
            }
            calling = problem.callings.shorter(train, calling, dice);
        }
    }

    /** A route with these errands that costs no more than a limit, or NONE. */
    private Route cheapest(int train, PlanStart start, Calling calling, double limit) {
        if (problem.costs.alone(train, start, calling) > limit) {
            return Route.NONE;
        }
        Route route = halts.fewest(train, search.find(train, start, calling, limit, false), reservations);
        for (int tries = start.onMap() ? 1 : LATER_STARTS, wait = 0;
                tries > 0 && halts.cost(train, route) > 0;
                tries--) {
            double cost = costOf(train, route);
            Route other = halts.fewest(
                    train, search.find(train, start.later(wait), calling, Math.min(limit, cost), true), reservations);
            route = other.arrives && costOf(train, other) < cost ? other : route;
            wait += 1 + dice.nextInt(2 * wait + 20);
        }
        return route.arrives && costOf(train, route) <= limit ? route : Route.NONE;
    }

    private @Nullable Route staying(int train) {
        PlanStart start = problem.start(train);
        if (!start.onMap()) {
            return start.mustRun() && !routes[train].isEmpty() ? null : Route.NONE;
        }
        Route parked = problem.braking(train, cell -> true);
        return Arrays.stream(parked.nodes).allMatch(node -> reservations.count[problem.compiled.resource[node]] == 0)
                ? parked
                : null;
    }
}
