package org.flatland4j.dispatch.internal.planner;

import static org.flatland4j.rail.internal.RailIndex.NONE;
import static org.flatland4j.sim.internal.Codes.DONE;
import static org.flatland4j.sim.internal.Codes.MOVING;
import static org.flatland4j.sim.internal.Codes.NOTHING;

import org.flatland4j.dispatch.internal.planner.model.Costs;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.sim.internal.TrainArrays;

/** Chooses the actions of one step. A train enters a cell when it is its turn there, however early or late it is. */
final class PlanDriver {
    private final Tracker plan;
    private final CompiledScenario compiled;
    private final TrainArrays trains;
    private final GentleDriver gently;
    private final int step;

    PlanDriver(Simulation simulation, Tracker plan) {
        this.plan = plan;
        compiled = simulation.compiled();
        trains = simulation.arrays();
        step = simulation.time() + 1;
        gently = new GentleDriver(simulation, plan);
    }

    Action action(int train) {
        if (trains.state[train] == DONE) {
            return Action.NOTHING;
        }
        if (plan.place(train) == Tracker.OFF_MAP) {
            return departure(train);
        }
        if (plan.next(train) == NONE) {
            return Action.STOP;
        }
        return compiled.motion.haltsAtOnce(train) ? onMap(train) : gently.action(train);
    }

    private Action departure(int train) {
        int[] nodes = plan.route(train).nodes;
        boolean isQueued = trains.storedMove[train] != NOTHING;
        boolean goes = nodes.length > 0
                && step >= Math.max(plan.duties.notBefore(train), compiled.earliestDeparture[train])
                && trains.malfunctionLeft[train] == 0
                && plan.isTurn(train, 0)
                && !trains.barriers.bar(NONE, nodes[0], step)
                && (isQueued || !waitsForItsTime(train))
                && (compiled.motion.haltsAtOnce(train) || gently.canDepart(train));
        if (!goes) {
            return isQueued ? Action.STOP : Action.NOTHING;
        }
        return nodes.length > 1
                ? compiled.steering.towards(nodes[0], nodes[1])
                : compiled.steering.towardsTarget(nodes[0], compiled.distances[train]);
    }

    private Action onMap(int train) {
        if (plan.nextHalt(train) == plan.place(train)) {
            return Action.STOP;
        }
        Action move = compiled.steering.towards(trains.node[train], plan.next(train));
        if (!compiled.motion.isAtExit(trains, train)) {
            return move;
        }
        if (step < plan.duties.notBefore(train)) {
            return Action.STOP;
        }
        if (isBarred(train) || queuesForRepair(train)) {
            // Letting it try shows in the frames what holds it up, so it tries unless that costs more than a halt.
            return trains.state[train] == MOVING && compiled.scoring.halt(false) > compiled.scoring.halt(true)
                    ? Action.STOP
                    : move;
        }
        return mayEnter(train) && !waitsForItsTime(train) ? move : Action.STOP;
    }

    /** A train that keeps its distance follows nose to tail only in a ring, which can turn in no other way. */
    private boolean mayEnter(int train) {
        if (plan.isTurn(train, plan.place(train) + 1)) {
            return true;
        }
        int leaving = plan.dueToFollow(train);
        if (compiled.shared.contains(plan.next(train))) {
            // A shared cell would let it in even if the other train stayed.
            return leaving == plan.due(train) && turnsWithRing(train);
        }
        return leaving != NONE
                && (leaving == plan.due(train)
                        || (plan.terms.spacing().headway(train) == 0 && plan.due(train) <= step));
    }

    /** Whether the trains ahead of one lead back to it, and all of them can move now. */
    private boolean turnsWithRing(int train) {
        for (int ahead = train, length = 0; plan.next(ahead) != NONE && length < compiled.trainCount; length++) {
            if (trains.malfunctionLeft[ahead] > 0
                    || !compiled.motion.isAtExit(trains, ahead)
                    || isBarred(ahead)
                    || step < plan.duties.notBefore(ahead)
                    || plan.nextHalt(ahead) == plan.place(ahead)) {
                return false;
            }
            ahead = trains.occupant[compiled.resource[plan.next(ahead)]];
            if (ahead == NONE || ahead == train) {
                return ahead == train;
            }
        }
        return false;
    }

    /** Running early could end in a halt that costs. */
    private boolean waitsForItsTime(int train) {
        Costs costs = plan.terms.costs();
        return step < plan.due(train) && costs.chargesHalts() && costs.ofHalt(train, plan.next(train)) > 0;
    }

    private boolean isBarred(int train) {
        return trains.barriers.bar(trains.node[train], plan.next(train), step);
    }

    /** Whether the trains ahead of it end in one that is broken or stands at closed track, so that it cannot move whatever it is told. */
    private boolean queuesForRepair(int train) {
        for (int ahead = train, length = 0; plan.next(ahead) != NONE && length < compiled.trainCount; length++) {
            ahead = compiled.shared.contains(plan.next(ahead))
                    ? NONE
                    : trains.occupant[compiled.resource[plan.next(ahead)]];
            if (ahead == NONE) {
                return false;
            }
            if (trains.malfunctionLeft[ahead] > 0 || (plan.next(ahead) != NONE && isBarred(ahead))) {
                return true;
            }
        }
        return false;
    }
}
