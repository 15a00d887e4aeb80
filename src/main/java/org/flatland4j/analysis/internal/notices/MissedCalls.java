package org.flatland4j.analysis.internal.notices;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.flatland4j.base.internal.Text;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.TrainKind;
import org.flatland4j.scenario.ScheduledTrain;
import org.flatland4j.scenario.Stop;
import org.flatland4j.sim.internal.Calls;
import org.flatland4j.sim.internal.Codes;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.transport.Load;
import org.flatland4j.transport.internal.Demand;

/**
 * Tells once in an episode that trains went by their stops, or that loads were left standing. It reads only the calls,
 * since carrying the loads can take far longer than the run.
 */
public final class MissedCalls {
    private enum Subject {
        MISSED_CALLS
    }

    /** A call that a train did not make, at about a step. Call 0 is its start, and then come its stops. */
    private record Miss(ScheduledTrain train, int call, int step) {}

    private record Place(TrainKind kind, String station) {}

    private final Simulation simulation;
    private final Map<Cell, String> stations = new HashMap<>();
    private final List<Miss> misses = new ArrayList<>();

    /** The last step in which a train of a kind could take loads on at a station. */
    private final Map<Place, Integer> lastCall = new HashMap<>();

    private MissedCalls(Simulation simulation) {
        this.simulation = simulation;
        simulation.stations().forEach(station -> station.platforms()
                .forEach(cell -> stations.putIfAbsent(cell, station.name())));
        simulation.spec().trains().forEach(this::follow);
    }

    /** Adds the notice after a run that began at a step, if the episode is over or a train has arrived since. */
    public static void note(Simulation simulation, int since) {
        if (simulation.notices().has(Subject.MISSED_CALLS)) {
            return;
        }
        boolean due =
                simulation.isOver() && !simulation.spec().get(Demand.LOADS).isEmpty();
        for (int train = 0; train < simulation.trainCount() && !due; train++) {
            due = simulation.compiled().platforms[train].length > 0
                    && (simulation.isOver() || simulation.arrays().arrival[train] > since);
        }
        if (due) {
            new MissedCalls(simulation)
                    .text()
                    .ifPresent(text -> simulation.notices().once(Subject.MISSED_CALLS, () -> text));
        }
    }

    private void follow(ScheduledTrain train) {
        int state = simulation.arrays().state[train.number()];
        if (Codes.isBeforeMap(state)) {
            if (simulation.isOver() && train.earliestDeparture() + 1L < simulation.time()) {
                misses.add(new Miss(train, 0, train.earliestDeparture() + 1));
            }
            return;
        }
        called(train, 0, simulation.arrays().departure[train.number()]);
        // A snapshot does not tell which stops were served before it.
        boolean known = simulation.arrays().departure[train.number()] > simulation.compiled().firstStep;
        List<Optional<Calls.Visit>> visits =
                simulation.compiled().ruleSet.hasStops() ? simulation.calls().inOrder(train.number()) : List.of();
        for (int stop = 0; stop < visits.size(); stop++) {
            Calls.Visit visit = visits.get(stop).orElse(null);
            if (visit != null && visit.halted()) {
                called(train, stop + 1, visit.departure() == 0 ? simulation.time() : visit.departure());
            } else if (visit != null
                    ? visit.departure() > 0 && (state == Codes.DONE || simulation.isOver())
                    : state == Codes.DONE && known) {
                misses.add(new Miss(
                        train,
                        stop + 1,
                        visit != null
                                ? visit.arrival()
                                : Math.min(train.stops().get(stop).latestArrival(), simulation.time())));
            }
        }
    }

    private void called(ScheduledTrain train, int call, int step) {
        if (train.capacity() > 0) {
            lastCall.merge(new Place(train.kind(), station(train, call)), step, Math::max);
        }
    }

    /** The name of the station of a call, or else its cell. */
    private String station(ScheduledTrain train, int call) {
        List<Stop> stops = train.stops();
        Cell cell = call == 0
                ? train.start()
                : call > stops.size()
                        ? train.target()
                        : stops.get(call - 1).platforms().get(0).cell();
        return stations.getOrDefault(cell, cell.toString());
    }

    private Optional<String> text() {
        List<Miss> skipped = misses.stream().filter(miss -> miss.call > 0).toList();
        Optional<String> left = leftBehind();
        if (skipped.isEmpty()) {
            return left.map(text -> text + " The policy has to send that train: trains() shows which did not depart.");
        }
        Miss first = skipped.get(0);
        return Optional.of(
                "Train " + Text.quote(first.train.name()) + " did not halt for its stop at "
                        + station(first.train, first.call)
                        + (skipped.size() > 1
                                ? ", and stops() shows " + Text.count(skipped.size() - 1, "more missed stop")
                                : "")
                        + "." + left.map(text -> " " + text).orElse("")
                        + " A policy serves a stop by telling the train STOP on the platform, as allStops() does."
                        + " planner() skips a stop that costs less to miss than to serve, and planner().servingAllStops() only one that it cannot get to.");
    }

    /** The first load that a missed call would have taken straight to its destination, and for which no other train came. */
    private Optional<String> leftBehind() {
        List<Load> loads = simulation.spec().get(Demand.LOADS);
        Map<List<Object>, Miss> rides = new HashMap<>();
        boolean hasStops = simulation.compiled().ruleSet.hasStops();
        for (Miss miss : loads.isEmpty() ? List.<Miss>of() : misses) {
            int last = miss.train.stops().size() + 1;
            for (int call = hasStops ? miss.call + 1 : last; call <= last && miss.train.capacity() > 0; call++) {
                rides.merge(
                        List.of(miss.train.kind(), station(miss.train, miss.call), station(miss.train, call)),
                        miss,
                        (one, other) -> other.step > one.step ? other : one);
            }
        }
        for (Load load : rides.isEmpty() ? List.<Load>of() : loads) {
            Miss miss = rides.get(List.of(load.kind(), load.from(), load.to()));
            if (miss != null
                    && load.ready() <= miss.step
                    && lastCall.getOrDefault(new Place(load.kind(), load.from()), -1) < load.ready()) {
                return Optional.of((load.kind() == TrainKind.PASSENGER ? "Passengers" : "Goods") + " from "
                        + load.from() + " to " + load.to() + " were left behind, since " + Text.quote(miss.train.name())
                        + (miss.call == 0 ? " never departed" : " did not call") + "; see journeys().");
            }
        }
        return Optional.empty();
    }
}
