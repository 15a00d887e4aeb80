package org.flatland4j.analysis.internal.frames;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.flatland4j.rail.Cell;
import org.flatland4j.scenario.ScheduledTrain;
import org.flatland4j.scenario.Stop;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.sim.internal.Calls;
import org.flatland4j.sim.internal.Simulation;
import org.jspecify.annotations.Nullable;

/**
 * A train's start, one of its stops or its target, with the steps of the timetable and those that it has kept so far.
 *
 * @param number its position among the train's calls, from 0
 * @param served whether the train has departed from its start, halted at the stop or reached its target
 */
public record Call(
        ScheduledTrain train,
        int number,
        Kind kind,
        Cell cell,
        @Nullable String station,
        OptionalInt latestArrival,
        OptionalInt earliestDeparture,
        OptionalInt arrival,
        OptionalInt departure,
        boolean served) {
    /** Which part of the journey a call is. */
    public enum Kind {
        START,
        STOP,
        TARGET
    }

    private static final OptionalInt NONE = OptionalInt.empty();

    /** The calls of a timetable, train by train. */
    public static List<Call> planned(ScenarioSpec spec) {
        Map<Cell, String> stations = new HashMap<>();
        spec.stations().forEach(station -> station.platforms().forEach(cell -> stations.put(cell, station.name())));
        List<Call> calls = new ArrayList<>();
        for (ScheduledTrain train : spec.trains()) {
            int number = 0;
            calls.add(new Call(
                    train,
                    number++,
                    Kind.START,
                    train.start(),
                    stations.get(train.start()),
                    NONE,
                    OptionalInt.of(train.earliestDeparture()),
                    NONE,
                    NONE,
                    false));
            for (Stop stop : spec.ruleSet().hasStops() ? train.stops() : List.<Stop>of()) {
                Cell cell = stop.platforms().get(0).cell();
                calls.add(new Call(
                        train,
                        number++,
                        Kind.STOP,
                        cell,
                        stations.get(cell),
                        OptionalInt.of(stop.latestArrival()),
                        OptionalInt.of(stop.earliestDeparture()),
                        NONE,
                        NONE,
                        false));
            }
            calls.add(new Call(
                    train,
                    number,
                    Kind.TARGET,
                    train.target(),
                    stations.get(train.target()),
                    OptionalInt.of(train.latestArrival()),
                    NONE,
                    NONE,
                    NONE,
                    false));
        }
        return calls;
    }

    /** The calls of an episode, train by train. */
    public static List<Call> actual(Simulation simulation) {
        return actual(simulation, planned(simulation.spec()));
    }

    /** The calls of an episode, given those of its timetable. */
    public static List<Call> actual(Simulation simulation, List<Call> planned) {
        List<Call> calls = new ArrayList<>();
        List<Optional<Calls.Visit>> visits = List.of();
        for (Call call : planned) {
            int train = call.train.number();
            if (call.kind == Kind.START) {
                visits = simulation.calls().inOrder(train);
                OptionalInt departure = simulation.train(train).departure();
                calls.add(call.made(NONE, departure, departure.isPresent()));
            } else if (call.kind == Kind.TARGET) {
                OptionalInt arrival = simulation.train(train).arrival();
                calls.add(call.made(arrival, NONE, arrival.isPresent()));
            } else {
                calls.add(visits.get(call.number - 1)
                        .map(visit -> call.made(
                                OptionalInt.of(visit.arrival()),
                                visit.departure() > 0 ? OptionalInt.of(visit.departure()) : NONE,
                                visit.halted()))
                        .orElse(call));
            }
        }
        return calls;
    }

    /** With what happened. */
    public Call made(OptionalInt arrived, OptionalInt departed, boolean halted) {
        return new Call(
                train, number, kind, cell, station, latestArrival, earliestDeparture, arrived, departed, halted);
    }

    /** The step that lateness counts from. A train comes onto the map in the step after its departure time, so that step is on time. */
    public int due() {
        return kind == Kind.START ? Math.max(1, earliestDeparture.orElseThrow()) + 1 : latestArrival.orElseThrow();
    }

    /** How late the train left its start, or came to a stop or its target. It is empty for a call that was not served. */
    public OptionalInt stepsLate() {
        return served
                ? OptionalInt.of(Math.max(0, (kind == Kind.START ? departure : arrival).orElseThrow() - due()))
                : NONE;
    }

    /**
     * For each of an episode's calls its lateness, which is censored where it was not served. A skipped stop is as late as the train was
     * at its next call, and a call that is still to come at least as late as the step after a given one.
     */
    public static int[] lateAtLeast(List<Call> calls, int time) {
        int[] late = new int[calls.size()];
        int atNext = -1;
        for (int at = late.length - 1; at >= 0; at--) {
            Call call = calls.get(at);
            atNext = call.served || call.arrival.isPresent()
                    ? Math.max(0, (call.kind == Kind.START ? call.departure : call.arrival).orElseThrow() - call.due())
                    : call.kind == Kind.TARGET ? -1 : atNext;
            late[at] = atNext >= 0 ? atNext : Math.max(0, time + 1 - call.due());
        }
        return late;
    }
}
