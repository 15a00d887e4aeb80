package org.flatland4j.transport.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.TrainKind;
import org.flatland4j.rail.internal.Itinerary;
import org.flatland4j.rail.internal.RailIndex;
import org.flatland4j.scenario.ScheduledTrain;
import org.flatland4j.scenario.internal.Ratio;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.sim.internal.CompiledScenario;

/** A train's calls: its start, its stops and its target, each with its station if it has one, and the times that are expected there. */
final class Trip {
    final int train;
    final TrainKind kind;
    final int[] station;
    final int[] arrival;
    final int[] departure;

    /** The first call that is not behind it. */
    int next;

    private int[] cellsLeft = new int[0];

    Trip(int train, TrainKind kind, int[] station, int[] arrival, int[] departure) {
        this.train = train;
        this.kind = kind;
        this.station = station;
        this.arrival = arrival;
        this.departure = departure;
    }

    /** The trip of a train that keeps to its timetable. One with no route, or no room, has no calls to come. */
    static Trip of(CompiledScenario compiled, int train, Stations stations) {
        ScheduledTrain schedule = compiled.spec.train(train);
        Itinerary itinerary = compiled.itinerary(train);
        int[] station = Stream.of(
                        Stream.of(schedule.start()),
                        schedule.stops().stream()
                                .limit(itinerary.stops())
                                .map(stop -> stop.platforms().get(0).cell()),
                        Stream.of(lastCall(compiled, train)))
                .flatMap(cells -> cells)
                .mapToInt(stations::at)
                .toArray();
        Trip trip = new Trip(train, schedule.kind(), station, new int[station.length], new int[station.length]);
        int[] milestones = itinerary.milestones(compiled.startNode[train]);
        if (milestones.length == 0 || schedule.capacity() == 0) {
            trip.next = station.length;
            return trip;
        }
        int length = milestones[milestones.length - 1];
        trip.cellsLeft = IntStream.concat(IntStream.of(0), Arrays.stream(milestones))
                .map(cells -> length - cells)
                .toArray();
        trip.expect(schedule, Math.max(1, schedule.earliestDeparture()) + 1, length);
        return trip;
    }

    /** Of several target cells, the stops can lead to another than the one that is nearest to the start. */
    private static Cell lastCall(CompiledScenario compiled, int train) {
        int end = compiled.targetCells[train].length > 1
                ? compiled.itinerary(train).end(compiled.startNode[train])
                : RailIndex.NONE;
        return end == RailIndex.NONE
                ? compiled.spec.train(train).target()
                : compiled.index.waypoint(end).cell();
    }

    /** Sets the times of the calls to come, for a train that runs freely from a step on with so many cells to go. */
    void expect(ScheduledTrain schedule, int from, int cellsToGo) {
        double time = from;
        for (int call = next, cells = cellsToGo; call < station.length; cells = cellsLeft[call++]) {
            boolean isStop = call > 0 && call < station.length - 1;
            time += Math.max(0, cells - cellsLeft[call])
                            / Ratio.speedOf(schedule).value()
                    + (isStop ? 1 : 0);
            arrival[call] = (int) Math.min(ScenarioSpec.MAX_STEPS, Math.ceil(time - 1e-9));
            time = isStop
                    ? Math.max(
                            time, schedule.stops().get(call - 1).earliestDeparture() - Math.ceil(1 / schedule.speed()))
                    : time;
            departure[call] = (int) Math.min(ScenarioSpec.MAX_STEPS, Math.ceil(time - 1e-9));
        }
    }
}
