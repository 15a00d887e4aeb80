package org.flatland4j.sim.internal.rules;

import static org.flatland4j.sim.internal.Codes.BLOCKED;
import static org.flatland4j.sim.internal.Codes.BROKEN_DOWN;
import static org.flatland4j.sim.internal.Codes.DONE;
import static org.flatland4j.sim.internal.Codes.EARLIEST_DEPARTURE_REACHED;
import static org.flatland4j.sim.internal.Codes.FORWARD;
import static org.flatland4j.sim.internal.Codes.IMPOSSIBLE_ACTION;
import static org.flatland4j.sim.internal.Codes.IN_MALFUNCTION;
import static org.flatland4j.sim.internal.Codes.MALFUNCTION_COUNTER_COMPLETE;
import static org.flatland4j.sim.internal.Codes.MOVEMENT_CONFLICT;
import static org.flatland4j.sim.internal.Codes.MOVING;
import static org.flatland4j.sim.internal.Codes.NONE;
import static org.flatland4j.sim.internal.Codes.NOTHING;
import static org.flatland4j.sim.internal.Codes.NO_MOVE_GIVEN;
import static org.flatland4j.sim.internal.Codes.READY_TO_DEPART;
import static org.flatland4j.sim.internal.Codes.RESTARTING;
import static org.flatland4j.sim.internal.Codes.STOP;
import static org.flatland4j.sim.internal.Codes.STOPPED;
import static org.flatland4j.sim.internal.Codes.STOP_ACTION_GIVEN;
import static org.flatland4j.sim.internal.Codes.TARGET_REACHED;
import static org.flatland4j.sim.internal.Codes.TOLD_TO_STOP;
import static org.flatland4j.sim.internal.Codes.TOO_EARLY;
import static org.flatland4j.sim.internal.Codes.TRACK_CLOSED;
import static org.flatland4j.sim.internal.Codes.VALID_MOVEMENT_ACTION_GIVEN;
import static org.flatland4j.sim.internal.Codes.WAITING;

import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.sim.internal.ActionSheet;
import org.flatland4j.sim.internal.Codes;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.TrainArrays;

/** One step of all trains under the rules of Flatland 3, after the malfunctions have been drawn. It allocates nothing. */
final class Flatland3Step implements Step {
    private final CompiledScenario compiled;
    private final Flatland3Motion motion;
    private final TrainArrays trains;
    private final boolean stayAtTarget;
    private final Claims claims;

    // Handed from phase to phase, per train.
    private final int[] action;
    private final int[] destination;
    private final boolean[] barred;
    private final int[] enteringStopped;
    private int enteringStoppedCount;

    Flatland3Step(CompiledScenario compiled, Flatland3Motion motion, TrainArrays trains) {
        this.compiled = compiled;
        this.motion = motion;
        this.trains = trains;
        stayAtTarget = compiled.spec.staysAtTarget();
        claims = Claims.of(compiled, trains);
        action = new int[compiled.trainCount];
        destination = new int[compiled.trainCount];
        barred = new boolean[compiled.trainCount];
        enteringStopped = new int[compiled.trainCount];
    }

    @Override
    public void take(int step, ActionSheet given) {
        int[] awake = trains.agenda.trains;
        int count = trains.agenda.count;
        claims.clear();
        for (int i = 0; i < count; i++) {
            int train = awake[i];
            if (trains.state[train] != DONE && !trains.isStillEarly(train)) {
                action[train] = claim(train, interpret(train, given.number(train)));
            }
        }
        claims.resolve();
        enteringStoppedCount = 0;
        for (int i = 0; i < count; i++) {
            int train = awake[i];
            if (trains.state[train] == DONE) {
                trains.noteOutcome(train, given.number(train), NOTHING, 0, 0, NONE);
                trains.agenda.close(train, given.number(train), true, claims);
            } else if (trains.isStillEarly(train)) {
                trains.keepWaiting(train, given.number(train));
            } else {
                advance(train, step, given.number(train));
            }
        }
        for (int i = 0; i < enteringStoppedCount; i++) {
            trains.state[enteringStopped[i]] = READY_TO_DEPART;
        }
        claims.settle();
        admitStoppedTrains(step);
    }

    /** What the action means here. A move is stored if none is stored yet. */
    private int interpret(int train, int given) {
        int state = trains.state[train];
        if (state == WAITING) {
            return NOTHING;
        }
        int meant = given != NOTHING ? given : state == MOVING ? FORWARD : trains.storedMove[train];
        if (!Codes.isMove(meant)) {
            return meant;
        }
        meant = motion.meaning(train, trains.node[train], meant);
        if (meant != STOP && trains.storedMove[train] == NOTHING) {
            trains.storedMove[train] = meant;
        }
        return meant;
    }

    /** Claims the cell that the train wants, if any, and returns the action that counts from here on. */
    private int claim(int train, int meant) {
        int stored = trains.storedMove[train];
        int node = trains.node[train];
        barred[train] = false;
        if (stored == NOTHING) {
            return meant;
        }
        if (Codes.isBeforeMap(trains.state[train])) {
            claimUnlessBarred(train, NONE, node);
            return meant;
        }
        if (meant == STOP || !isAtExit(train) || trains.malfunctionLeft[train] > 0) {
            return meant;
        }
        if (stayAtTarget && arrivesOnTheSpot(train)) {
            return meant;
        }
        destination[train] = trains.wrongTurns.lead(train, compiled.steering.destination(node, stored));
        claimUnlessBarred(train, node, destination[train]);
        return stored;
    }

