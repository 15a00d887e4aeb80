package org.flatland4j.sim.internal;

import static org.flatland4j.sim.internal.Codes.DONE;
import static org.flatland4j.sim.internal.Codes.NONE;

import java.util.Arrays;
import java.util.List;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.scenario.internal.SavedState;
import org.flatland4j.sim.internal.record.RowLayout;
import org.flatland4j.sim.internal.rules.Motion;
import org.flatland4j.sim.internal.track.Barriers;
import org.flatland4j.sim.internal.track.WrongTurns;

/** The changing state of all trains, with one entry per train in each array but {@link #occupant}. */
public final class TrainArrays {
    /** Cell and heading: the start before a train enters the map, and the target after it has left. */
    public final int[] node;

    public final int[] state;
    public final int[] speedCounter;
    public final int[] storedMove;
    public final int[] malfunctionLeft;
    public final int[] malfunctionCount;
    /** The steps of entering the map and of arriving; 0 until then. */
    public final int[] departure;

    public final int[] arrival;
    /** What happened in the last step, as {@link #noteOutcome} packs it. */
    public final int[] outcome;

    /** Why the train waited in the last step, as a code of {@link Codes}; 0 if it did not. */
    public final int[] waitReason;

    /** Where speeds are variable, the speed and the distance into the cell, in the train's unit. */
    public final long[] speed;

    public final long[] distance;
    /** Per rail cell: the train in it, or {@code NONE}. */
    public final int[] occupant;

    public int arrived;

    /** The last step that was taken. */
    public int time;

    /** The track that trains cannot enter, as far as that is known. */
    public final Barriers barriers;

    /** Whoever changes a train between two steps must wake it. A copy begins with all trains awake. */
    public final Agenda agenda;

    /** What unreliable switches do. */
    public final WrongTurns wrongTurns;

    /** Per train, the one to which it is coupled, or NONE. It is empty in a scenario in which none can be. */
    public final int[] hauler;

    private final CompiledScenario compiled;

    TrainArrays(CompiledScenario compiled, long seed) {
        int trains = compiled.trainCount;
        this.compiled = compiled;
        wrongTurns = new WrongTurns(compiled, this, seed);
        hauler = new int[compiled.shared.exist() || compiled.wagons.length > 0 ? trains : 0];
        Arrays.fill(hauler, NONE);
        agenda = new Agenda(compiled);
        time = compiled.firstStep;
        barriers = new Barriers(compiled);
        node = compiled.startNode.clone();
        state = new int[trains];
        speedCounter = new int[trains];
        storedMove = new int[trains];
        malfunctionLeft = new int[trains];
        malfunctionCount = new int[trains];
        departure = new int[trains];
        arrival = new int[trains];
        outcome = new int[trains];
        waitReason = new int[trains];
        occupant = new int[compiled.resourceCount];
        Arrays.fill(occupant, NONE);
        speed = compiled.ruleSet.hasVariableSpeed() ? compiled.motion.top.clone() : new long[0];
        distance = new long[speed.length];
        List<SavedState.Entry> saved =
                compiled.spec.savedState().map(SavedState::trains).orElse(List.of());
        for (int train = 0; compiled.ruleSet.resumesSavedState() && train < Math.min(trains, saved.size()); train++) {
            restore(compiled, compiled.motion, train, saved.get(train));
        }
    }

    private void restore(CompiledScenario compiled, Motion motion, int train, SavedState.Entry saved) {
        state[train] = saved.state();
        node[train] = compiled.index.node(saved.at().cell(), saved.at().heading());
        speed[train] = saved.speed().in(motion.unit[train]);
        distance[train] = saved.distance().in(motion.unit[train]);
        boolean onMap = saved.state() == DONE ? compiled.spec.staysAtTarget() : !Codes.isBeforeMap(saved.state());
        if (node[train] == NONE
                || speed[train] > motion.top[train]
                || distance[train] == motion.unit[train]
                || (onMap && occupant[compiled.resource[node[train]]] != NONE)) {
            throw new FlatlandException(
                    "Train " + Text.quote(compiled.spec.train(train).name()) + " cannot go on from its saved state at "
                            + saved.at() + ".",
                    "It needs a free cell with track, and at most its top speed. Restore the rails, or spawn the trains anew.");
        }
        if (onMap) {
            occupant[compiled.resource[node[train]]] = train;
        }
        speedCounter[train] = (int) Math.min(RowLayout.MAX_COUNTER, distance[train] / motion.top[train]);
        malfunctionLeft[train] = saved.malfunctionLeft();
        malfunctionCount[train] = saved.malfunctions();
        // A snapshot does not tell when a train departed, only that it had by then.
        departure[train] =
                Codes.isBeforeMap(saved.state()) ? 0 : saved.state() == DONE ? saved.arrival() : compiled.firstStep;
        arrival[train] = saved.arrival();
        arrived += saved.state() == DONE ? 1 : 0;
    }

    TrainArrays(CompiledScenario compiled, TrainArrays original) {
        this.compiled = compiled;
        wrongTurns = new WrongTurns(original.wrongTurns, this);
        hauler = original.hauler.clone();
        agenda = new Agenda(compiled);
        time = original.time;
        barriers = new Barriers(original.barriers);
        node = original.node.clone();
        state = original.state.clone();
        speedCounter = original.speedCounter.clone();
        storedMove = original.storedMove.clone();
        malfunctionLeft = original.malfunctionLeft.clone();
        malfunctionCount = original.malfunctionCount.clone();
        departure = original.departure.clone();
        arrival = original.arrival.clone();
        outcome = original.outcome.clone();
        waitReason = original.waitReason.clone();
        occupant = original.occupant.clone();
        arrived = original.arrived;
        speed = original.speed.clone();
        distance = original.distance.clone();
    }

    /** Notes what a train was told in this step, what that meant, its state signals, and why and for whom it waited. */
    public void noteOutcome(int train, int given, int effective, int signals, int reason, int blocker) {
        outcome[train] = RowLayout.outcome(given, effective, signals, blocker);
        waitReason[train] = reason;
    }

    /** Whether a train goes on waiting for its departure time, whatever it is told. One with a stored move is left out, since it claims its start. */
    public boolean isStillEarly(int train) {
        return state[train] == Codes.WAITING && storedMove[train] == Codes.NOTHING && agenda.wasResting(train);
    }

    /** Takes the step of a train that is still early, in which only its given action changes. */
    public void keepWaiting(int train, int given) {
        outcome[train] = RowLayout.withGiven(outcome[train], given);
        agenda.rest(train, given);
    }

    /** Whether a train moves only as another does: it is a wagon, or is coupled. */
    public boolean isPassive(int train) {
        return hauler.length > 0 && (hauler[train] != NONE || compiled.isWagon(train));
    }

    /** Whether a train counts against the capacity of its cell. */
    public boolean takesRoom(int train) {
        return !isPassive(train)
                && (state[train] == DONE ? compiled.spec.staysAtTarget() : !Codes.isBeforeMap(state[train]));
    }
}
