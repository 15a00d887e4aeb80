package org.flatland4j.dispatch.internal.planner.search;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.flatland4j.dispatch.internal.planner.model.Costs;
import org.flatland4j.dispatch.internal.planner.model.Problem;

/** Gives routes to the trains of a draft that have none, one train after another. */
final class Completion {
    private static final int RESCUE_TRIES = 300;

    private final Draft draft;
    private final Problem problem;

    private Completion(Draft draft) {
        this.draft = draft;
        problem = draft.problem;
    }

    /** Plans those that must run for as long as that frees others, and then the rest, the favoured and those with the least slack first. */
    static Draft of(Draft draft) {
        new Completion(draft).complete();
        return draft;
    }

    private void complete() {
        Map<Boolean, List<Integer>> byMustRun = IntStream.range(0, problem.trains)
                .filter(train -> draft.hasWay(train) && !draft.route(train).arrives)
                .boxed()
                .sorted(Comparator.<Integer, Boolean>comparing(train -> !problem.costs.isFavoured(train))
                        .thenComparingLong(this::slack))
                .collect(Collectors.partitioningBy(train -> problem.start(train).mustRun()));
        List<Integer> running = byMustRun.getOrDefault(true, List.of());
        free(running);
        rescue(running);
        byMustRun.getOrDefault(false, List.of()).forEach(train -> draft.replan(List.of(train), 0));
    }

    private long slack(int train) {
        return problem.compiled.spec.train(train).latestArrival() - draft.arrivalAlone(train);
    }

    private void free(List<Integer> trains) {
        for (boolean freed = true; freed; ) {
            freed = false;
            for (int train : trains) {
                freed |= !draft.route(train).arrives && draft.replan(List.of(train), -1);
            }
        }
    }

    /**
     * Trains that are in each other's way can pass only if one gives the other time to reach a loop. So they are
     * planned in random orders, the first with a random wait.
     */
    private void rescue(List<Integer> trains) {
        Neighbourhoods neighbourhoods = new Neighbourhoods(draft);
        SplittableRandom dice = draft.dice;
        for (int attempt = 0; attempt < RESCUE_TRIES; attempt++) {
            List<Integer> stranded = trains.stream()
                    .filter(train -> !draft.route(train).arrives && !problem.simulation.isDeadlocked(train))
                    .toList();
            if (stranded.isEmpty()) {
                return;
            }
            List<Integer> group = neighbourhoods.around(stranded.get(dice.nextInt(stranded.size())));
            Collections.swap(group, 0, dice.nextInt(group.size()));
            if (draft.replan(group, dice.nextInt(1 << dice.nextInt(9)), -Costs.STRANDING / 2)) {
                free(trains);
            }
        }
    }
}
