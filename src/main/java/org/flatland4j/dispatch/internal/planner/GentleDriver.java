package org.flatland4j.dispatch.internal.planner;

import static org.flatland4j.sim.internal.Codes.MOVING;

import org.flatland4j.dispatch.internal.planner.model.Route;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.internal.Codes;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.sim.internal.TrainArrays;
import org.flatland4j.sim.internal.rules.Motion;

/** Drives a train that cannot halt at once: it takes the fastest action after which the train can still stop in time. */
final class GentleDriver {
    private final Tracker plan;
    private final CompiledScenario compiled;
    private final Motion motion;
    private final TrainArrays trains;
    private final int step;

    GentleDriver(Simulation simulation, Tracker plan) {
        this.plan = plan;
        compiled = simulation.compiled();
        motion = compiled.motion;
        trains = simulation.arrays();
        step = simulation.time() + 1;
    }

    /** A train comes onto the map at its top speed, so it needs room to brake. */
    boolean canDepart(int train) {
        return isClear(train, restingPlace(train, 0, 0, motion.top[train], step + 1));
    }

    /** The action of a train that has a further cell on its route. */
    Action action(int train) {
        int place = plan.place(train);
        int[] nodes = plan.route(train).nodes;
        Action move = compiled.steering.towards(nodes[place], nodes[place + 1]);
        boolean runs = trains.state[train] == MOVING;
        int halt = step < plan.duties.notBefore(train) ? place : plan.nextHalt(train);
        if (!runs) {
            // If even its shortest run ends beyond a platform, it has to pass that.
            return halt > place && isClear(train, restingPlace(train, move)) ? move : Action.STOP;
        }
        for (Action action : new Action[] {move, Action.NOTHING}) {
            if (keepsToRoute(train, action)) {
                int rest = restingPlace(train, action);
                if (halt > place && rest <= halt && isClear(train, rest)) {
                    return action;
                }
            }
        }
        return keepsToRoute(train, Action.STOP) ? Action.STOP : move;
    }

    private long speedAfter(int train, Action action) {
        return motion.speedAfter(
                train, trains.state[train], motion.speed(trains, train), trains.node[train], action.ordinal(), step);
    }

    private boolean keepsToRoute(int train, Action action) {
        return motion.distance(trains, train) + speedAfter(train, action) < motion.unit[train]
                ? action == Action.STOP || speedAfter(train, action) > 0
                : motion.destination(train, trains.node[train], action.ordinal()) == plan.next(train);
    }

    private int restingPlace(int train, Action action) {
        long speed = speedAfter(train, action);
        long distance = motion.distance(trains, train) + speed;
        boolean leaves = distance >= motion.unit[train];
        return restingPlace(
                train,
                plan.place(train) + (leaves ? 1 : 0),
                distance - (leaves ? motion.unit[train] : 0),
                speed,
                step + 1);
    }

    /**
     * Where a running train comes to rest if it brakes from a step on, except where it has to turn. Past the end, if
     * its route is too short.
     */
    private int restingPlace(int train, int first, long firstDistance, long firstSpeed, int firstStep) {
        Route route = plan.route(train);
        int last = route.nodes.length - 1;
        int place = first;
        long distance = firstDistance;
        long speed = firstSpeed;
        for (int time = firstStep; speed > 0 && place < (route.arrives ? last : last + 1); time++) {
            int node = route.nodes[place];
            long braked = motion.speedAfter(train, MOVING, speed, node, Codes.STOP, time);
            boolean turns = place < last
                    && distance + braked >= motion.unit[train]
                    && plan.terms.spacing().isTurn(train, node, route.nodes[place + 1]);
            speed = turns
                    ? motion.speedAfter(
                            train,
                            MOVING,
                            speed,
                            node,
                            compiled.steering
                                    .towards(node, route.nodes[place + 1])
                                    .ordinal(),
                            time)
                    : braked;
            distance += speed;
            if (distance >= motion.unit[train]) {
                distance -= motion.unit[train];
                place++;
            }
        }
        return place;
    }

    /** Whether it is a train's turn in each cell up to a place, and none of them is closed. */
    private boolean isClear(int train, int last) {
        int[] nodes = plan.route(train).nodes;
        for (int place = plan.place(train) + 1; place <= last; place++) {
            if (place == nodes.length
                    || !plan.isTurn(train, place)
                    || (place > 0
                            && trains.barriers.bar(
                                    nodes[place - 1], nodes[place], step + place - plan.place(train) - 1))) {
                return false;
            }
        }
        return true;
    }
}
