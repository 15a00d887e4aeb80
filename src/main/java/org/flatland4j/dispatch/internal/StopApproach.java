package org.flatland4j.dispatch.internal;

import static org.flatland4j.sim.internal.Codes.MOVING;
import static org.flatland4j.sim.internal.Codes.STOP;

import org.flatland4j.sim.Action;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.sim.internal.TrainArrays;
import org.flatland4j.sim.internal.rules.Motion;

/** How a train calls at a stop: it brakes in time, halts, and waits until it may leave. */
final class StopApproach {
    private StopApproach() {}

    /** Whether a train on the map stands at the stop that it has served last, and would leave that too early. */
    static boolean waitsForDeparture(Simulation simulation, int train) {
        CompiledScenario compiled = simulation.compiled();
        TrainArrays trains = simulation.arrays();
        int done = simulation.stopsDone(train);
        return done > 0
                && trains.state[train] != MOVING
                && compiled.itinerary(train).isPlatform(trains.node[train], done - 1)
                && simulation.time() + compiled.motion.steps(train, 1, compiled.motion.distance(trains, train))
                        < simulation.calls().mayLeave(train, done - 1);
    }

    /** Whether braking in the next step keeps a train on its way to a node. A train that brakes goes straight on. */
    static boolean canBrake(Simulation simulation, int train, int next) {
        Motion motion = simulation.compiled().motion;
        TrainArrays trains = simulation.arrays();
        long braked = Math.max(0, motion.speed(trains, train) - motion.braking[train]);
        return trains.state[train] != MOVING
                || braked == 0
                || motion.destination(train, trains.node[train], STOP) == next
                || motion.distance(trains, train) + braked < motion.unit[train];
    }

    /** Whether a running train that makes a move could no longer halt on a platform so many cells ahead. */
    static boolean overshoots(Simulation simulation, int train, Action move, int cellsToStop) {
        Motion motion = simulation.compiled().motion;
        TrainArrays trains = simulation.arrays();
        long speed = motion.speedAfter(
                train,
                trains.state[train],
                motion.speed(trains, train),
                trains.node[train],
                move.ordinal(),
                simulation.time() + 1);
        double reach = (double) motion.distance(trains, train);
        for (long now = speed; now > 0; now -= motion.braking[train]) {
            reach += (double) now;
        }
        return trains.state[train] == MOVING && reach >= (cellsToStop + 1.0) * motion.unit[train];
    }
}
