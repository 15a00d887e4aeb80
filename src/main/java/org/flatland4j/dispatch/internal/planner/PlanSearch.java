package org.flatland4j.dispatch.internal.planner;

import static org.flatland4j.sim.internal.Codes.DONE;
import static org.flatland4j.sim.internal.Codes.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.flatland4j.base.internal.Interrupts;
import org.flatland4j.base.internal.Progress;
import org.flatland4j.base.internal.Seeds;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.Simulation;
import org.jspecify.annotations.Nullable;

/**
 * Improves a plan that is free of conflicts, and keeps it so. It plans trains one by one, and then again in small groups: the large-neighbourhood search of Li et al. (2021) and Chen et al. (2023), with simulated annealing.
 */
final class PlanSearch {
    /** How much worse a try may be at first and still be kept, as a share of the episode's length. */
    static final double WARM = 0.015;

    private static final double SHARE_WITH_CHOSEN_FIRST = 0.8;
    private static final int RESCUE_TRIES = 300;

    private final Simulation simulation;
    private final CompiledScenario compiled;
    private final Route[] routes;
    private final @Nullable PlanStart[] outsets;
    private final double[] cost;

    /** What each train would cost alone. */
    private final double[] floor;

    private final Costs costs;
    private final Reservations reservations;
    private final IntervalSearch search;
    private final SplittableRandom dice;

    /** The routes must begin where the trains are. */
    PlanSearch(Simulation simulation, Route[] begun, long seed) {
        this.simulation = simulation;
        compiled = simulation.compiled();

        routes = begun.clone();
        costs = new Costs(compiled);

        reservations = new Reservations(compiled);
        search = new IntervalSearch(compiled, reservations);
        dice = new SplittableRandom(Seeds.derive(seed, simulation.time()));
        outsets = new PlanStart[routes.length];
        cost = new double[routes.length];
        floor = new double[routes.length];
        for (int train = 0; train < routes.length; train++) {
            reservations.add(train, routes[train]);
            PlanStart planStart = simulation.arrays().state[train] == DONE ? null : PlanStart.of(simulation, train);
            long alone =
                    planStart == null ? Long.MAX_VALUE : IntervalSearch.earliestArrival(compiled, train, planStart);
            if (planStart != null && alone < Route.FOREVER && (!planStart.onMap() || routes[train].nodes.length > 0)) {
                outsets[train] = planStart;
                cost[train] = costs.of(train, routes[train]);
                floor[train] = Math.min(
                        costs.ofArrival(train, alone),
                        planStart.onMap() ? Double.MAX_VALUE : costs.ofCancelling(train));
            }
        }
    }

    private PlanStart planStart(int train) {
        return Objects.requireNonNull(outsets[train]);
    }

    /** Plans each train that has no route: those on the map for as long as that frees others, and then the rest, those with the least slack first. */
    void complete() {
        List<Integer> waiting = IntStream.range(0, routes.length)
                .filter(train -> outsets[train] != null && !routes[train].arrives)
                .boxed()
                .sorted(Comparator.comparingLong(this::slack))
                .toList();
        List<Integer> onMap =
                waiting.stream().filter(train -> planStart(train).onMap()).toList();
        free(onMap);
        rescue(onMap);
        waiting.stream().filter(train -> !planStart(train).onMap()).forEach(train -> replan(List.of(train), 0));
    }

    /** Fits in a train that has come onto the map with no route, by planning it again with all that want its cell. Tells whether that worked. */
    boolean admit(int train) {
        PlanStart planStart = PlanStart.of(simulation, train);
        int cell = compiled.resource[planStart.node()];
        List<Integer> group = IntStream.concat(
                        IntStream.of(train),
                        IntStream.range(0, reservations.count[cell]).map(visit -> reservations
                                .visits[cell][visit * Reservations.FIELDS + Reservations.TRAIN]))
                .distinct()
                .boxed()
                .collect(Collectors.toCollection(ArrayList::new));
        outsets[train] = planStart;
        boolean possible = group.stream()
                .allMatch(member -> outsets[member] != null
                        && (member == train
                                || !planStart(member).onMap()
                                || compiled.resource[planStart(member).node()] != cell));
        for (int attempt = 0; possible && attempt < RESCUE_TRIES; attempt++) {
            if (replan(group, costs.ofStranding() / 2)) {
                return true;
            }
            Collections.swap(group, dice.nextInt(group.size()), dice.nextInt(group.size()));
        }
        return false;
    }

    private void free(List<Integer> onMap) {
        for (boolean freed = true; freed; ) {
            freed = false;
            for (int train : onMap) {
                freed |= !routes[train].arrives && replan(List.of(train), -1);
            }
        }
    }

