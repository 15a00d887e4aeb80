package org.flatland4j.sim.internal.rules;

import static org.flatland4j.sim.internal.Codes.BACK;
import static org.flatland4j.sim.internal.Codes.FORWARD;
import static org.flatland4j.sim.internal.Codes.MOVING;
import static org.flatland4j.sim.internal.Codes.NONE;
import static org.flatland4j.sim.internal.Codes.STOP;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntBinaryOperator;
import java.util.stream.Stream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.rail.internal.Bits;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.rail.internal.RailIndex;
import org.flatland4j.scenario.ScheduledTrain;
import org.flatland4j.scenario.internal.Ratio;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.sim.internal.Codes;
import org.flatland4j.sim.internal.CompiledScenario;

/** How trains move under the Flatland 4 rules. Each train's speeds and distances are whole numbers of its own unit, so that they are exact. */
public final class Kinematics {
    /** Per train, the length of a cell. */
    public final long[] unit;

    /** Per train, its top speed. */
    public final long[] top;

    /** Per train, the speed that it loses in a step of braking. */
    public final long[] braking;

    private final long[] acceleration;

    private final MoveTable destinations;

    private final BitSet[] closed;

    public Kinematics(ScenarioSpec spec, RailIndex index, Steering steering) {
        Ratio gain = Ratio.of(spec.rules().acceleration());
        Ratio loss = Ratio.of(spec.rules().braking());
        unit = spec.trains().stream()
                .mapToLong(train -> unit(spec, train, gain, loss))
                .toArray();
        top = spec.trains().stream()
                .mapToLong(train -> Ratio.speedOf(train).in(unit[train.number()]))
                .toArray();
        acceleration = Arrays.stream(unit).map(gain::in).toArray();
        braking = Arrays.stream(unit).map(loss::in).toArray();
        closed = CompiledScenario.closedCells(spec);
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

    private static long unit(ScenarioSpec spec, ScheduledTrain train, Ratio gain, Ratio loss) {
        Stream<Ratio> saved = spec.savedState().stream()
                .filter(state -> train.number() < state.trains().size())
                .map(state -> state.trains().get(train.number()))
                .flatMap(entry -> Stream.of(entry.speed(), entry.distance()));
        BigInteger unit = Stream.concat(Stream.of(Ratio.speedOf(train), gain, loss), saved)
                .map(ratio -> BigInteger.valueOf(ratio.denominator()))
                .reduce(BigInteger.ONE, (a, b) -> a.divide(a.gcd(b)).multiply(b));
        if (unit.bitLength() > Long.SIZE - 2) {
            throw new FlatlandException(
                    "The speeds of train " + Text.quote(train.name()) + " have too many digits to be kept exact.",
                    "Give its speed as a fraction, such as speed(2, 3).");
        }
        return unit.longValue();
    }

    /** Where an action leads from a node, or NONE. On rails, one that is no move leads straight on. */
    public int destination(int train, int node, int action) {
        int next = destinations.destination(node, action);
        return next != NONE && closed.length > 0 && closed[train].get(Nodes.cell(next)) ? NONE : next;
    }

    /** The speed that an action gives. A moving train gains speed only when told forward on a straight. */
    public long speedAfter(int train, int state, long speed, int node, int action) {
        int next = destination(train, node, action);
        if (next == NONE) {
            return 0;
        }
        boolean gains = (action == FORWARD && ((next ^ node) & 1) == 0) || (state != MOVING && Codes.isMove(action));
        return gains
                ? Math.min(top[train], speed + acceleration[train])
                : action == STOP ? Math.max(0, speed - braking[train]) : speed;
    }

    /** The steps that a train needs for so many cells, less a distance already covered, at its top speed. */
    public long steps(int train, int cells, long covered) {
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
