package org.flatland4j.transport.internal;

import static org.flatland4j.sim.internal.Codes.NONE;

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

    /** The last call that it has come to in order, whether it halted there or not. */
    private int reached;

    /** The call whose platform it has not left since it halted there, or NONE. */
    private int lingering = NONE;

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

    /** Notes where the train is after a step, and gives the stop at which it calls there as a call, or NONE. */
    int visit(Itinerary itinerary, int node, boolean stands) {
        lingering = isAt(itinerary, node, lingering) ? lingering : NONE;
        reached = Math.max(reached, next - 1);
        if (!isAt(itinerary, node, reached) && isAt(itinerary, node, reached + 1)) {
            reached++;
        }
        if (!stands) {
            return NONE;
        }
        // A second halt on one platform is not the later call at that station.
        int call = IntStream.range(
                        Math.max(next, isAt(itinerary, node, reached) ? reached : 1),
                        lingering == NONE ? station.length : next + 1)
                .filter(each -> isAt(itinerary, node, each))
                .findFirst()
                .orElse(NONE);
        // One halt makes successive calls at a station.
        while (call != NONE && isAt(itinerary, node, call + 1)) {
            call++;
        }
        lingering = call == NONE ? lingering : call;
        return call;
    }

    private static boolean isAt(Itinerary itinerary, int node, int call) {
        return call > 0 && itinerary.isPlatform(node, call - 1);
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
