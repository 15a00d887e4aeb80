package org.flatland4j.dispatch.internal;
import org.flatland4j.sim.internal.BuiltInDispatcher;

import static org.flatland4j.sim.internal.Codes.DONE;
import static org.flatland4j.sim.internal.Codes.MOVING;
import static org.flatland4j.sim.internal.Codes.NONE;
import static org.flatland4j.sim.internal.Codes.STOP;

import org.flatland4j.rail.internal.Distances;
import org.flatland4j.rail.internal.Itinerary;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.Actions;
import org.flatland4j.sim.Dispatcher;
import org.flatland4j.sim.Situation;
import org.flatland4j.sim.internal.Codes;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.sim.internal.TrainArrays;
import org.flatland4j.sim.internal.rules.Motion;

/** Takes each train the shortest way through its stops, with no regard for the others. It brakes in time, and waits until it may leave. */
final class StoppingDispatcher implements BuiltInDispatcher {
    @Override
    public void decide(Situation situation, Actions actions) {
        Simulation simulation = Simulation.behind(situation);
        for (int train = 0; train < simulation.trainCount(); train++) {
            actions.set(train, action(simulation, train));
        }
    }

    private static Action action(Simulation simulation, int train) {
        CompiledScenario compiled = simulation.compiled();
        TrainArrays trains = simulation.arrays();
        int node = trains.node[train];
        Itinerary itinerary = compiled.itinerary(train);
        int done = simulation.stopsDone(train);
        Motion motion = compiled.motion;
        if (!compiled.ruleSet.hasStops() || trains.state[train] == DONE || Codes.isBeforeMap(trains.state[train])) {
            return compiled.steering.towardsTarget(node, compiled.distances[train]);
        }
        boolean early = done > 0
                && itinerary.isPlatform(node, done - 1)
                && simulation.time() + motion.steps(train, 1, motion.distance(trains, train))
                        < compiled.spec.train(train).stops().get(done - 1).earliestDeparture();
        if ((early && trains.state[train] != MOVING) || itinerary.callsAt(node, done)) {
            return Action.STOP;
        }
        int next = itinerary.next(node, done);
        Action move = next == NONE
                ? compiled.steering.towardsTarget(node, compiled.distances[train])
                : compiled.steering.towards(node, next);
        long speed = motion.speedAfter(
                train, trains.state[train], motion.speed(trains, train), node, move.ordinal(), simulation.time() + 1);
        long braked = Math.max(0, motion.speed(trains, train) - motion.braking[train]);
        // A train that brakes goes straight on, so it cannot brake in the step in which it has to turn.
        boolean canBrake = trains.state[train] == MOVING
                && (motion.destination(train, node, STOP) == next
                        || motion.distance(trains, train) + braked < motion.unit[train]);
        return canBrake
                        && overshoots(
                                motion,
                                train,
                                (double) motion.distance(trains, train),
                                speed,
                                cellsToStop(itinerary, node, done))
                ? Action.STOP
                : move;
    }

    private static int cellsToStop(Itinerary itinerary, int start, int done) {
        int cells = 0;
        for (int node = start; node != NONE && done < itinerary.stops(); node = itinerary.next(node, done), cells++) {
            if (itinerary.callsAt(node, done)) {
                return cells;
            }
        }
        return Distances.UNREACHABLE;
    }

    private static boolean overshoots(Motion motion, int train, double distance, long speed, int cellsToStop) {
        double reach = distance;
        for (long now = speed; now > 0; now -= motion.braking[train]) {
            reach += (double) now;
        }
        return reach >= (cellsToStop + 1.0) * motion.unit[train];
    }
}
