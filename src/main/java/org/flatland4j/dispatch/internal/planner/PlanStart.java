package org.flatland4j.dispatch.internal.planner;

import static org.flatland4j.sim.internal.Codes.NONE;
import static org.flatland4j.sim.internal.Codes.NOTHING;
import static org.flatland4j.sim.internal.Codes.WAITING;

import org.flatland4j.sim.internal.Codes;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.sim.internal.TrainArrays;
import org.flatland4j.sim.internal.rules.Motion;

/** Where a train's plan begins: its node, the first step in which it could leave that or depart into it, and the node that it must go to next, if any. */
record PlanStart(int node, boolean onMap, int ready, int forcedNext, long covered, int stopsDone) {
    /** Only what can be seen now goes into it. */
    static PlanStart of(Simulation simulation, int train) {
        CompiledScenario compiled = simulation.compiled();
        TrainArrays trains = simulation.arrays();
        int node = trains.node[train];
        int stored = trains.storedMove[train];
        boolean onMap = holdsCell(trains, train);
        int done = simulation.stopsDone(train);
        int mayLeave = done > 0 && compiled.itinerary(train).isPlatform(node, done - 1)
                ? compiled.spec.train(train).stops().get(done - 1).earliestDeparture()
                : 0;
        return new PlanStart(
                node,
                onMap,
                onMap ? Math.max(mayLeave, readyToLeave(simulation, train)) : readyToEnter(simulation, train),
                !Codes.isBeforeMap(trains.state[train]) && stored != NOTHING
                        ? compiled.steering.destination(node, stored)
                        : NONE,
                Math.min(compiled.motion.distance(trains, train), compiled.motion.unit[train] - 1),
                done);
    }

    PlanStart later(int steps) {
        return new PlanStart(node, onMap, ready + steps, forcedNext, covered, stopsDone);
    }

    /** A train off the map with a stored move keeps claiming its start, so it is as good as there. */
    static boolean holdsCell(TrainArrays trains, int train) {
        return !Codes.isBeforeMap(trains.state[train]) || trains.storedMove[train] != NOTHING;
    }

    static int readyToEnter(Simulation simulation, int train) {
        TrainArrays trains = simulation.arrays();
        int waits = Math.max(trains.malfunctionLeft[train], trains.state[train] == WAITING ? 1 : 0);
        return Math.max(simulation.time() + waits, Math.max(1, simulation.compiled().earliestDeparture[train])) + 1;
    }

    static int readyToLeave(Simulation simulation, int train) {
        CompiledScenario compiled = simulation.compiled();
        TrainArrays trains = simulation.arrays();
        if (Codes.isBeforeMap(trains.state[train])) {
            return readyToEnter(simulation, train) + compiled.exitCount[train] + 1;
        }
        int repaired = simulation.time() + trains.malfunctionLeft[train];
        Motion motion = compiled.motion;
        // A train that is still gathering speed may take longer, and is then found late again.
        return repaired + motion.restartSteps(trains, train) + motion.stepsToExit(trains, train);
    }
}
