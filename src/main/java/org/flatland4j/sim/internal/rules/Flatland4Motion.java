package org.flatland4j.sim.internal.rules;

import static org.flatland4j.sim.internal.Codes.BACK;
import static org.flatland4j.sim.internal.Codes.DONE;
import static org.flatland4j.sim.internal.Codes.FORWARD;
import static org.flatland4j.sim.internal.Codes.MOVING;
import static org.flatland4j.sim.internal.Codes.NONE;
import static org.flatland4j.sim.internal.Codes.STOP;
import static org.flatland4j.sim.internal.Codes.WAITING;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.Stream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.rail.internal.Bits;
import org.flatland4j.rail.internal.Network;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.rail.internal.RailIndex;
import org.flatland4j.scenario.ScheduledTrain;
import org.flatland4j.scenario.internal.Ratio;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.sim.internal.Calls;
import org.flatland4j.sim.internal.Codes;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.TrainArrays;
import org.flatland4j.sim.internal.record.StepRows;
import org.flatland4j.sim.internal.scoring.Ledger;
import org.flatland4j.sim.internal.track.SpeedLimits;

/** Flatland 4's motion, with exact speeds, acceleration and braking. */
public final class Flatland4Motion extends Motion {
    private final long[] acceleration;
    private final Steering steering;
    private final MoveTable destinations;

    /** The motion of a scenario's trains on its rails. */
    public Flatland4Motion(ScenarioSpec spec, Steering steering) {
        this(spec, steering, units(spec));
    }

    private Flatland4Motion(ScenarioSpec spec, Steering steering, long[] unit) {
        super(
                spec,
                unit,
                spec.trains().stream()
                        .mapToLong(train -> Ratio.speedOf(train).in(unit[train.number()]))
                        .toArray(),
                inUnits(spec.rules().braking(), unit));
        this.steering = steering;
        acceleration = inUnits(spec.rules().acceleration(), unit);

        RailIndex index = Network.of(spec.rails()).index();
        boolean maze = spec.rails().isMaze();
        IntBinaryOperator destination = (node, action) -> {
            int side = Nodes.turned(node, Codes.isMove(action) ? action - FORWARD : 0);
            int next = maze || action == BACK
                    ? steering.destination(node, action)
                    : index.exitCount(node) > 1 && Bits.allows(index.bits(node), Nodes.heading(node), side)
                            ? index.successor(node, side)
                            : steering.destination(node, FORWARD);
            return next != NONE && index.exitCount(next) > 0 ? next : NONE;
        };
        destinations = new MoveTable(index.nodeCount(), destination, (node, action) -> FORWARD);
    }

    private static long[] inUnits(double cellsPerStep, long[] unit) {
        return Arrays.stream(unit).map(Ratio.of(cellsPerStep)::in).toArray();
    }

    private static long[] units(ScenarioSpec spec) {
        List<Ratio> shared = new ArrayList<>(new SpeedLimits(spec).speeds());
        shared.add(Ratio.of(spec.rules().acceleration()));
        shared.add(Ratio.of(spec.rules().braking()));
        return spec.trains().stream()
                .mapToLong(train -> unit(spec, train, shared))
                .toArray();
    }

    private static long unit(ScenarioSpec spec, ScheduledTrain train, List<Ratio> shared) {
        Stream<Ratio> saved = spec.savedState().stream()
                .filter(state -> train.number() < state.trains().size())
                .map(state -> state.trains().get(train.number()))
                .flatMap(entry -> Stream.of(entry.speed(), entry.distance()));
        BigInteger unit = Stream.concat(Stream.concat(Stream.of(Ratio.speedOf(train)), shared.stream()), saved)
                .map(ratio -> BigInteger.valueOf(ratio.denominator()))
                .reduce(BigInteger.ONE, (a, b) -> a.divide(a.gcd(b)).multiply(b));
        if (unit.bitLength() > Long.SIZE - 2) {
            throw new FlatlandException(
                    "The speeds of train " + Text.quote(train.name()) + " have too many digits to be kept exact.",
                    "Give its speed as a fraction, such as speed(2, 3).");
        }
        return unit.longValue();
    }

    @Override
    public Step newStep(CompiledScenario compiled, TrainArrays trains, Calls calls, Ledger ledger) {
        return new Flatland4Step(compiled, this, trains, calls, ledger);
    }

    @Override
    public long speed(TrainArrays trains, int train) {
        return trains.speed[train];
    }

    @Override
    public long distance(TrainArrays trains, int train) {
        return trains.distance[train];
    }

    /** On rails, an action that is no move leads straight on. */
    @Override
    public int destination(int train, int node, int action) {
        int next = destinations.destination(node, action);
        return closed.bars(train, next) ? NONE : next;
    }

    /** A moving train gains speed only when told forward on a straight. A speed limit slows it at once. */
    @Override
    public long speedAfter(int train, int state, long speed, int node, int action, int step) {
        int next = destination(train, node, action);
        if (next == NONE) {
            return 0;
        }
        boolean gains = (action == FORWARD && ((next ^ node) & 1) == 0) || (state != MOVING && Codes.isMove(action));
        long after = gains
                ? Math.min(top[train], speed + acceleration[train])
                : action == STOP ? Math.max(0, speed - braking[train]) : speed;
        return limits.exist() ? Math.min(after, topIn(train, node, step)) : after;
    }

    @Override
    public int wouldEnter(int train, StepRows row, int action) {
        int state = row.state(0).ordinal();
        int node = row.node(0);
        if (state == DONE || state == WAITING || row.malfunctionLeft(0) > 0) {
            return NONE;
        }
        if (Codes.isBeforeMap(state)) {
            int next = steering.destination(node, action);
            return next != NONE && !closed.bars(train, next) ? node : NONE;
        }
        boolean leaves = (state == MOVING || Codes.isMove(action))
                && row.distanceUnits(0) + speedAfter(train, state, row.speedUnits(0), node, action, row.step() + 1)
                        >= unit[train];
        return leaves ? destination(train, node, action) : NONE;
    }

    @Override
    public boolean needsAction(StepRows rows, int row) {
        return rows.isAtExit(row);
    }

    @Override
    public int restartSteps(TrainArrays trains, int train) {
        return 0;
    }

    @Override
    public long topIn(int train, int node, int step) {
        Ratio limit = limits.at(node, step);
        return limit == null ? top[train] : Math.min(top[train], limit.in(unit[train]));
    }

    @Override
    public long lengthOf(int train, int node, int step) {
        return unit[train];
    }

    @Override
    public long firstSpeed(int train) {
        return Math.min(top[train], acceleration[train]);
    }
}
