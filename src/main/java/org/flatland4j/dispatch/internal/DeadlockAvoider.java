package org.flatland4j.dispatch.internal;

import static org.flatland4j.sim.internal.Codes.DONE;
import static org.flatland4j.sim.internal.Codes.NONE;
import static org.flatland4j.sim.internal.Codes.NOTHING;
import static org.flatland4j.sim.internal.Codes.READY_TO_DEPART;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.flatland4j.rail.internal.Distances;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.rail.internal.RouteSearch;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.Actions;
import org.flatland4j.sim.Situation;
import org.flatland4j.sim.internal.BuiltInDispatcher;
import org.flatland4j.sim.internal.Codes;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.sim.internal.TrainArrays;
import org.flatland4j.sim.internal.deadlock.Queues;
import org.flatland4j.sim.internal.standstill.LastingClosures;

/**
 * A baseline that cannot deadlock, however long trains are delayed. A train departs only when it can book a whole route that no other train has booked the other way, so no two ever face each other. Trains can then only queue, and a queue that closes into a ring turns, as long as no train from outside pushes in.
 */
final class DeadlockAvoider implements BuiltInDispatcher {
    private static final int STEPS_BETWEEN_TRIES = 3;
    private static final RouteSearch.Moves ANY_MOVE = (from, to) -> true;

    private final CompiledScenario compiled;
    private final OneWayBookings bookings;
    private final FreeRoutes routes;
    private final Queues queues;

    /** Cells that a train stands on with no booking, or will stay on once it has arrived. */
    private final BitSet closed = new BitSet();

    /** Start cells that a departing train is about to enter. */
    private final BitSet promised = new BitSet();

    /** Cells that a train on the map will enter next. */
    private final BitSet wanted = new BitSet();

    /** How many restrictions of track the bookings have been checked against. */
    private int restrictionsSeen;

    DeadlockAvoider(CompiledScenario compiled) {
        this(compiled, new OneWayBookings(compiled));
    }

    private DeadlockAvoider(CompiledScenario compiled, OneWayBookings bookings) {
        this.compiled = compiled;
        this.bookings = bookings;
        routes = new FreeRoutes(compiled);
        queues = new Queues(compiled.trainCount);
    }

    @Override
    public DeadlockAvoider fork() {
        DeadlockAvoider fork = new DeadlockAvoider(compiled, new OneWayBookings(bookings));
        fork.restrictionsSeen = restrictionsSeen;
        return fork;
    }

    /** The trains that have left, or can no longer be held back, and have no booking. */
    BitSet strays(TrainArrays trains) {
        BitSet strays = new BitSet();
        for (int train = 0; train < compiled.trainCount; train++) {
            bookings.update(train, trains.node[train], trains.state[train] == DONE);
            boolean isUnderWay = Codes.isBeforeMap(trains.state[train])
                    ? trains.storedMove[train] != NOTHING
                    : trains.state[train] != DONE;
            if (isUnderWay && !bookings.has(train)) {
                strays.set(train);
            }
        }
        return strays;
    }

    @Override
    public void decide(Situation situation, Actions actions) {
        Simulation simulation = Simulation.behind(situation);
        TrainArrays trains = simulation.arrays();
        survey(trains);
        if (simulation.trackLog().size() != restrictionsSeen) {
            restrictionsSeen = simulation.trackLog().size();
            divert(simulation);
        }
        for (int train = 0; train < compiled.trainCount; train++) {
            if (!bookings.has(train) && wantsRoute(trains, train, situation.time())) {
                book(simulation, train);
            }
        }
        queues.reset(train ->
                bookings.next(train) == NONE ? NONE : trains.occupant[compiled.resource[bookings.next(train)]]);
        for (int train = 0; train < compiled.trainCount; train++) {
            actions.set(train, action(simulation, train));
        }
    }

    private void survey(TrainArrays trains) {
        closed.clear();
        promised.clear();
        wanted.clear();
        for (int train = 0; train < compiled.trainCount; train++) {
            bookings.update(train, trains.node[train], trains.state[train] == DONE);
            note(trains, train);
        }
    }