    private void claimUnlessBarred(int train, int from, int to) {
        if (trains.barriers.bar(from, to, trains.time + 1)) {
            barred[train] = true;
        } else {
            claims.add(train, from == NONE ? NONE : Nodes.cell(from), Nodes.cell(to));
        }
    }

    private void advance(int train, int step, int given) {
        int before = trains.state[train];
        int signals = signals(train, before, step);
        int after = StateMachine.next(before, signals);
        int reason = after == MOVING || after == DONE ? 0 : waitReason(train, before, after, given);
        trains.noteOutcome(
                train, given, action[train], signals, reason, reason == BLOCKED ? claims.blocker(train) : NONE);
        if (!Codes.isBeforeMap(before)) {
            moveOnMap(train, after, step);
        } else if (after == MOVING) {
            enter(train, step);
        } else if (after == STOPPED) {
            enteringStopped[enteringStoppedCount++] = train;
        }
        trains.state[train] = after;
        trains.agenda.close(
                train, given, after == before && after != MOVING && (signals & IN_MALFUNCTION) == 0, claims);
        if ((signals & IN_MALFUNCTION) != 0) {
            trains.malfunctionLeft[train]--;
        }
    }

    private int signals(int train, int state, int step) {
        boolean broken = trains.malfunctionLeft[train] > 0;
        boolean atExit = isAtExit(train);
        boolean granted = claims.holds(train) && !broken;
        boolean mayMove = granted || (state == STOPPED && !atExit);
        boolean arrives = (granted && !Codes.isBeforeMap(state) && compiled.isTarget(train, destination[train]))
                || arrivesOnTheSpot(train);
        return (broken ? IN_MALFUNCTION : MALFUNCTION_COUNTER_COMPLETE)
                | (step >= compiled.earliestDeparture[train] ? EARLIEST_DEPARTURE_REACHED : 0)
                | (action[train] == STOP ? STOP_ACTION_GIVEN : 0)
                | (mayMove && Codes.isMove(action[train]) ? VALID_MOVEMENT_ACTION_GIVEN : 0)
                | (arrives ? TARGET_REACHED : 0)
                | (!mayMove && atExit ? MOVEMENT_CONFLICT : 0);
    }

    private int waitReason(int train, int before, int after, int given) {
        if (trains.malfunctionLeft[train] > 0) {
            return BROKEN_DOWN;
        }
        if (before == WAITING || after == WAITING) {
            return TOO_EARLY;
        }
        if (action[train] == STOP) {
            return given == STOP ? TOLD_TO_STOP : IMPOSSIBLE_ACTION;
        }
        return barred[train]
                ? TRACK_CLOSED
                : claims.failed(train) ? BLOCKED : action[train] == NOTHING ? NO_MOVE_GIVEN : RESTARTING;
    }

    private void moveOnMap(int train, int after, int step) {
        boolean wasAtExit = isAtExit(train);
        boolean changesCell = claims.holds(train) && !arrivesOnTheSpot(train);
        boolean leavesMap = after == DONE && !stayAtTarget;
        int cell = Nodes.cell(trains.node[train]);
        // A follower with a lower number may be in the cell already.
        if ((changesCell || leavesMap) && trains.occupant[cell] == train) {
            trains.occupant[cell] = NONE;
        }
        if (changesCell) {
            trains.node[train] = destination[train];
            if (!leavesMap) {
                trains.occupant[Nodes.cell(destination[train])] = train;
            }
        }
        if (after == DONE) {
            trains.arrival[train] = step;
            trains.arrived++;
        } else if (after == MOVING) {
            trains.speedCounter[train] = wasAtExit ? 0 : trains.speedCounter[train] + 1;
        }
        if (trains.speedCounter[train] == 0) {
            trains.storedMove[train] = NOTHING;
        }
    }

    private void enter(int train, int step) {
        trains.occupant[Nodes.cell(trains.node[train])] = train;
        trains.departure[train] = step;
        trains.storedMove[train] = NOTHING;
    }

    /** Stop at the end of a malfunction puts a train on the map unclaimed. Unlike flatland-rl, we need a free cell. */
    private void admitStoppedTrains(int step) {
        for (int i = 0; i < enteringStoppedCount; i++) {
            int train = enteringStopped[i];
            if (isEmpty(trains.node[train]) && !trains.barriers.bar(NONE, trains.node[train], step)) {
                trains.state[train] = STOPPED;
                enter(train, step);
                claims.settle();
            }
        }
    }

    private boolean isEmpty(int node) {
        for (int heading = 0; heading < Nodes.PER_CELL; heading++) {
            if (trains.occupant[compiled.resource[Nodes.of(Nodes.cell(node), heading)]] != NONE) {
                return false;
            }
        }
        return true;
    }

    private boolean isAtExit(int train) {
        return motion.isAtExit(trains, train);
    }

    /** Only a file can have a train that starts on its target. It arrives as soon as it has been moving there. */
    private boolean arrivesOnTheSpot(int train) {
        return compiled.isTarget(train, trains.node[train]) && trains.state[train] == MOVING;
    }
}
