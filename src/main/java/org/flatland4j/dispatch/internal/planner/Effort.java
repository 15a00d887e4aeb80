package org.flatland4j.dispatch.internal.planner;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;

/** How hard the planner tries: the tries for the first plan, if not the usual ones; those after each malfunction; a time limit for each; and the seed of its own choices. */
public record Effort(OptionalInt iterations, OptionalInt replanIterations, Optional<Duration> timeLimit, long seed) {
    private static final int TRIES_PER_TRAIN = 150;
    private static final int MOST_TRIES = 12_000;
    private static final int REPLAN_FRACTION = 30;

    int first(int trains) {
        return iterations.orElse(Math.min(MOST_TRIES, TRIES_PER_TRAIN * trains));
    }

    int again(int trains) {
        return replanIterations.orElse(first(trains) / REPLAN_FRACTION);
    }

    BooleanSupplier timer() {
        long start = System.nanoTime();
        return () -> timeLimit.isPresent()
                && Duration.ofNanos(System.nanoTime() - start).compareTo(timeLimit.get()) > 0;
    }
}
