package org.flatland4j.signalling.internal.routes;

import static org.flatland4j.sim.internal.Codes.MOVING;
import static org.flatland4j.sim.internal.Codes.NONE;

import java.util.List;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.internal.Codes;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.sim.internal.TrainArrays;
import org.flatland4j.sim.internal.rules.Motion;

/**
 * Drives a train under route setting: it calls at its stops, and brakes in time for them and for signals. It sees the next light from afar. Where it
 * cannot stop in time, as before a very short segment, the train protection halts it with a move that the track lacks.
 */
public record RouteDriver(Simulation simulation, Routes routes, int train) {
    /** The action of a train on the map, given the one that its motor and the switches call for, and whether its next signal has cleared. */
    public Action action(Action byDevices, boolean isCleared) {
        CompiledScenario compiled = simulation.compiled();
        int next = routes.node(train, 1);
        Action move = routes.isOnSight(train) && next != NONE
                ? compiled.steering.towards(routes.node(train, 0), next)
                : byDevices;
        if (byDevices == Action.STOP || routes.cellsToCall(train) == 0 || routes.waitsAtStop(simulation, train)) {
            return halt();
        }
        if (compiled.motion.haltsAtOnce(train) || simulation.arrays().state[train] != MOVING || next == NONE) {
            return move;
        }
        int limit = Math.min(
                routes.cellsToCall(train),
                routes.cellsToEnd(train, isCleared || routes.cellsToEnd(train, 0) < 0 ? 1 : 0));
        for (Action action : List.of(move, Action.NOTHING)) {
            if (keepsToRoute(action) && cellsToRest(action, limit) <= limit) {
                return action;
            }
        }
        return keepsToRoute(Action.STOP) ? Action.STOP : move;
    }

    private Action halt() {
        return simulation.arrays().state[train] == MOVING && leaves(Action.STOP) ? Action.BACK : Action.STOP;
    }

    private long speedAfter(Action action) {
        TrainArrays trains = simulation.arrays();
        Motion motion = simulation.compiled().motion;
        return motion.speedAfter(
                train,
                MOVING,
                motion.speed(trains, train),
                trains.node[train],
                action.ordinal(),
                simulation.time() + 1);
    }

    private boolean leaves(Action action) {
        Motion motion = simulation.compiled().motion;
        return motion.distance(simulation.arrays(), train) + speedAfter(action) >= motion.unit[train]
                && speedAfter(action) > 0;
    }

    private boolean keepsToRoute(Action action) {
        int led = simulation.compiled().motion.destination(train, routes.node(train, 0), action.ordinal());
        return leaves(action)
                ? led == routes.node(train, 1)
                : led != NONE && (action == Action.STOP || speedAfter(action) > 0);
    }

    /** How many cells on the train comes to rest if it brakes after an action, which it cannot do while it turns. It looks no further than a limit. */
    private int cellsToRest(Action action, int limit) {
        Motion motion = simulation.compiled().motion;
        long speed = speedAfter(action);
        long distance = motion.distance(simulation.arrays(), train) + speed;
        int cells = 0;
        while (speed > 0) {
            if (distance >= motion.unit[train]) {
                distance -= motion.unit[train];
                cells++;
            }
            int next = routes.node(train, cells + 1);
            if (cells > limit || routes.node(train, cells) == NONE) {
                break;
            }
            long braked = Math.max(0, speed - motion.braking[train]);
            boolean turns = next != NONE
                    && distance + braked >= motion.unit[train]
                    && motion.destination(train, routes.node(train, cells), Codes.STOP) != next;
            speed = turns ? speed : braked;
            distance += speed;
        }
        return cells;
    }
}
