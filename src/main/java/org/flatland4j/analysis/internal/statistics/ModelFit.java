package org.flatland4j.analysis.internal.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.LongToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Gamma;
import org.flatland4j.analysis.internal.frames.Frame;
import org.flatland4j.scenario.internal.malfunctions.Durations;
import org.flatland4j.scenario.internal.malfunctions.MalfunctionModel;
import tech.tablesaw.api.Table;

/** A sample beside the model that it is supposed to come from. Without a model nothing is predicted, which gives NaN. */
public record ModelFit(MalfunctionSample sample, Optional<MalfunctionModel> model) {
    private static final double LEAST_EXPECTED = 5;
    private static final int AGE_CLASSES = 8;

    /** The model's chance per step, over the trains that were at risk. */
    private double probability() {
        return model.isEmpty() || !sample.riskIsKnown
                ? Double.NaN
                : sample.spells.stream()
                                .mapToDouble(spell -> spell.length() * chance(spell))
                                .sum()
                        / sample.stepsAtRisk(sample.lastStep());
    }

    private double chance(MalfunctionSample.Spell spell) {
        return model.orElseThrow().probability(spell.train());
    }

    /** The model's rate. */
    public double rate() {
        return model.filter(known -> known.trainRates.isEmpty())
                .map(known -> known.rate)
                .orElseGet(() -> -Math.log1p(-probability()));
    }

    /** The model's durations, if it has any. */
    public Optional<Durations> durations() {
        return model.filter(known -> sample.riskIsKnown ? probability() > 0 : rate() > 0)
                .map(MalfunctionModel::realDurations);
    }

    /** The model's availability in the long run. The step in which a train breaks is at risk and down. */
    public double availability() {
        return (1 - probability())
                / (1
                        - probability()
                        + probability() * durations().map(Durations::mean).orElse(0.0));
    }

    /** The model's share of spells that outlast each length. Trains with a high rate drop out first. It needs a model. */
    public double[] survival(int longest) {
        Map<Double, Long> spells = sample.spells.stream()
                .collect(Collectors.groupingBy(this::chance, TreeMap::new, Collectors.counting()));
        return IntStream.rangeClosed(0, longest)
                .mapToDouble(length -> spells.entrySet().stream()
                                .mapToDouble(entry -> entry.getValue() * Math.pow(1 - entry.getKey(), length))
                                .sum()
                        / sample.spells.size())
                .toArray();
    }

    /** A row per measure. */
    public Table table() {
        record Row(String measure, Estimate observed, double configured, double pValue) {}
        int last = sample.lastStep();
        List<Row> rows = List.of(
                new Row("rate", sample.rate(last), rate(), countTest()),
                new Row(
                        "duration",
                        Estimate.ofMean(sample.durations()),
                        durations().map(Durations::mean).orElse(Double.NaN),
                        durations().map(this::durationTest).orElse(Double.NaN)),
                new Row(
                        "timeBetween",
                        sample.probability(last).map(chance -> 1 / chance),
                        1 / probability(),
                        ageTest()),
                new Row("availability", sample.availability(last), availability(), Double.NaN));
        return Frame.of(sample.toString(), rows)
                .texts("measure", Row::measure)
                .doubles("observed", row -> row.observed.value())
                .doubles("low", row -> row.observed.low())
                .doubles("high", row -> row.observed.high())
                .doubles("configured", Row::configured)
                .doubles("pValue", Row::pValue)
                .table();
    }

    /** The two-sided binomial test, with mid-p values. */
    private double countTest() {
        long events = sample.durations().length;
        long trials = sample.stepsAtRisk(sample.lastStep());
        if (!(probability() > 0)) {
            return Double.isNaN(probability()) ? Double.NaN : events == 0 ? 1 : 0;
        }
        LongToDoubleFunction atLeast = count -> count == 0
                ? 1
                : count > trials ? 0 : Beta.regularizedBeta(probability(), (double) count, trials - count + 1.0);
        double above = (atLeast.applyAsDouble(events) + atLeast.applyAsDouble(events + 1)) / 2;
        return 2 * Math.min(above, 1 - above);
    }

    /** Pearson's test, with neighbouring durations taken together until enough of them are expected. */
    private double durationTest(Durations expected) {
        double[] observed = sample.durations();
        if (Arrays.stream(observed).anyMatch(duration -> expected.probability((int) duration) == 0)) {
            return 0;
        }
        Map<Integer, Long> counts =
                Arrays.stream(observed).boxed().collect(Collectors.groupingBy(Double::intValue, Collectors.counting()));
        List<double[]> classes = pooled(
                expected.weights().keySet().stream()
                        .map(duration -> new double[] {
                            counts.getOrDefault(duration, 0L), observed.length * expected.probability(duration)
                        })
                        .toList(),
                Math.max(LEAST_EXPECTED, observed.length / 30.0));
        return chiSquare(classes, classes.size() - 1, 1);
    }

    /** Whether trains fail as often as the model says at every age since their last repair. Spells that were cut off count for as long as they ran. */
    private double ageTest() {
        if (!(probability() > 0)) {
            return Double.NaN;
        }
        double[][] byAge = new double
                [sample.spells.stream()
                                .mapToInt(MalfunctionSample.Spell::length)
                                .max()
                                .orElseThrow()
                        + 1][2];
        for (MalfunctionSample.Spell spell : sample.spells) {
            byAge[spell.length()][0] += spell.failed() ? 1 : 0;
            byAge[spell.length()][1] += chance(spell);
        }
        for (int age = byAge.length - 2; age > 0; age--) {
            byAge[age][1] += byAge[age + 1][1];
        }
        List<double[]> classes = pooled(
                List.of(byAge),
                Math.max(LEAST_EXPECTED, probability() * sample.stepsAtRisk(sample.lastStep()) / AGE_CLASSES));
        return chiSquare(classes, classes.size(), 1 - probability());
    }

    /** Joins pairs of observed and expected counts in their order, so that each expects at least so much. */
    private static List<double[]> pooled(List<double[]> pairs, double least) {
        List<double[]> classes = new ArrayList<>();
        double[] open = new double[2];
        for (double[] pair : pairs) {
            open[0] += pair[0];
            open[1] += pair[1];
            if (open[1] >= least) {
                classes.add(open);
                open = new double[2];
            }
        }
        if (!classes.isEmpty()) {
            classes.get(classes.size() - 1)[0] += open[0];
            classes.get(classes.size() - 1)[1] += open[1];
        }
        return classes;
    }

    private static double chiSquare(List<double[]> classes, int degreesOfFreedom, double varianceFactor) {
        double statistic = classes.stream()
                .mapToDouble(pair -> Math.pow(pair[0] - pair[1], 2) / (pair[1] * varianceFactor))
                .sum();
        return degreesOfFreedom < 1 ? Double.NaN : Gamma.regularizedGammaQ(degreesOfFreedom / 2.0, statistic / 2);
    }
}