    private void note(TrainArrays trains, int train) {
        int cell = Nodes.cell(trains.node[train]);
        if (!bookings.has(train)) {
            if (!Codes.isBeforeMap(trains.state[train])
                    && trains.occupant[compiled.resource[trains.node[train]]] == train) {
                closed.set(cell);
            }
            return;
        }
        if (compiled.spec.staysAtTarget()) {
            closed.set(Nodes.cell(bookings.last(train)));
        }
        if (Codes.isBeforeMap(trains.state[train])) {
            promised.set(cell);
        } else if (bookings.next(train) != NONE) {
            wanted.set(Nodes.cell(bookings.next(train)));
        }
    }

    /** A train that has been told to depart cannot be held back, so its start must be free and stay free. */
    private boolean wantsRoute(TrainArrays trains, int train, int time) {
        int cell = Nodes.cell(trains.node[train]);
        if (!Codes.isBeforeMap(trains.state[train])) {
            return trains.state[train] != DONE;
        }
        int waited = time - Math.max(1, compiled.earliestDeparture[train]);
        return trains.state[train] == READY_TO_DEPART
                && waited % STEPS_BETWEEN_TRIES == 0
                && trains.occupant[compiled.resource[trains.node[train]]] == NONE
                && !wanted.get(cell)
                && !promised.get(cell)
                && !closed.get(cell)
                && !trains.barriers.bar(NONE, trains.node[train], time + 1)
                && time + stepsAlone(train, compiled.distances[train].from(trains.node[train])) < compiled.maxSteps;
    }

    private long stepsAlone(int train, int cells) {
        return (long) cells * (compiled.exitCount[train] + 1);
    }

    /** Gives other routes, where there are any, to the trains whose own have been closed for long. */
    private void divert(Simulation simulation) {
        TrainArrays trains = simulation.arrays();
        for (int train = 0; train < compiled.trainCount; train++) {
            if (!bookings.has(train) || Codes.isBeforeMap(trains.state[train])) {
                continue;
            }
            int[] old = bookings.ahead(train);
            RouteSearch.Moves usable = notClosedForLong(trains, train);
            if (!IntStream.range(1, old.length).allMatch(place -> usable.allows(old[place - 1], old[place]))) {
                bookings.cancel(train);
                survey(trains);
                int[] other = freeRoute(simulation, train, usable);
                book(simulation, train, other.length > 0 ? other : old);
                survey(trains);
            }
        }
    }

    /** The moves that would not hold a train up for more than half of its remaining running time. */
    private RouteSearch.Moves notClosedForLong(TrainArrays trains, int train) {
        if (!trains.barriers.exist()) {
            return ANY_MOVE;
        }
        Distances toTarget = compiled.distances[train];
        int whole = toTarget.from(trains.node[train]);
        long patience = stepsAlone(train, whole) / 2;
        return (from, to) -> {
            int step = (int) Math.min(
                    ScenarioSpec.MAX_STEPS, trains.time + stepsAlone(train, Math.max(1, whole - toTarget.from(to))));
            return trains.barriers.firstOpen(from, to, step) - step <= patience;
        };
    }

    /** A train that is off the map waits there for closed track. One that is on it must have a route in any case. */
    private void book(Simulation simulation, int train) {
        TrainArrays trains = simulation.arrays();
        int[] route = freeRoute(simulation, train, notClosedForLong(trains, train));
        boolean mustWaitOnTheWay =
                route.length == 0 && trains.barriers.exist() && !Codes.isBeforeMap(trains.state[train]);
        book(simulation, train, mustWaitOnTheWay ? freeRoute(simulation, train, ANY_MOVE) : route);
        note(trains, train);
    }

    private void book(Simulation simulation, int train, int[] route) {
        int[] calls = new int[hasStops(train) ? compiled.itinerary(train).stops() : 0];
        Arrays.fill(calls, NONE);
        for (int stop = simulation.stopsDone(train), place = 0; stop < calls.length; stop++) {
            int at = place;
            while (at < route.length && !compiled.itinerary(train).isPlatform(route[at], stop)) {
                at++;
            }
            if (at < route.length) {
                calls[stop] = at;
                place = at;
            }
        }
        bookings.book(train, route, calls);
    }

