package org.flatland4j.dispatch.internal;
import org.flatland4j.sim.internal.BuiltInDispatcher;

import static org.flatland4j.sim.internal.Codes.DONE;
import static org.flatland4j.sim.internal.Codes.NONE;
import static org.flatland4j.sim.internal.Codes.NOTHING;
import static org.flatland4j.sim.internal.Codes.READY_TO_DEPART;

import java.util.Arrays;
import java.util.BitSet;
import org.flatland4j.rail.internal.Distances;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.Actions;
import org.flatland4j.sim.Dispatcher;
import org.flatland4j.sim.Situation;
import org.flatland4j.sim.internal.Codes;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.sim.internal.TrainArrays;
import org.flatland4j.sim.internal.deadlock.Queues;

/**
 * A baseline that cannot deadlock, however long trains are delayed. A train departs only when it can book a whole route that no other train has booked the other way, so no two ever face each other. Trains can then only queue, and a queue that closes into a ring turns, as long as no train from outside pushes in.
 */
final class DeadlockAvoider implements BuiltInDispatcher {
    private static final int STEPS_BETWEEN_TRIES = 3;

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

    DeadlockAvoider(CompiledScenario compiled, OneWayBookings bookings) {
        this.compiled = compiled;
        this.bookings = bookings;
        routes = new FreeRoutes(compiled);
        queues = new Queues(compiled.trainCount);
    }

    @Override
    public Dispatcher fork() {
        return new DeadlockAvoider(compiled, new OneWayBookings(bookings));
    }

    @Override
    public void decide(Situation situation, Actions actions) {
        TrainArrays trains = Simulation.behind(situation).arrays();
        survey(trains);
        for (int train = 0; train < compiled.trainCount; train++) {
            if (!bookings.has(train) && wantsRoute(trains, train, situation.time())) {
                book(trains, train);
            }
        }
        queues.reset(train ->
                bookings.next(train) == NONE ? NONE : trains.occupant[compiled.resource[bookings.next(train)]]);
        for (int train = 0; train < compiled.trainCount; train++) {
            actions.set(train, action(trains, train));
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
                && time + stepsAlone(train, trains.node[train]) < compiled.maxSteps;
    }

    private long stepsAlone(int train, int node) {
        return (long) compiled.distances[train].from(node) * (compiled.exitCount[train] + 1);
    }

    private void book(TrainArrays trains, int train) {
        int start = trains.node[train];
        int shortest = compiled.distances[train].from(start);
        if (shortest == Distances.UNREACHABLE
                || Arrays.stream(compiled.targetCells[train]).noneMatch(this::mayArriveIn)) {
            return;
        }
        int stored = Codes.isBeforeMap(trains.state[train]) ? NOTHING : trains.storedMove[train];
        bookings.book(
                train,
                routes.find(
                        train,
                        start,
                        (from, to) -> bookings.isOpen(from, to)
                                && (!compiled.isTarget(train, to) || mayArriveIn(Nodes.cell(to)))
                                && (!closed.get(Nodes.cell(to)) || Nodes.cell(to) == Nodes.cell(start))
                                && (from != start
                                        || stored == NOTHING
                                        || to == compiled.steering.destination(start, stored))));
        note(trains, train);
    }

    /** A train that stays at its target must not do so in the way of another. */
    private boolean mayArriveIn(int cell) {
        return !compiled.spec.staysAtTarget() || !(bookings.leadsInto(cell) || promised.get(cell));
    }

    private Action action(TrainArrays trains, int train) {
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
        return leaving && (promised.get(Nodes.cell(next)) || queues.waitsOutsideRing(train))
                ? Action.STOP
                : compiled.steering.towards(trains.node[train], next);
    }
}
