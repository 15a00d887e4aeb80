package org.flatland4j.dispatch.internal.planner.search;

import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.flatland4j.dispatch.internal.planner.model.Budget;
import org.flatland4j.dispatch.internal.planner.model.Problem;
import org.flatland4j.dispatch.internal.planner.model.Route;
import org.flatland4j.rail.internal.RailIndex;

/**
 * Plans the trains of a draft again in small groups: the large-neighbourhood search of Li et al. (2021) and Chen et al.
 * (2023), with simulated annealing.
 */
public final class Improvement {
    /** How much worse a try may be at first and still be kept, as a share of the episode's length. */
    private static final double WARM = 0.015;

    private static final double SHARE_WITH_CHOSEN_FIRST = 0.8;

    private final Draft draft;
    private final Problem problem;
    private final Neighbourhoods neighbourhoods;

    /** A search that changes the given draft as it goes. */
    public Improvement(Draft draft) {
        this.draft = draft;
        problem = draft.problem;
        neighbourhoods = new Neighbourhoods(draft);
    }

    /** The best plan that annealing finds within a budget. */
    Route[] anneal(Budget budget) {
        return search(budget, WARM * problem.costs.horizon());
    }

    /**
     * The best plan found within a budget after a disturbance. Each delayed train that could gain first looks for
     * another way by itself.
     */
    public Route[] repair(BitSet delayed, Budget budget) {
        delayed.stream()
                .filter(train -> draft.hasWay(train) && (problem.barriers.exist() || draft.excess(train) > 0))
                .forEach(train -> draft.replan(List.of(train), 0));
        return search(budget, 0);
    }

    private Route[] search(Budget budget, double hottest) {
        SplittableRandom dice = draft.dice;
        Route[] best = draft.routes();
        double lowest = draft.total();
        long workBefore = draft.work();
        for (int tries = 0; ; tries++) {
            double spent = budget.spent(tries, draft.work() - workBefore);
            int train = spent < 1 ? pick(dice) : RailIndex.NONE;
            if (train == RailIndex.NONE) {
                return best;
            }

            problem.simulation.progress().update("Planning", (int) (spent * budget.tries()), budget.tries());
            List<Integer> group = neighbourhoods.around(train);
            if (dice.nextBoolean()) {
                group.subList(1, group.size()).sort(Comparator.comparing(other -> !problem.start(other)
                        .onMap()));
            }
            if (dice.nextDouble() > SHARE_WITH_CHOSEN_FIRST) {
                Collections.swap(group, 0, dice.nextInt(group.size()));
            }

            boolean kept = draft.replan(group, -hottest * (1 - spent) * StrictMath.log(1 - dice.nextDouble()));

            if (kept && draft.total() <= lowest) {
                Route[] routes = draft.routes();
                if (!problem.costs.putsArrivalsFirst() || problem.arrivals(routes) >= problem.arrivals(best)) {
                    lowest = draft.total();
                    best = routes;
                }
            }
        }
    }

    /** A train that could do better, the more likely the more it loses. */
    private int pick(SplittableRandom dice) {
        double total = 0;
        for (int train = 0; train < problem.trains; train++) {
            total += weight(train);
        }
        double left = dice.nextDouble() * total;
        for (int train = 0; total > 0 && train < problem.trains; train++) {
            left -= weight(train);
            if (left < 0) {
                return train;
            }
        }
        return RailIndex.NONE;
    }

    private double weight(int train) {
        double excess = draft.excess(train);
        return excess > 1e-3 ? Math.sqrt(Math.min(1e4, excess)) : 0;
    }
}
