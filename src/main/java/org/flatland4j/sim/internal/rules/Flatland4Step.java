package org.flatland4j.sim.internal.rules;

import static org.flatland4j.sim.internal.Codes.BLOCKED;
import static org.flatland4j.sim.internal.Codes.BROKEN_DOWN;
import static org.flatland4j.sim.internal.Codes.DONE;
import static org.flatland4j.sim.internal.Codes.EARLIEST_DEPARTURE_REACHED;
import static org.flatland4j.sim.internal.Codes.FORWARD;
import static org.flatland4j.sim.internal.Codes.IMPOSSIBLE_ACTION;
import static org.flatland4j.sim.internal.Codes.IN_MALFUNCTION;
import static org.flatland4j.sim.internal.Codes.MALFUNCTION_COUNTER_COMPLETE;
import static org.flatland4j.sim.internal.Codes.MALFUNCTION_OFF_MAP;
import static org.flatland4j.sim.internal.Codes.MOVEMENT_CONFLICT;
import static org.flatland4j.sim.internal.Codes.MOVING;
import static org.flatland4j.sim.internal.Codes.NONE;
import static org.flatland4j.sim.internal.Codes.NOTHING;
import static org.flatland4j.sim.internal.Codes.NO_MOVE_GIVEN;
import static org.flatland4j.sim.internal.Codes.READY_TO_DEPART;
import static org.flatland4j.sim.internal.Codes.STOP;
import static org.flatland4j.sim.internal.Codes.STOPPED;
import static org.flatland4j.sim.internal.Codes.STOP_ACTION_GIVEN;
import static org.flatland4j.sim.internal.Codes.TARGET_REACHED;
import static org.flatland4j.sim.internal.Codes.TOLD_TO_STOP;
import static org.flatland4j.sim.internal.Codes.TOO_EARLY;
import static org.flatland4j.sim.internal.Codes.TRACK_CLOSED;
import static org.flatland4j.sim.internal.Codes.VALID_MOVEMENT_ACTION_GIVEN;
import static org.flatland4j.sim.internal.Codes.WAITING;

import org.flatland4j.sim.internal.ActionSheet;
import org.flatland4j.sim.internal.Calls;
import org.flatland4j.sim.internal.Codes;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.TrainArrays;
import org.flatland4j.sim.internal.record.RowLayout;
import org.flatland4j.sim.internal.scoring.Ledger;

/** The step of Flatland 4. No move is stored: what a train is told in the step in which it reaches the end of its cell decides where it goes. */
final class Flatland4Step implements Step {
    private final CompiledScenario compiled;
    private final Flatland4Motion motion;
    private final TrainArrays trains;
    private final Calls calls;
    private final Ledger ledger;
    private final Claims claims;
    private final boolean stayAtTarget;

    // Handed from phase to phase, per train.
    private final long[] newSpeed;
    private final boolean[] barred;

    Flatland4Step(CompiledScenario compiled, Flatland4Motion motion, TrainArrays trains, Calls calls, Ledger ledger) {
        this.compiled = compiled;
        this.motion = motion;
        this.trains = trains;
        this.calls = calls;
        this.ledger = ledger;
        claims = Claims.of(compiled, trains);
        stayAtTarget = compiled.spec.staysAtTarget();
        newSpeed = new long[compiled.trainCount];
        barred = new boolean[compiled.trainCount];
    }

    @Override
    public void take(int step, ActionSheet given) {
        int[] awake = trains.agenda.trains;
        int count = trains.agenda.count;
        claims.clear();
        for (int i = 0; i < count; i++) {
            int train = awake[i];
            if (trains.state[train] != DONE && !trains.isStillEarly(train)) {
                claim(train, step, given.number(train));
            }
        }
        claims.resolve();
        for (int i = 0; i < count; i++) {
            int train = awake[i];
            if (trains.isStillEarly(train)) {
                trains.keepWaiting(train, given.number(train));
                continue;
            }
            int before = trains.state[train];
            int left = trains.malfunctionLeft[train];
            long speed = trains.speed[train];
            if (before == DONE) {
                trains.noteOutcome(train, given.number(train), NOTHING, 0, 0, NONE);
            } else {
                advance(train, step, given.number(train));
            }
            trains.malfunctionLeft[train] = Math.max(0, left - 1);
            boolean stood =
                    trains.state[train] == before && before != MOVING && left == 0 && trains.speed[train] == speed;
            trains.agenda.close(train, given.number(train), stood, claims);
        }
        claims.settle();
    }

    private void claim(int train, int step, int action) {
        int state = trains.state[train];
        int node = trains.node[train];
        boolean inOrder = trains.malfunctionLeft[train] == 0;
        barred[train] = false;
        if (Codes.isBeforeMap(state)) {
            // A ready train claims its start even in the step in which it breaks down.
            boolean starts = state == READY_TO_DEPART
                    ? Codes.isMove(action)
                    : state == MALFUNCTION_OFF_MAP
                            && inOrder
                            && action != NOTHING
                            && step >= compiled.earliestDeparture[train];
            if (starts && motion.destination(train, node, action) != NONE) {
                claimUnlessBarred(train, NONE, node, step);
            }
            return;
        }
        newSpeed[train] = motion.speedAfter(train, state, trains.speed[train], node, action, step);
        if (inOrder && reachesExit(train) && (state == MOVING || Codes.isMove(action))) {
            claimUnlessBarred(
                    train, node, trains.wrongTurns.lead(train, motion.destination(train, node, action)), step);
        }
    }

