package org.flatland4j.dispatch.internal.planner.model;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;

/**
 * The planner's settings.
 *
 * @param iterations the tries for the first plan, if not the usual ones
 * @param replanIterations the tries after each disturbance, if not the usual ones
 * @param timeLimit a time limit for each search
 * @param seed the seed of its own choices
 * @param servesAllStops whether it calls at stops whatever the reward says
 * @param overrules what the user has decided for single trains
 */
public record PlannerSettings(
        OptionalInt iterations,
        OptionalInt replanIterations,
        Optional<Duration> timeLimit,
        long seed,
        boolean servesAllStops,
        List<Overrule> overrules) {
    /** The usual settings. */
    public static final PlannerSettings STANDARD =
            new PlannerSettings(OptionalInt.empty(), OptionalInt.empty(), Optional.empty(), 0, false, List.of());

    private static final int TRIES_PER_TRAIN = 150;
    private static final int MOST_TRIES = 12_000;
    private static final int REPLAN_FRACTION = 5;

    // Work is counted in states of the route search, which bounds the time and is the same on every machine.
    private static final long FIRST_WORK_PER_TRAIN = 200_000;
    private static final long FURTHER_WORK_PER_TRAIN = 350_000;
    private static final long REPLAN_WORK_PER_TRAIN = 7_000;
    private static final long LEAST_REPLAN_WORK = 20_000;

    // More trains than these get no more work.
    private static final int MOST_TRAINS_AT_FIRST = 100;
    private static final int MOST_TRAINS_FURTHER = 400;
    private static final int MOST_TRAINS_AGAIN = 280;

    private static final double LOSS_WORTH_FURTHER_SEARCH = 0.01;
    private static final double LOSS_WORTH_ALL_REPLAN_WORK = 0.02;

    /** These settings, but calling at every stop. */
    public PlannerSettings servingAllStops() {
        return new PlannerSettings(iterations, replanIterations, timeLimit, seed, true, overrules);
    }

    /** These settings with one more overrule. */
    public PlannerSettings plus(Overrule overrule) {
        List<Overrule> all =
                Stream.concat(overrules.stream(), Stream.of(overrule)).toList();
        return new PlannerSettings(iterations, replanIterations, timeLimit, seed, servesAllStops, all);
    }

    /**
     * The budget for a first plan, given the mean legs of a way. Stops leave time in hand, so ways with many legs begin with
     * less work. A number of tries that the user has given is made whatever work it takes.
     */
    public Budget first(int trains, double legs) {
        return new Budget(
                firstTries(trains),
                iterations.isPresent()
                        ? Long.MAX_VALUE
                        : (long) (FIRST_WORK_PER_TRAIN * Math.min(MOST_TRAINS_AT_FIRST, trains) / (legs * legs)),
                timeLimit);
    }

    /** The budget for a second and longer search. There is none with a time limit, or if the first plan loses little score. */
    public Optional<Budget> further(int trains, double lostScore) {
        return lostScore < LOSS_WORTH_FURTHER_SEARCH || timeLimit.isPresent()
                ? Optional.empty()
                : Optional.of(new Budget(
                        firstTries(trains), FURTHER_WORK_PER_TRAIN * Math.min(MOST_TRAINS_FURTHER, trains), timeLimit));
    }

    /** The budget after a disturbance. Unless the user has given the tries, its work grows with the score to win back, up to a limit. */
    public Budget again(int trains, double legs, double lostScore) {
        double share = Math.min(1, lostScore / LOSS_WORTH_ALL_REPLAN_WORK);
        double work = Math.max(LEAST_REPLAN_WORK, REPLAN_WORK_PER_TRAIN * Math.min(MOST_TRAINS_AGAIN, trains) * share);
        double divisor = 1 + (legs * legs - 1) * (1 - share);
        return new Budget(
                replanIterations.orElse(firstTries(trains) / REPLAN_FRACTION),
                replanIterations.isPresent() ? Long.MAX_VALUE : (long) (work / divisor),
                timeLimit);
    }

    /** Whether the planner searches at all after a disturbance. */
    public boolean replans() {
        return again(1, 1, 0).tries() > 0;
    }

    private int firstTries(int trains) {
        return iterations.orElse(Math.min(MOST_TRIES, TRIES_PER_TRAIN * trains));
    }
}
