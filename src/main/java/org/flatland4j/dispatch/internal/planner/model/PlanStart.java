package org.flatland4j.dispatch.internal.planner.model;

import static org.flatland4j.rail.internal.RailIndex.NONE;
import static org.flatland4j.sim.internal.Codes.MOVING;
import static org.flatland4j.sim.internal.Codes.NOTHING;
import static org.flatland4j.sim.internal.Codes.WAITING;

import java.util.List;
import org.flatland4j.rail.internal.Distances;
import org.flatland4j.sim.internal.Codes;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.sim.internal.TrainArrays;
import org.flatland4j.sim.internal.rules.Motion;

/**
 * Where a train's plan begins. Only what can be seen now goes into it.
 *
 * @param ready the first step in which it could leave its node, or depart into it
 * @param forcedNext the node to which a stored move takes it, or NONE
 * @param covered how far it has come in its cell
 * @param reach the straight moves that it would still make if it braked
 * @param errands what it still has to do on the way
 */
public record PlanStart(
        Footing footing, int node, int ready, int forcedNext, long covered, int reach, List<Errand> errands) {

    /** How a train stands to the map. */
    public enum Footing {
        /** Off the map, with no stored move. */
        OFF_MAP,
        /** Off the map with a stored move. It claims its start in every step, which keeps out trains with a higher number. */
        QUEUED,
        /** On the map, and stopped or broken. */
        STANDING,
        /** On the map, and moving. */
        RUNNING
    }

    /** The train does not move on before a step. */
    static PlanStart of(Simulation simulation, int train, int notBefore, int reach, List<Errand> errands) {
        CompiledScenario compiled = simulation.compiled();
        TrainArrays trains = simulation.arrays();
        int node = trains.node[train];
        int stored = trains.storedMove[train];
        boolean onMap = !Codes.isBeforeMap(trains.state[train]);
        boolean runs = trains.state[train] == MOVING && trains.malfunctionLeft[train] == 0;
        return new PlanStart(
                onMap
                        ? (runs ? Footing.RUNNING : Footing.STANDING)
                        : stored != NOTHING ? Footing.QUEUED : Footing.OFF_MAP,
                node,
                Math.max(notBefore, readyAt(simulation, train)),
                onMap && stored != NOTHING ? compiled.steering.destination(node, stored) : NONE,
                Math.min(compiled.motion.distance(trains, train), compiled.motion.unit[train] - 1),
                reach,
                errands);
    }

    /** The first step in which a train could make its next move. One that is still gathering speed may take longer. */
    public static int readyAt(Simulation simulation, int train) {
        CompiledScenario compiled = simulation.compiled();
        TrainArrays trains = simulation.arrays();
        if (Codes.isBeforeMap(trains.state[train])) {
            int waits = Math.max(trains.malfunctionLeft[train], trains.state[train] == WAITING ? 1 : 0);
            return Math.max(simulation.time() + waits, Math.max(1, compiled.earliestDeparture[train])) + 1;
        }
        return simulation.time()
                + trains.malfunctionLeft[train]
                + compiled.motion.restartSteps(trains, train)
                + compiled.motion.stepsToExit(trains, train);
    }

    /** Whether the train is on the map. */
    public boolean onMap() {
        return footing == Footing.STANDING || footing == Footing.RUNNING;
    }

    /** Whether it is too late to cancel the train. */
    public boolean mustRun() {
        return footing != Footing.OFF_MAP;
    }

    /** This start with the train ready so many steps later. */
    public PlanStart later(int steps) {
        return new PlanStart(footing, node, ready + steps, forcedNext, covered, reach, errands);
    }

    /** The steps that the train runs from having passed one number of cells to having passed a later one. */
    public long running(Motion motion, int train, int passed, int later) {
        return (later == 0 ? 0 : motion.steps(train, later, covered))
                - (passed == 0 ? 0 : motion.steps(train, passed, covered));
    }

    /** When the train would arrive if it had so many cells to enter and never waited. */
    public long arrivalAfter(Motion motion, int train, int cells) {
        int own = onMap() ? 1 : 0;
        return cells == Distances.UNREACHABLE
                ? Long.MAX_VALUE
                : ready + running(motion, train, own, Math.max(cells, own));
    }
}
