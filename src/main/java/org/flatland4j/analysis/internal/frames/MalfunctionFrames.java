package org.flatland4j.analysis.internal.frames;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.flatland4j.rail.internal.Network;
import org.flatland4j.rail.internal.RailIndex;
import org.flatland4j.scenario.MalfunctionKind;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.scenario.internal.malfunctions.MalfunctionModel;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.sim.internal.effects.Malfunction;
import tech.tablesaw.api.Table;

/** The frame with a row for each malfunction. */
public final class MalfunctionFrames {
    private MalfunctionFrames() {}

    /** That of an episode. */
    public static Table of(Simulation simulation) {
        return of(simulation.malfunctions(), simulation.spec(), simulation.time());
    }

    /** That of the malfunctions of a scenario's episode, which has reached a step. */
    public static Table of(List<Malfunction> log, ScenarioSpec spec, int time) {
        RailIndex index = Network.of(spec.rails()).index();
        // A malfunction is cut short by the next one of its train, or by the end.
        int[] served = new int[log.size()];
        int[] end = new int[spec.trainCount()];
        Arrays.fill(end, time + 1);
        for (int i = log.size() - 1; i >= 0; i--) {
            Malfunction malfunction = log.get(i);
            served[i] = Math.min(malfunction.duration(), end[malfunction.train()] - malfunction.start());
            end[malfunction.train()] = malfunction.start();
        }
        Frame<Integer> frame = numbered("Malfunctions", log, spec)
                .ints("stepsServed", i -> served[i])
                .flags("onMap", i -> log.get(i).onMap())
                .optionalInts(
                        "row",
                        i -> log.get(i).onMap()
                                ? OptionalInt.of(index.row(log.get(i).node()))
                                : OptionalInt.empty())
                .optionalInts(
                        "col",
                        i -> log.get(i).onMap()
                                ? OptionalInt.of(index.col(log.get(i).node()))
                                : OptionalInt.empty())
                .flags("scripted", i -> log.get(i).kind() == MalfunctionKind.SCRIPTED)
                .texts("kind", i -> log.get(i).kind());
        return (MalfunctionModel.of(spec.malfunctions()).causes.isEmpty()
                        ? frame
                        : frame.texts("cause", i -> log.get(i).cause()))
                .table(spec);
    }

    /** The columns that say which malfunction a row is about. */
    public static Frame<Integer> numbered(String name, List<Malfunction> log, ScenarioSpec spec) {
        return Frame.of(name, IntStream.range(0, log.size()).boxed().toList())
                .ints("malfunction", i -> i)
                .ints("train", i -> log.get(i).train())
                .texts("name", i -> spec.train(log.get(i).train()).name())
                .ints("start", i -> log.get(i).start())
                .ints("duration", i -> log.get(i).duration());
    }
}
