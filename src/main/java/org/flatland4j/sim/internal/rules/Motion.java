package org.flatland4j.sim.internal.rules;

import java.math.BigInteger;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.sim.internal.Calls;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.TrainArrays;
import org.flatland4j.sim.internal.record.StepRows;
import org.flatland4j.sim.internal.scoring.Ledger;
import org.flatland4j.sim.internal.track.SpeedLimits;

/**
 * How the trains of a scenario move under its rule set. It never changes. Each train's speeds and distances are whole
 * numbers of a unit of its own, so that they are exact.
 */
public abstract class Motion {
    /** Per train, the length of a cell. */
    public final long[] unit;

    /** Per train, its top speed. */
    public final long[] top;

    /** Per train, the speed that it loses in a step of braking. */
    public final long[] braking;

    /** The speed limits. */
    public final SpeedLimits limits;

    final ClosedTrack closed;

    Motion(ScenarioSpec spec, long[] unit, long[] top, long[] braking) {
        closed = new ClosedTrack(spec);
        limits = new SpeedLimits(spec);
        this.unit = unit;
        this.top = top;
        this.braking = braking;
    }

    /** The step for one episode, which works on these arrays and charges to this ledger. */
    public abstract Step newStep(CompiledScenario compiled, TrainArrays trains, Calls calls, Ledger ledger);

    /** The speed that a train has, or will have once it moves. */
    public abstract long speed(TrainArrays trains, int train);

    /** How far a train has come in its cell. */
    public abstract long distance(TrainArrays trains, int train);

    /** The node to which an action leads a train from a node, or NONE. */
    public abstract int destination(int train, int node, int action);

    /** The speed that an action gives a train in this state, at this speed and node, in a step. */
    public abstract long speedAfter(int train, int state, long speed, int node, int action, int step);

    /** A train's top speed in a node and step, which a speed limit can lower. */
    public abstract long topIn(int train, int node, int step);

    /** The length of a node's cell for a train in a step. Where speeds cannot change, a speed limit makes the cell longer. */
    public abstract long lengthOf(int train, int node, int step);

    /** The node that the train of a single row would claim in the next step under an action, or NONE. */
    public abstract int wouldEnter(int train, StepRows row, int action);

    /** Whether the next action of a train on the map matters, given the train's row among some rows. */
    public abstract boolean needsAction(StepRows rows, int row);

    /** The steps that a train on the map loses after a repair, before it runs again. */
    public abstract int restartSteps(TrainArrays trains, int train);

    /** Whether a train on the map would leave its cell in a step at its top speed. */
    public final boolean isAtExit(TrainArrays trains, int train) {
        return isAtExit(train, trains.node[train], distance(trains, train), trains.time + 1);
    }

    /** Whether a train that has come so far in a node would leave it in a step at its top speed. */
    public final boolean isAtExit(int train, int node, long distance, int step) {
        return limits.exist()
                ? distance + topIn(train, node, step) >= lengthOf(train, node, step)
                : distance + top[train] >= unit[train];
    }

    /** The fewest steps in which a train on the map leaves its cell, if it runs on from the next step. */
    public final int stepsToExit(TrainArrays trains, int train) {
        if (!limits.exist()) {
            return (int) Math.max(1, steps(train, 1, distance(trains, train)));
        }
        return stepsThrough(
                train, trains.node[train], distance(trains, train), trains.time + 1 + trains.malfunctionLeft[train]);
    }

    /** How many steps more than usual a speed limit makes a train spend in a node that it enters in a step. */
    public final int stepsLostToLimit(int train, int node, int entering) {
        return limits.exist() ? stepsThrough(train, node, 0, entering + 1) - (int) steps(train, 1, 0) : 0;
    }

    private int stepsThrough(int train, int node, long covered, int firstStep) {
        int step = firstStep;
        for (long distance = covered; !isAtExit(train, node, distance, step); step++) {
            distance += topIn(train, node, step);
        }
        return step - firstStep + 1;
    }

    /** Whether a node, which may be NONE, is on track that is closed to a train's kind. */
    public final boolean isClosedTo(int train, int node) {
        return closed.bars(train, node);
    }

    /** The speed that a train has after its first step from a standstill. */
    public abstract long firstSpeed(int train);

    /** Whether a train can halt from its top speed in one step. */
    public final boolean haltsAtOnce(int train) {
        return braking[train] >= top[train];
    }

    /** The steps that a train needs at its top speed for so many cells, minus a distance already covered. */
    public final long steps(int train, int cells, long covered) {
        if (unit[train] <= Integer.MAX_VALUE) {
            return (cells * unit[train] - covered + top[train] - 1) / top[train];
        }
        return BigInteger.valueOf(cells)
                .multiply(BigInteger.valueOf(unit[train]))
                .add(BigInteger.valueOf(top[train] - 1 - covered))
                .divide(BigInteger.valueOf(top[train]))
                .longValue();
    }
}
