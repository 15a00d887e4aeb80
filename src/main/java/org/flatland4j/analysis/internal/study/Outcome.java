package org.flatland4j.analysis.internal.study;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.flatland4j.sim.internal.EpisodeRunner;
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
        List<Double> extras,
        String error,
        Optional<Details> details) {
    static Outcome of(EpisodeRunner runner, List<Measure> measures, Optional<Details> details) {
        Simulation simulation = runner.simulation();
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
                measures.stream()
                        .flatMap(measure -> measure.values().apply(runner).stream())
                        .toList(),
                "",
                details);
    }

    static Outcome failed(int steps, int trains, int extras, String error) {
        return new Outcome(
                steps,
                trains,
                0,
                0,
                0,
                0,
                Double.NaN,
                Double.NaN,
                Collections.nCopies(extras, Double.NaN),
                error,
                Optional.empty());
    }

    /** The names of {@link #values}. */
    static List<String> columns(List<String> extras) {
        return Stream.of(
                        Stream.of(
                                "steps",
                                "trains",
                                "arrived",
                                "onTime",
                                "deadlocked",
                                "malfunctions",
                                "reward",
                                "score",
                                "arrivalRate"),
                        extras.stream(),
                        Stream.of("error"))
                .flatMap(part -> part)
                .toList();
    }

    /** Its values as text, with those of a failed episode missing. */
    public List<String> values() {
        Stream<Number> results = Stream.concat(
                Stream.<Number>of(arrived, onTime, deadlocked, malfunctions, reward, score, (double) arrived / trains),
                extras.stream());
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
                .limit(values.size() - 1)
                .skip(6)
                .mapToDouble(value -> value.isEmpty() ? Double.NaN : Double.parseDouble(value))
                .toArray();
        return new Outcome(
                whole[0],
                whole[1],
                whole[2],
                whole[3],
                whole[4],
                whole[5],
                real[0],
                real[1],
                Arrays.stream(real).skip(3).boxed().toList(),
                values.get(values.size() - 1),
                Optional.empty());
    }

    /** Its values and then its details, as a worker sends them. */
    public String[] toTexts() {
        return Stream.concat(
                        values().stream(),
                        Stream.of(details.map(Details::toText).orElse("")))
                .toArray(String[]::new);
    }

    /** The outcome that {@link #toTexts} gave. */
    public static Outcome fromTexts(String[] texts) {
        Outcome bare = parse(List.of(texts).subList(0, texts.length - 1));
        return new Outcome(
                bare.steps,
                bare.trains,
                bare.arrived,
                bare.onTime,
                bare.deadlocked,
                bare.malfunctions,
                bare.reward,
                bare.score,
                bare.extras,
                bare.error,
                Optional.of(texts[texts.length - 1])
                        .filter(text -> !text.isEmpty())
                        .map(Details::fromText));
    }

    /** Whether an episode that was run again ended alike. A file may have rounded the reward, so only counts are compared. */
    boolean isRepeatedBy(Simulation again) {
        return again.time() == steps
                && again.arrived() == arrived
                && Arrays.stream(again.arrays().malfunctionCount).sum() == malfunctions;
    }
}
