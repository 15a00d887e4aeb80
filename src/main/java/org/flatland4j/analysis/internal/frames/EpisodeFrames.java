package org.flatland4j.analysis.internal.frames;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.flatland4j.rail.TrainKind;
import org.flatland4j.rail.internal.RailIndex;
import org.flatland4j.scenario.ScheduledTrain;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.TrainState;
import org.flatland4j.sim.TrainStatus;
import org.flatland4j.sim.internal.AllowedActions;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.sim.internal.coupling.Couplings;
import tech.tablesaw.api.Table;

/** The small frames of a scenario or an episode. */
public final class EpisodeFrames {
    private EpisodeFrames() {}

    /** A row per train, as it is scheduled. */
    public static Table timetable(ScenarioSpec spec) {
        AllowedActions allowed = AllowedActions.of(spec);
        Frame<ScheduledTrain> frame = Frame.of("Timetable", spec.trains())
                .ints("train", ScheduledTrain::number)
                .texts("name", ScheduledTrain::name)
                .ints("startRow", train -> train.start().row())
                .ints("startCol", train -> train.start().col())
                .texts("startHeading", ScheduledTrain::startHeading)
                .ints("targetRow", train -> train.target().row())
                .ints("targetCol", train -> train.target().col())
                .doubles("speed", ScheduledTrain::speed)
                .ints("earliestDeparture", ScheduledTrain::earliestDeparture)
                .ints("latestArrival", ScheduledTrain::latestArrival)
                .optionalInts("routeLength", ScheduledTrain::routeLength)
                .optionalInts(
                        "seats",
                        train -> train.kind() == TrainKind.PASSENGER && train.capacity() > 0
                                ? OptionalInt.of((int) train.capacity())
                                : OptionalInt.empty())
                .doubles("tons", train -> train.kind() == TrainKind.FREIGHT ? train.capacity() : Double.NaN);
        return (allowed.byKind().isEmpty()
                        ? frame
                        : frame.texts(
                                "allowedActions",
                                train -> train.isWagon()
                                        ? null
                                        : allowed.of(train.kind()).stream()
                                                .sorted()
                                                .map(Action::name)
                                                .collect(Collectors.joining(" "))))
                .table(spec);
    }

    /** A row per train, with how it has fared so far. */
    public static Table trains(Simulation simulation) {
        return TrainResult.table(TrainResult.of(simulation), simulation.spec(), simulation.time());
    }

    /** A row for each time that something was coupled or uncoupled. */
    public static Table couplings(Simulation simulation) {
        ScenarioSpec spec = simulation.spec();
        RailIndex index = simulation.compiled().index;
        return Frame.of("Couplings", simulation.couplings().events())
                .ints("step", Couplings.Event::step)
                .texts("event", event -> event.couples() ? "COUPLED" : "UNCOUPLED")
                .ints("train", Couplings.Event::vehicle)
                .texts("name", event -> spec.train(event.vehicle()).name())
                .ints("hauler", Couplings.Event::train)
                .texts("haulerName", event -> spec.train(event.train()).name())
                .ints("row", event -> index.row(event.node()))
                .ints("col", event -> index.col(event.node()))
                .table(spec);
    }

    /** What each train is doing now, in few enough columns to stand under a map. */
    public static Table status(Simulation simulation) {
        return Frame.of(
                        simulation.spec().times().heading(simulation.time()),
                        simulation.history().trainsAt(simulation.time()))
                .ints("train", TrainStatus::number)
                .texts("name", TrainStatus::name)
                .texts("state", TrainStatus::state)
                .texts("position", train -> train.position().orElse(null))
                .texts("heading", TrainStatus::heading)
                .texts(
                        "status",
                        train -> simulation.isDeadlocked(train.number())
                                ? "deadlocked since step "
                                        + simulation.deadlocks().since(train.number())
                                        + (train.blockedBy().isPresent() ? ", " + train.describe() : "")
                                : train.describe())
                .table();
    }

    /** The whole episode in one row. */
    public static Table summary(Simulation simulation) {
        List<TrainStatus> trains = simulation.history().trainsAt(simulation.time());
        return Frame.of("Summary", List.of(simulation))
                .ints("steps", Simulation::time)
                .optionalInts(
                        "maxSteps",
                        episode -> episode.spec().hasStepLimit()
                                ? OptionalInt.of(episode.spec().maxSteps())
                                : OptionalInt.empty())
                .ints("trains", episode -> trains.size())
                .ints("arrived", Simulation::arrived)
                .ints("onTime", episode -> (int) trains.stream()
                        .filter(train -> train.arrival().orElse(Integer.MAX_VALUE)
                                <= train.schedule().latestArrival())
                        .count())
                .ints("deadlocked", episode -> episode.deadlocks().count())
                .ints("malfunctions", episode -> trains.stream()
                        .mapToInt(TrainStatus::malfunctionCount)
                        .sum())
                .doubles("reward", Simulation::totalReward)
                .doubles("score", episode -> episode.score().orElse(Double.NaN))
                .doubles("arrivalRate", episode -> (double) episode.arrived() / trains.size())
                .ints("trackFailures", Simulation::trackFailureCount)
                .table(simulation.spec());
    }

    /** How often a train went from one state (the first index) to another, or stayed in it. */
    public static int[][] stateChangeCounts(Simulation simulation) {
        int states = TrainState.values().length;
        int[][] counts = new int[states][states];
        int[] before = new int[simulation.compiled().trainCount];
        simulation.replay((rows, step) -> {
            for (int train = 0; train < before.length; train++) {
                int state = rows.state(train).ordinal();
                counts[before[train]][state] += step > simulation.firstStep() ? 1 : 0;
                before[train] = state;
            }
        });
        return counts;
    }

    /** A row for each change of state that occurred. */
    public static Table stateChanges(Simulation simulation) {
        int[][] counts = stateChangeCounts(simulation);
        List<List<TrainState>> changes = Arrays.stream(TrainState.values())
                .flatMap(from -> Arrays.stream(TrainState.values())
                        .filter(to -> to != from && counts[from.ordinal()][to.ordinal()] > 0)
                        .map(to -> List.of(from, to)))
                .toList();
        return Frame.of("State changes", changes)
                .texts("from", change -> change.get(0))
                .texts("to", change -> change.get(1))
                .ints(
                        "count",
                        change -> counts[change.get(0).ordinal()][change.get(1).ordinal()])
                .table();
    }
}
