package org.flatland4j.analysis.internal.frames;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.flatland4j.base.internal.Parallel;
import org.flatland4j.base.internal.Progress;
import org.flatland4j.rail.internal.RailIndex;
import org.flatland4j.scenario.MalfunctionKind;
import org.flatland4j.scenario.internal.malfunctions.MalfunctionModel;
import org.flatland4j.sim.TrainStatus;
import org.flatland4j.sim.internal.Rerun;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.sim.internal.effects.Malfunction;
import tech.tablesaw.api.Table;

/** Tables of an episode's malfunctions and of what they cost. */
public final class MalfunctionFrames {
    private MalfunctionFrames() {}

    /** A row per breakdown. */
    public static Table of(Simulation simulation) {
        List<Malfunction> log = simulation.malfunctions();
        RailIndex index = simulation.compiled().index;
        int[] served = new int[log.size()];
        int[] end = new int[simulation.trainCount()];
        Arrays.fill(end, simulation.time() + 1);
        for (int i = log.size() - 1; i >= 0; i--) {
            Malfunction malfunction = log.get(i);
            served[i] = Math.min(malfunction.duration(), end[malfunction.train()] - malfunction.start());
            end[malfunction.train()] = malfunction.start();
        }
        Frame<Integer> frame = numbered("Malfunctions", simulation)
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
        boolean hasCauses =
                !MalfunctionModel.of(simulation.spec().malfunctions()).causes.isEmpty();
        return (hasCauses ? frame.texts("cause", i -> log.get(i).cause()) : frame).table(simulation.spec());
    }

    private static Frame<Integer> numbered(String name, Simulation simulation) {
        List<Malfunction> log = simulation.malfunctions();
        return Frame.of(name, IntStream.range(0, log.size()).boxed().toList())
                .ints("malfunction", i -> i)
                .ints("train", i -> log.get(i).train())
                .texts("name", i -> simulation.spec().train(log.get(i).train()).name())
                .ints("start", i -> log.get(i).start())
                .ints("duration", i -> log.get(i).duration());
    }

    /** A row per train, with how it fared in an episode and in another version of it. */
    public static Table difference(Simulation actual, Simulation changed) {
        return Frame.of("What if", actual.trains())
                .ints("train", TrainStatus::number)
                .texts("name", TrainStatus::name)
                .optionalInts("arrival", TrainStatus::arrival)
                .optionalInts("arrivalOtherwise", train -> changed.train(train.number())
                        .arrival())
                .optionalInts("arrivalChange", train -> train.arrival().stream()
                        .flatMap(step ->
                                changed.train(train.number()).arrival().stream().map(then -> then - step))
                        .findFirst())
                .doubles("reward", TrainStatus::totalReward)
                .doubles("rewardOtherwise", train -> changed.train(train.number())
                        .totalReward())
                .doubles("rewardChange", train -> changed.train(train.number()).totalReward() - train.totalReward())
                .table(actual.spec());
    }

    /** A row per breakdown with what would have been gained without it, the costliest first. */
    public static Table ranking(Rerun rerun, Progress progress) {
        Simulation actual = rerun.original();
        int count = actual.malfunctions().size();
        record Cost(double reward, int steps, int arrivals, int trains) {}
        List<Cost> costs = new ArrayList<>();
        Parallel.inOrder(count, Runtime.getRuntime().availableProcessors(), rerun::without, (without, number) -> {
            int[] before = actual.arrays().arrival;
            int[] then = without.arrays().arrival;
            costs.add(new Cost(
                    without.totalReward() - actual.totalReward(),
                    IntStream.range(0, before.length)
                            .filter(train -> before[train] > 0 && then[train] > 0)
                            .map(train -> before[train] - then[train])
                            .sum(),
                    without.arrived() - actual.arrived(),
                    (int) IntStream.range(0, before.length)
                            .filter(train -> before[train] != then[train])
                            .count()));
            progress.update(number + 1L, count);
        });
        return numbered("Malfunctions by cost", actual)
                .doubles("rewardLost", i -> costs.get(i).reward)
                .ints("stepsLost", i -> costs.get(i).steps)
                .ints("arrivalsLost", i -> costs.get(i).arrivals)
                .ints("trainsAffected", i -> costs.get(i).trains)
                .table(actual.spec())
                .sortOn("-rewardLost", "-stepsLost", "malfunction");
    }
}
