package org.flatland4j.analysis.internal.whatif;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.flatland4j.analysis.internal.frames.Frame;
import org.flatland4j.analysis.internal.frames.MalfunctionFrames;
import org.flatland4j.analysis.internal.statistics.Estimate;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Parallel;
import org.flatland4j.base.internal.Progress;
import org.flatland4j.base.internal.Text;
import org.flatland4j.sim.TrainStatus;
import org.flatland4j.sim.internal.Rerun;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.sim.internal.effects.Malfunction;
import tech.tablesaw.api.Table;

/** The frames of what-ifs. */
public final class WhatIfFrames {
    /** The noise is measured from so many of the malfunctions' starts, and each has that of the latest one before it. */
    private static final int TIMES_OF_NOISE = 4;

    private static final int MOST_REPEATS = 1000;

    private record Cost(double reward, int steps, int arrivals, int trains, int censored) {
        static Cost of(Rerun.Pair pair) {
            Arrivals with = Arrivals.of(pair.actual());
            Arrivals without = Arrivals.of(pair.changed());
            int trains = with.steps().size();
            return new Cost(
                    without.reward() - with.reward(),
                    with.after(without),
                    pair.changed().arrived() - pair.actual().arrived(),
                    (int) IntStream.range(0, trains)
                            .filter(train -> with.after(without, train) != 0)
                            .count(),
                    (int) IntStream.range(0, trains)
                            .filter(train -> with.isCensored(without, train))
                            .count());
        }
    }

    private WhatIfFrames() {}

    /** A row per train, with its arrival and its reward in both episodes. */
    public static Table trains(Rerun.Pair pair, Noise noise) {
        Simulation changed = pair.changed();
        Arrivals before = Arrivals.of(pair.actual());
        Arrivals then = Arrivals.of(changed);
        return Frame.of("What if", pair.actual().trains())
                .ints("train", TrainStatus::number)
                .texts("name", TrainStatus::name)
                .optionalInts("arrival", TrainStatus::arrival)
                .optionalInts("arrivalOtherwise", train -> changed.train(train.number())
                        .arrival())
                .optionalInts(
                        "arrivalChange",
                        train -> before.isCensored(then, train.number())
                                ? OptionalInt.empty()
                                : OptionalInt.of(then.after(before, train.number())))
                .doubles("reward", TrainStatus::totalReward)
                .doubles("rewardOtherwise", train -> changed.train(train.number())
                        .totalReward())
                .doubles("rewardChange", train -> changed.train(train.number()).totalReward() - train.totalReward())
                .flags("censored", train -> before.isCensored(then, train.number()))
                .ints("censoredChange", train -> then.after(before, train.number()))
                .doubles("noise", train -> noise.ofTrain(train.number()))
                .table(changed.spec());
    }

    /** A row per malfunction, with what taking it out gains, the costliest first. Repeats average over the luck of a planner's search. */
    public static Table costs(Rerun rerun, int repeats, Progress progress) {
        if (repeats < 1 || repeats > MOST_REPEATS) {
            throw new FlatlandException(
                    "A what-if cannot be repeated " + repeats + " times.",
                    "Give from 1 to " + Text.grouped(MOST_REPEATS) + ", such as 10.");
        }
        Simulation actual = rerun.original();
        List<Malfunction> log = actual.malfunctions();
        int runs = rerun.searches() ? repeats : 1;
        List<Cost> costs = new ArrayList<>();
        Parallel.inOrder(
                log.size() * runs,
                Runtime.getRuntime().availableProcessors(),
                job -> Cost.of(rerun.withoutInScript(job / runs).pair(job % runs)),
                (cost, job) -> {
                    costs.add(cost);
                    progress.update(job + 1L, (long) log.size() * runs);
                });
        int stride = Math.max(1, (log.size() + TIMES_OF_NOISE - 1) / TIMES_OF_NOISE);
        Map<Integer, Noise> known = new HashMap<>();
        IntFunction<Noise> noise = number -> known.computeIfAbsent(
                log.get(number / stride * stride).start(), start -> new Noise(rerun, start, rerun.searches()));
        Function<Integer, Cost> own = number -> costs.get(number * runs);
        Frame<Integer> frame = MalfunctionFrames.numbered("Malfunctions by cost", log, actual.spec())
                .doubles("rewardLost", number -> own.apply(number).reward)
                .ints("stepsLost", number -> own.apply(number).steps)
                .ints("arrivalsLost", number -> own.apply(number).arrivals)
                .ints("trainsAffected", number -> own.apply(number).trains)
                .ints("censored", number -> own.apply(number).censored)
                .doubles("rewardNoise", number -> noise.apply(number).ofReward())
                .doubles("stepsNoise", number -> noise.apply(number).ofSteps());
        if (repeats == 1) {
            return frame.table(actual.spec()).sortOn("-rewardLost", "-stepsLost", "malfunction");
        }
        Function<Integer, Estimate> mean = number -> runs == 1
                ? Estimate.exactly(own.apply(number).steps)
                : Estimate.ofMean(costs.subList(number * runs, (number + 1) * runs).stream()
                        .mapToDouble(Cost::steps)
                        .toArray());
        return frame.doubles("meanStepsLost", number -> mean.apply(number).value())
                .doubles("stepsLow", number -> mean.apply(number).low())
                .doubles("stepsHigh", number -> mean.apply(number).high())
                .table(actual.spec())
                .sortOn("-meanStepsLost", "malfunction");
    }
}
