package org.flatland4j.analysis.internal.frames;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.flatland4j.scenario.ScheduledTrain;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.sim.TrainState;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.sim.internal.deadlock.Deadlocks;
import tech.tablesaw.api.Table;

/** How far a train has come. A step or a distance is -1 where there is none. */
public record TrainResult(
        TrainState state,
        int departure,
        int arrival,
        int distance,
        int malfunctions,
        int deadlockedSince,
        double reward) {
    /** Those of an episode's trains. */
    public static List<TrainResult> of(Simulation simulation) {
        return simulation.history().trainsAt(simulation.time()).stream()
                .map(train -> {
                    int since = simulation.deadlocks().since(train.number());
                    return new TrainResult(
                            train.state(),
                            train.departure().orElse(-1),
                            train.arrival().orElse(-1),
                            train.distanceToTarget().orElse(-1),
                            train.malfunctionCount(),
                            since == Deadlocks.NEVER ? -1 : since,
                            train.totalReward());
                })
                .toList();
    }

    /** The frame with a row for each train of a scenario, at a step. */
    public static Table table(List<TrainResult> results, ScenarioSpec spec, int time) {
        Function<ScheduledTrain, TrainResult> of = train -> results.get(train.number());
        ToIntFunction<ScheduledTrain> late = train ->
                Math.max(0, (of.apply(train).arrival < 0 ? time + 1 : of.apply(train).arrival) - train.latestArrival());
        return Frame.of("Trains", spec.trains())
                .ints("train", ScheduledTrain::number)
                .texts("name", ScheduledTrain::name)
                .doubles("topSpeed", ScheduledTrain::speed)
                .texts("state", train -> of.apply(train).state)
                .ints("earliestDeparture", ScheduledTrain::earliestDeparture)
                .optionalInts("departure", train -> known(of.apply(train).departure))
                .ints("latestArrival", ScheduledTrain::latestArrival)
                .optionalInts("arrival", train -> known(of.apply(train).arrival))
                .optionalInts("stepsLate", train -> known(of.apply(train).arrival < 0 ? -1 : late.applyAsInt(train)))
                .optionalInts("distanceToTarget", train -> known(of.apply(train).distance))
                .ints("malfunctions", train -> of.apply(train).malfunctions)
                .optionalInts("deadlockedSince", train -> known(of.apply(train).deadlockedSince))
                .doubles("reward", train -> of.apply(train).reward)
                .ints("stepsLateAtLeast", late)
                .table(spec);
    }

    /** A number, unless it is -1. */
    public static OptionalInt known(int value) {
        return value < 0 ? OptionalInt.empty() : OptionalInt.of(value);
    }
}