    private boolean hasStops(int train) {
        return compiled.ruleSet.hasStops() && compiled.platforms[train].length > 0;
    }

    private int[] freeRoute(Simulation simulation, int train, RouteSearch.Moves usable) {
        TrainArrays trains = simulation.arrays();
        int start = trains.node[train];
        if (compiled.distances[train].from(start) == Distances.UNREACHABLE
                || Arrays.stream(compiled.targetCells[train]).noneMatch(this::mayArriveIn)) {
            return new int[0];
        }
        boolean isOnMap = !Codes.isBeforeMap(trains.state[train]);
        int stored = isOnMap ? trains.storedMove[train] : NOTHING;
        RouteSearch.Moves free = (from, to) -> bookings.isOpen(from, to)
                && (!compiled.isTarget(train, to) || mayArriveIn(Nodes.cell(to)))
                && (!closed.get(Nodes.cell(to)) || Nodes.cell(to) == Nodes.cell(start))
                && (from != start || stored == NOTHING || to == compiled.steering.destination(start, stored))
                && usable.allows(from, to);
        if (hasTimeForStops(simulation, train)) {
            int[] route = routes.findThroughStops(train, start, simulation.stopsDone(train), free);
            if (route.length > 0 || !isOnMap) {
                return route;
            }
        }
        return routes.find(train, start, free);
    }

    /** Whether stops lie ahead of a train, and it could serve them before the step limit, in spite of closed track. */
    private boolean hasTimeForStops(Simulation simulation, int train) {
        int done = simulation.stopsDone(train);
        if (!hasStops(train) || done == compiled.itinerary(train).stops()) {
            return false;
        }
        int cells = compiled.itinerary(train).from(simulation.arrays().node[train], done);
        return simulation.time()
                                + stepsAlone(train, cells)
                                + 2L * compiled.itinerary(train).stops()
                        < compiled.maxSteps
                && (!simulation.arrays().barriers.exist()
                        || routes.findThroughStops(
                                                train,
                                                simulation.arrays().node[train],
                                                done,
                                                new LastingClosures(simulation).openInTime(train))
                                        .length
                                > 0);
    }

    /** A train that stays at its target must not do so in the way of another. */
    private boolean mayArriveIn(int cell) {
        return !compiled.spec.staysAtTarget() || !(bookings.leadsInto(cell) || promised.get(cell));
    }

    private Action action(Simulation simulation, int train) {
        TrainArrays trains = simulation.arrays();
        if (!bookings.has(train)) {
            return Codes.isBeforeMap(trains.state[train]) ? Action.NOTHING : Action.STOP;
        }
        int next = bookings.next(train);
        if (next == NONE) {
            return Action.FORWARD;
        }
        if (Codes.isBeforeMap(trains.state[train])) {
            // Under Flatland 4 a train can be held back after all, and one that claimed an occupied start could block a
            // ring.
            return !compiled.ruleSet.storesMoves() && trains.occupant[compiled.resource[trains.node[train]]] != NONE
                    ? Action.NOTHING
                    : compiled.steering.towards(trains.node[train], next);
        }
        // A train that cannot halt at once would run straight on, and so maybe off its route.
        boolean leaving = compiled.motion.isAtExit(trains, train)
                && compiled.motion.speed(trains, train) <= compiled.motion.braking[train];
        Action move = compiled.steering.towards(trains.node[train], next);
        boolean givesWay = leaving && (promised.get(Nodes.cell(next)) || queues.waitsOutsideRing(train));
        return givesWay || (hasStops(train) && stopsForCall(simulation, train, move)) ? Action.STOP : move;
    }

    private boolean stopsForCall(Simulation simulation, int train, Action move) {
        int moves = bookings.movesToCall(train, simulation.stopsDone(train));
        return StopApproach.waitsForDeparture(simulation, train)
                || (moves != NONE
                        && StopApproach.canBrake(simulation, train, bookings.next(train))
                        && (moves == 0 || StopApproach.overshoots(simulation, train, move, moves)));
    }
}
