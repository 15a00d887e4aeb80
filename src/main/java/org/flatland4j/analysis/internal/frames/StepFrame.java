package org.flatland4j.analysis.internal.frames;

import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Memory;
import org.flatland4j.base.internal.Text;
import org.flatland4j.rail.internal.RailIndex;
import org.flatland4j.scenario.ScheduledTrain;
import org.flatland4j.sim.WaitReason;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.sim.internal.record.StepRows;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.numbers.IntColumnType;

/** The frame with a row per train and step. */
public final class StepFrame {
    /** About 1.5 GB of memory. */
    private static final int MAX_ROWS = 25_000_000;

    private static final int BYTES_PER_ROW = 60;

    private static final int MISSING = IntColumnType.missingValueIndicator();

    private final Simulation simulation;
    private final IntColumn step = IntColumn.create("step");
    private final IntColumn train = IntColumn.create("train");
    private final StringColumn name = StringColumn.create("name");
    private final IntColumn row = IntColumn.create("row");
    private final IntColumn col = IntColumn.create("col");
    private final StringColumn heading = StringColumn.create("heading");
    private final StringColumn state = StringColumn.create("state");
    private final StringColumn action = StringColumn.create("action");
    private final StringColumn effectiveAction = StringColumn.create("effectiveAction");
    private final IntColumn speedCounter = IntColumn.create("speedCounter");
    private final DoubleColumn speed = DecimalColumn.of("speed");
    private final DoubleColumn distanceInCell = DecimalColumn.of("distanceInCell");
    private final IntColumn malfunctionLeft = IntColumn.create("malfunctionLeft");
    private final DoubleColumn reward = DecimalColumn.of("reward");
    private final StringColumn waitReason = StringColumn.create("waitReason");
    private final IntColumn blockedBy = IntColumn.create("blockedBy");
    private final BooleanColumn actionRequired = BooleanColumn.create("actionRequired");

    private final BooleanColumn deadlocked = BooleanColumn.create("deadlocked");

    private final IntColumn coupledTo = IntColumn.create("coupledTo");

    private StepFrame(Simulation simulation) {
        this.simulation = simulation;
    }

    /** The rows of the steps from first to last. */
    public static Table of(Simulation simulation, int first, int last) {
        long rows = (last - first + 1L) * simulation.compiled().trainCount;
        if (rows > MAX_ROWS) {
            throw new FlatlandException(
                    "The frame would have " + Text.grouped(rows) + " rows, and the limit is " + Text.grouped(MAX_ROWS)
                            + ".",
                    "Take it in parts, with steps(first, last).");
        }
        Memory.require(
                rows * BYTES_PER_ROW,
                "A frame of " + Text.grouped(rows) + " rows",
                "Take it in parts with steps(first, last)");
        StepFrame frame = new StepFrame(simulation);
        if (simulation.time() > simulation.compiled().firstStep) {
            simulation.recording().replay(first, last, frame::add);
        }
        return ClockColumns.add(
                simulation.couplings().exist() ? frame.table().addColumns(frame.coupledTo) : frame.table(),
                simulation.spec());
    }

    /** Every recorded step from 1 on. */
    public static Table of(Simulation simulation) {
        return of(simulation, Math.min(simulation.firstStep(), simulation.time()) + 1, simulation.time());
    }

    private void add(StepRows rows, int time) {
        RailIndex index = simulation.compiled().index;
        for (ScheduledTrain scheduled : simulation.spec().trains()) {
            int number = scheduled.number();
            WaitReason reason = rows.waitReason(number);
            step.append(time);
            train.append(number);
            name.append(scheduled.name());
            row.append(rows.isOnMap(number) ? index.row(rows.node(number)) : MISSING);
            col.append(rows.isOnMap(number) ? index.col(rows.node(number)) : MISSING);
            heading.append(rows.heading(number).name());
            state.append(rows.state(number).name());
            action.append(rows.action(number).name());
            effectiveAction.append(rows.effectiveAction(number).name());
            speedCounter.append(rows.speedCounter(number));
            malfunctionLeft.append(rows.malfunctionLeft(number));
            reward.append(rows.reward(number));
            waitReason.append(reason == null ? "" : reason.name());
            blockedBy.append(rows.blocker(number) < 0 ? MISSING : rows.blocker(number));
            if (simulation.couplings().exist()) {
                coupledTo.append(rows.hauler(number) < 0 ? MISSING : rows.hauler(number));
            }
            actionRequired.append(rows.isActionRequired(number));
            speed.append(rows.speed(number));
            distanceInCell.append(rows.distanceInCell(number));
            deadlocked.append(simulation.deadlocks().since(number) <= time);
        }
    }

    private Table table() {
        return Table.create(
                "Steps",
                step,
                train,
                name,
                row,
                col,
                heading,
                state,
                action,
                effectiveAction,
                speedCounter,
                malfunctionLeft,
                reward,
                waitReason,
                blockedBy,
                actionRequired,
                deadlocked,
                speed,
                distanceInCell);
    }
}
