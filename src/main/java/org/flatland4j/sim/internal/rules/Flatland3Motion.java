package org.flatland4j.sim.internal.rules;

import static org.flatland4j.sim.internal.Codes.DONE;
import static org.flatland4j.sim.internal.Codes.FORWARD;
import static org.flatland4j.sim.internal.Codes.MALFUNCTION;
import static org.flatland4j.sim.internal.Codes.MOVING;
import static org.flatland4j.sim.internal.Codes.NONE;
import static org.flatland4j.sim.internal.Codes.NOTHING;
import static org.flatland4j.sim.internal.Codes.STOP;
import static org.flatland4j.sim.internal.Codes.WAITING;

import org.flatland4j.scenario.ScheduledTrain;
import org.flatland4j.scenario.internal.Ratio;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.sim.internal.Calls;
import org.flatland4j.sim.internal.Codes;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.TrainArrays;
import org.flatland4j.sim.internal.record.StepRows;
import org.flatland4j.sim.internal.scoring.Ledger;

/** Flatland 3's motion. A train spends a whole number of steps in a cell, so its unit is the way that it covers in one. */
public final class Flatland3Motion extends Motion {
    private final Steering steering;

    /** The motion of a scenario's trains on its rails. */
    public Flatland3Motion(ScenarioSpec spec, Steering steering) {
        super(
                spec,
                spec.trains().stream().mapToLong(ScheduledTrain::stepsPerCell).toArray(),
                ones(spec),
                ones(spec));
        this.steering = steering;
    }

    private static long[] ones(ScenarioSpec spec) {
        return spec.trains().stream().mapToLong(train -> 1).toArray();
    }

    @Override
    public Step newStep(CompiledScenario compiled, TrainArrays trains, Calls calls, Ledger ledger) {
        return new Flatland3Step(compiled, this, trains);
    }

    @Override
    public long speed(TrainArrays trains, int train) {
        return 1;
    }

    @Override
    public long distance(TrainArrays trains, int train) {
        return trains.speedCounter[train];
    }

    /** The move that is really made: stop if the track lacks it, or is closed to the train. */
    int meaning(int train, int node, int move) {
        return closed.exists() && closed.bars(train, steering.destination(node, move))
                ? STOP
                : steering.meaning(node, move);
    }

    @Override
    public int destination(int train, int node, int action) {
        return meaning(train, node, action) == STOP ? NONE : steering.destination(node, action);
    }

    @Override
    public long speedAfter(int train, int state, long speed, int node, int action, int step) {
        return destination(train, node, action == NOTHING && state == MOVING ? FORWARD : action) == NONE ? 0 : 1;
    }

    @Override
    public int wouldEnter(int train, StepRows row, int action) {
        int state = row.state(0).ordinal();
        int node = row.node(0);
        int stored = row.storedMove(0);
        int meant = action != NOTHING ? action : state == MOVING ? FORWARD : stored;
        boolean moves = destination(train, node, meant) != NONE;
        if (state == DONE || state == WAITING || row.malfunctionLeft(0) > 0) {
            return NONE;
        }
        if (Codes.isBeforeMap(state)) {
            return moves || stored != NOTHING ? node : NONE;
        }
        return moves && row.isAtExit(0) ? steering.destination(node, stored == NOTHING ? meant : stored) : NONE;
    }

    @Override
    public boolean needsAction(StepRows rows, int row) {
        return rows.speedCounter(row) == 0;
    }

    @Override
    public int restartSteps(TrainArrays trains, int train) {
        boolean broken = trains.state[train] == MALFUNCTION || trains.malfunctionLeft[train] > 0;
        return broken && !isAtExit(trains, train) ? 1 : 0;
    }

    @Override
    public long topIn(int train, int node, int step) {
        return 1;
    }

    @Override
    public long lengthOf(int train, int node, int step) {
        Ratio limit = limits.at(node, step);
        return limit == null ? unit[train] : Math.max(unit[train], limit.denominator() / limit.numerator());
    }

    @Override
    public long firstSpeed(int train) {
        return 1;
    }
}