    private void claimUnlessBarred(int train, int from, int to, int step) {
        if (trains.barriers.bar(from, to, step)) {
            barred[train] = true;
        } else {
            claims.add(train, from == NONE ? NONE : compiled.resource[from], compiled.resource[to]);
        }
    }

    private boolean reachesExit(int train) {
        return trains.distance[train] + newSpeed[train] >= motion.unit[train];
    }

    private void advance(int train, int step, int action) {
        int before = trains.state[train];
        int node = trains.node[train];
        int next = trains.wrongTurns.led(train, motion.destination(train, node, action));
        boolean offMap = Codes.isBeforeMap(before);
        boolean broken = trains.malfunctionLeft[train] > 0;
        boolean granted = claims.holds(train) && !broken;
        boolean allowed = next != NONE && (granted || (!offMap && !reachesExit(train)));
        boolean arrives =
                granted && Codes.isMove(offMap ? action : FORWARD) && compiled.isTarget(train, offMap ? node : next);
        int signals = (broken ? IN_MALFUNCTION : MALFUNCTION_COUNTER_COMPLETE)
                | (step >= compiled.earliestDeparture[train] ? EARLIEST_DEPARTURE_REACHED : 0)
                | (action == STOP && (offMap ? allowed : newSpeed[train] == 0) ? STOP_ACTION_GIVEN : 0)
                | (allowed && Codes.isMove(action) ? VALID_MOVEMENT_ACTION_GIVEN : 0)
                | (arrives ? TARGET_REACHED : 0)
                | (!allowed && !offMap ? MOVEMENT_CONFLICT : 0);
        int after = arrives ? DONE : StateMachine.next(before, signals);
        int reason = after == MOVING || after == DONE ? 0 : waitReason(train, before, after, action, next);
        int meant = before == WAITING
                ? NOTHING
                : next == NONE ? STOP : Codes.isMove(action) ? compiled.steering.meaning(node, action) : action;
        trains.noteOutcome(train, action, meant, signals, reason, reason == BLOCKED ? claims.blocker(train) : NONE);
        trains.state[train] = after;
        // A train that was allowed to move on halts only because it was told to.
        if (after == STOPPED && before == MOVING) {
            ledger.chargeHalt(train, allowed);
        }
        if (!Codes.isBeforeMap(after)) {
            move(train, before, granted ? (offMap ? node : next) : NONE, step);
        }
    }

    private void move(int train, int before, int entered, int step) {
        int after = trains.state[train];
        if (entered != NONE) {
            enter(train, entered, step);
        }
        if (Codes.isBeforeMap(before)) {
            trains.departure[train] = step;
        } else if (after == MOVING || after == DONE) {
            trains.speed[train] = newSpeed[train];
            trains.distance[train] += newSpeed[train] - (entered == NONE ? 0 : motion.unit[train]);
            trains.speedCounter[train] =
                    entered == NONE ? Math.min(RowLayout.MAX_COUNTER, trains.speedCounter[train] + 1) : 0;
        }
        if (after == DONE) {
            trains.arrival[train] = step;
            trains.arrived++;
            ledger.chargeArrival(train, step);
        } else if (after != MOVING) {

            if (after == STOPPED && compiled.platforms[train].length > 0) {
                calls.halt(train);
            }
            trains.speed[train] = 0;
        }
    }

    private void enter(int train, int node, int step) {
        // A follower with a lower number may be in the old cell already.
        if (trains.occupant[compiled.resource[trains.node[train]]] == train) {
            trains.occupant[compiled.resource[trains.node[train]]] = NONE;
        }
        boolean stays = trains.state[train] != DONE || stayAtTarget;
        trains.node[train] = node;
        if (stays) {
            trains.occupant[compiled.resource[node]] = train;
        }
        if (compiled.platforms[train].length > 0) {
            calls.leave(train, step);
            if (stays) {
                calls.enter(train, node, step);
            }
        }
    }

    private int waitReason(int train, int before, int after, int action, int next) {
        if (trains.malfunctionLeft[train] > 0) {
            return BROKEN_DOWN;
        }
        if (before == WAITING || after == WAITING) {
            return TOO_EARLY;
        }
        if (barred[train] && (action != STOP || !Codes.isBeforeMap(before))) {
            return TRACK_CLOSED;
        }
        if (action == STOP && (Codes.isBeforeMap(before) || !claims.failed(train))) {
            return TOLD_TO_STOP;
        }
        return claims.failed(train)
                ? BLOCKED
                : next == NONE && (before == MOVING || action != NOTHING) ? IMPOSSIBLE_ACTION : NO_MOVE_GIVEN;
    }
}
