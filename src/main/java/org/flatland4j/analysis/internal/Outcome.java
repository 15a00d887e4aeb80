package org.flatland4j.analysis.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.flatland4j.sim.internal.Simulation;

/** How one episode of a study went, or else why it failed. */
public record Outcome(
        int steps,
        int trains,
        int arrived,
        int onTime,
        int deadlocked,
        int malfunctions,
        double reward,
        double score,
        String error) {
    static Outcome of(Simulation simulation) {
        int[] arrival = simulation.arrays().arrival;
        int onTime = (int) simulation.spec().trains().stream()
                .filter(train -> arrival[train.number()] > 0 && arrival[train.number()] <= train.latestArrival())
                .count();
        return new Outcome(
                simulation.time(),
                arrival.length,
                simulation.arrived(),
                onTime,
                simulation.deadlocks().count(),
                Arrays.stream(simulation.arrays().malfunctionCount).sum(),
                simulation.totalReward(),
                simulation.score().orElse(Double.NaN),
                "");
    }

    static Outcome failed(int steps, int trains, String error) {
        return new Outcome(steps, trains, 0, 0, 0, 0, Double.NaN, Double.NaN, error);
    }

    /** The names of {@link #values}. */
    static List<String> columns() {
        return List.of(
                "steps",
                "trains",
                "arrived",
                "onTime",
                "deadlocked",
                "malfunctions",
                "reward",
                "score",
                "arrivalRate",
                "error");
    }

    /** Its values as text, with those of a failed episode missing. */
    public List<String> values() {
        Stream<Number> results =
                Stream.of(arrived, onTime, deadlocked, malfunctions, reward, score, (double) arrived / trains);
        return Stream.of(
                        Stream.of(steps, trains).map(String::valueOf),
                        results.map(
                                value -> error.isEmpty() && !Double.isNaN(value.doubleValue()) ? value.toString() : ""),
                        Stream.of(error))
                .flatMap(part -> part)
                .toList();
    }

    /** The opposite of {@link #values}. */
    public static Outcome parse(List<String> values) {
        int[] whole = values.stream()
                .limit(6)
                .mapToInt(value -> value.isEmpty() ? 0 : Integer.parseInt(value))
                .toArray();
        double[] real = values.stream()
                .skip(6)
                .limit(2)
                .mapToDouble(value -> value.isEmpty() ? Double.NaN : Double.parseDouble(value))
                .toArray();
        return new Outcome(whole[0], whole[1], whole[2], whole[3], whole[4], whole[5], real[0], real[1], values.get(9));
    }
}