    /** Trains that are in each other's way can pass only if one gives the other time to reach a loop. So they are planned in random orders, the first with a random wait. */
    private void rescue(List<Integer> onMap) {
        Neighbourhoods neighbourhoods = new Neighbourhoods(compiled, reservations, dice);
        for (int attempt = 0; attempt < RESCUE_TRIES; attempt++) {
            List<Integer> stranded =
                    onMap.stream().filter(train -> !routes[train].arrives).toList();
            if (stranded.isEmpty()) {
                return;
            }
            int chosen = stranded.get(dice.nextInt(stranded.size()));
            List<Integer> group = neighbourhoods.around(chosen, planStart(chosen), routes[chosen]);
            group.removeIf(other -> outsets[other] == null);
            Collections.swap(group, 0, dice.nextInt(group.size()));
            PlanStart first = planStart(group.get(0));
            outsets[group.get(0)] = first.later(dice.nextInt(1 << dice.nextInt(9)));
            boolean better = replan(group, -1);
            outsets[group.get(0)] = first;
            if (better) {
                free(onMap);
            }
        }
    }

    private long slack(int train) {
        return compiled.spec.train(train).latestArrival()
                - IntervalSearch.earliestArrival(compiled, train, planStart(train));
    }

    /** The best plan found in so many tries, or until the time is up. */
    Route[] improve(int iterations, double warmth, BooleanSupplier timeUp, Progress progress) {
        Neighbourhoods neighbourhoods = new Neighbourhoods(compiled, reservations, dice);
        Route[] best = routes.clone();
        double lowest = Arrays.stream(cost).sum();
        double hottest = warmth * Costs.horizon(compiled);
        for (int iteration = 0; iteration < iterations && !timeUp.getAsBoolean(); iteration++) {
            Interrupts.check();
            progress.update("Planning", iteration, iterations);
            int train = pick();
            if (train == NONE) {
                break;
            }
            List<Integer> group = neighbourhoods.around(train, planStart(train), routes[train]);
            group.removeIf(other -> outsets[other] == null);
            if (dice.nextBoolean()) {
                group.subList(1, group.size())
                        .sort(Comparator.comparing(other -> !planStart(other).onMap()));
            }
            if (dice.nextDouble() > SHARE_WITH_CHOSEN_FIRST) {
                Collections.swap(group, 0, dice.nextInt(group.size()));
            }
            if (replan(
                    group, -hottest * (1 - (double) iteration / iterations) * StrictMath.log(1 - dice.nextDouble()))) {
                double total = Arrays.stream(cost).sum();
                if (total <= lowest) {
                    lowest = total;
                    best = routes.clone();
                }
            }
        }
        return best;
    }

    /** A train that could do better, the more likely the more it loses. */
    private int pick() {
        double total = 0;
        for (int train = 0; train < cost.length; train++) {
            total += weight(train);
        }
        double left = dice.nextDouble() * total;
        for (int train = 0; total > 0 && train < cost.length; train++) {
            left -= weight(train);
            if (left < 0) {
                return train;
            }
        }
        return NONE;
    }

    private double weight(int train) {
        return cost[train] > floor[train] ? Math.sqrt(Math.min(1e4, cost[train] - floor[train])) : 0;
    }

    /** Plans some trains again in this order, and keeps the result unless it is worse by more than the tolerance. */
    private boolean replan(List<Integer> group, double tolerance) {
        Interrupts.check();
        double budget = tolerance;
        for (int train : group) {
            budget += cost[train] - floor[train];
            reservations.remove(routes[train]);
        }
        group.forEach(train -> hold(train, true));
        List<Route> found = new ArrayList<>();
        for (int train : group) {
            hold(train, false);
            Route route = budget < 0 ? null : best(train, floor[train] + budget);
            budget = route == null ? -1 : budget - (costs.of(train, route) - floor[train]);
            if (route != null) {
                reservations.add(train, route);
                found.add(route);
            }
        }
        boolean kept = budget >= 0;
        if (!kept) {
            found.forEach(reservations::remove);
        }
        for (int i = 0; i < group.size(); i++) {
            int train = group.get(i);
            if (kept) {
                routes[train] = found.get(i);
                cost[train] = costs.of(train, routes[train]);
            } else {
                reservations.add(train, routes[train]);
            }
        }
        return kept;
    }

    /** Keeps others out of a train's cell until it could have left. */
    private void hold(int train, boolean held) {
        PlanStart planStart = planStart(train);
        if (planStart.onMap() && held) {
            reservations.add(compiled.resource[planStart.node()], 0, planStart.ready(), NONE, NONE);
        } else if (planStart.onMap()) {
            reservations.remove(compiled.resource[planStart.node()], 0);
        }
    }

    private @Nullable Route best(int train, double mostCost) {
        PlanStart planStart = planStart(train);
        double limit = planStart.onMap() ? mostCost : Math.min(mostCost, costs.ofCancelling(train));
        Route route = search.find(train, planStart, costs.latestArrival(train, limit));
        if (!planStart.onMap()) {
            return route.arrives && costs.of(train, route) <= costs.ofCancelling(train) ? route : Route.NONE;
        }
        return route.arrives
                ? route
                : reservations.count[compiled.resource[planStart.node()]] == 0
                        ? Route.parked(planStart.node(), 0)
                        : null;
    }
}
