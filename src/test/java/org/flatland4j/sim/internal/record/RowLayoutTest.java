package org.flatland4j.sim.internal.record;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import org.flatland4j.Fixtures;
import org.flatland4j.Flatland;
import org.flatland4j.base.internal.Facades;
import org.flatland4j.rail.internal.GridSize;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.scenario.internal.TrainOrder;
import org.flatland4j.scenario.internal.malfunctions.MalfunctionModel;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.StateSignal;
import org.flatland4j.sim.TrainState;
import org.flatland4j.sim.WaitReason;
import org.flatland4j.sim.internal.Codes;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.sim.internal.TrainArrays;
import org.junit.jupiter.api.Test;

class RowLayoutTest {
    @Test
    void everyEnumAndLimitFitsItsBits() {
        assertThat(TrainState.values().length).isLessThanOrEqualTo(1 << RowLayout.STATE_BITS);
        assertThat(WaitReason.values().length).isLessThan(1 << RowLayout.REASON_BITS);
        assertThat(Action.values().length).isLessThanOrEqualTo(1 << RowLayout.ACTION_BITS);
        assertThat(StateSignal.values().length).isLessThanOrEqualTo(RowLayout.SIGNAL_BITS);
        assertThat(GridSize.MAX_RAIL_CELLS * Nodes.PER_CELL).isLessThanOrEqualTo(1 << RowLayout.NODE_BITS);
        assertThat(ScenarioSpec.MAX_TRAINS).isLessThan(1 << RowLayout.BLOCKER_BITS);
        assertThat(MalfunctionModel.MAX_DURATION + 1).isLessThan(1 << RowLayout.MALFUNCTION_BITS);
        assertThat((int) (1 / TrainOrder.MIN_SPEED)).isLessThanOrEqualTo(RowLayout.MAX_COUNTER);
        assertThat(RowLayout.MAX_COUNTER).isLessThan(1 << RowLayout.COUNTER_BITS);
    }

    private static int code(Enum<?> constant) throws ReflectiveOperationException {
        return Codes.class.getField(constant.name()).getInt(null);
    }

    @Test
    void theCodesMatchTheEnums() throws ReflectiveOperationException {
        for (Action action : Action.values()) {
            assertThat(code(action)).as("%s", action).isEqualTo(action.ordinal());
        }
        for (TrainState state : TrainState.values()) {
            assertThat(code(state)).as("%s", state).isEqualTo(state.ordinal());
        }
        for (WaitReason reason : WaitReason.values()) {
            assertThat(code(reason)).as("%s", reason).isEqualTo(reason.ordinal() + 1);
        }
        for (StateSignal signal : StateSignal.values()) {
            assertThat(code(signal)).as("%s", signal).isEqualTo(1 << signal.ordinal());
        }
    }

    @Test
    void fullFieldsDoNotSpillIntoEachOther() {
        TrainArrays trains = new Simulation(
                        new CompiledScenario(Facades.behind(Fixtures.line(3)
                                .spawn(Flatland.train().from(0, 0).to(0, 2)))),
                        0)
                .arrays();
        Random dice = new Random(1);
        IntUnaryOperator field = bits -> dice.nextBoolean() ? (1 << bits) - 1 : dice.nextInt(1 << bits);
        for (int round = 0; round < 200; round++) {
            trains.node[0] = field.applyAsInt(RowLayout.NODE_BITS);
            trains.state[0] = field.applyAsInt(RowLayout.STATE_BITS);
            trains.waitReason[0] = field.applyAsInt(RowLayout.REASON_BITS);
            trains.malfunctionLeft[0] = field.applyAsInt(RowLayout.MALFUNCTION_BITS);
            trains.storedMove[0] = field.applyAsInt(RowLayout.MOVE_BITS);
            trains.speedCounter[0] = field.applyAsInt(RowLayout.COUNTER_BITS);
            int given = field.applyAsInt(RowLayout.ACTION_BITS);
            int effective = field.applyAsInt(RowLayout.ACTION_BITS);
            int signals = field.applyAsInt(RowLayout.SIGNAL_BITS);
            int blocker = field.applyAsInt(RowLayout.BLOCKER_BITS) - 1;
            int place = RowLayout.place(trains, 0);
            int counters = RowLayout.counters(trains, 0);
            int outcome = RowLayout.outcome(given, effective, signals, blocker);

            assertThat(List.of(RowLayout.node(place), RowLayout.state(place), RowLayout.waitReason(place)))
                    .containsExactly(trains.node[0], trains.state[0], trains.waitReason[0]);
            assertThat(List.of(
                            RowLayout.malfunctionLeft(counters),
                            RowLayout.storedMove(counters),
                            RowLayout.speedCounter(counters)))
                    .containsExactly(trains.malfunctionLeft[0], trains.storedMove[0], trains.speedCounter[0]);
            assertThat(List.of(
                            RowLayout.givenAction(outcome),
                            RowLayout.effectiveAction(outcome),
                            RowLayout.signals(outcome),
                            RowLayout.blocker(outcome)))
                    .containsExactly(given, effective, signals, blocker);
        }
    }
}
