package org.flatland4j.analysis.internal.frames;

import java.util.List;
import java.util.OptionalInt;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.sim.internal.Simulation;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

/** The frames with a row for each start, stop and target. */
public final class CallFrames {
    private CallFrames() {}

    /** The timetable. */
    public static Table planned(ScenarioSpec spec) {
        return frame(Call.planned(spec))
                .optionalInts(
                        "dwell",
                        call -> call.kind() == Call.Kind.STOP
                                ? OptionalInt.of(call.train()
                                        .stops()
                                        .get(call.number() - 1)
                                        .dwell())
                                : OptionalInt.empty())
                .table(spec);
    }

    /** The timetable beside what happened. */
    public static Table actual(Simulation simulation) {
        return actual(Call.actual(simulation), simulation.spec(), simulation.time());
    }

    /** The calls of a scenario's episode, which has reached a step. */
    public static Table actual(List<Call> calls, ScenarioSpec spec, int time) {
        Table table = frame(calls)
                .optionalInts("arrival", Call::arrival)
                .optionalInts("departure", Call::departure)
                .flags("served", Call::served)
                .optionalInts("stepsLate", Call::stepsLate)
                .table();
        return ClockColumns.add(
                table.addColumns(IntColumn.create("stepsLateAtLeast", Call.lateAtLeast(calls, time))), spec);
    }

    private static Frame<Call> frame(List<Call> calls) {
        return Frame.of("Calls", calls)
                .ints("train", call -> call.train().number())
                .texts("name", call -> call.train().name())
                .ints("call", Call::number)
                .texts("kind", Call::kind)
                .texts("station", Call::station)
                .optionalInts("latestArrival", Call::latestArrival)
                .optionalInts("earliestDeparture", Call::earliestDeparture);
    }
}
