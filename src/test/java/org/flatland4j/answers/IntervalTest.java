package org.flatland4j.answers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.flatland4j.Flatland.avoidDeadlocks;
import static org.flatland4j.Flatland.dataset;
import static org.flatland4j.Flatland.every;
import static org.flatland4j.Flatland.planner;
import static org.flatland4j.Flatland.study;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flatland4j.Fixtures;
import org.flatland4j.Scenario;
import org.flatland4j.analysis.internal.statistics.Estimate;
import org.flatland4j.analysis.internal.statistics.MeanInterval;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

/** Intervals and p-values keep their promises for few, bounded and skewed values. */
class IntervalTest {
    private record Source(String name, double mean, MeanInterval.Limits limits, ToDoubleFunction<Random> draw) {
        @Override
        public String toString() {
            return name;
        }
    }

    static Stream<Source> sources() {
        return Stream.of(
                new Source(
                        "an arrival rate that is nearly always 1",
                        1 - 0.01 / 6,
                        MeanInterval.Limits.SHARE,
                        dice -> dice.nextDouble() < 0.01 ? 5 / 6.0 : 1),
                new Source(
                        "a score with a long lower tail",
                        1 - 1 / 13.0,
                        MeanInterval.Limits.SHARE,
                        dice -> 1 - Math.pow(dice.nextDouble(), 12)),
                new Source(
                        "a lognormal delay",
                        Math.exp(0.5),
                        MeanInterval.Limits.POSITIVE,
                        dice -> Math.exp(dice.nextGaussian())),
                new Source("a normal difference", 0, MeanInterval.Limits.NONE, Random::nextGaussian));
    }

    @ParameterizedTest
    @MethodSource("sources")
    void theIntervalCoversAndKeepsWithinTheLimits(Source source) {
        Random dice = new Random(1);
        int studies = (int) Fixtures.seeds(400).count();
        for (int size : new int[] {10, 20, 60}) {
            int covered = 0;
            for (int study = 0; study < studies; study++) {
                Estimate estimate = new MeanInterval(
                                DoubleStream.generate(() -> source.draw.applyAsDouble(dice))
                                        .limit(size)
                                        .toArray(),
                                source.limits)
                        .estimate();
                assertThat(estimate.low())
                        .isBetween(source.limits.least(), estimate.high())
                        .isNotEqualTo(estimate.high());
                assertThat(estimate.high()).isLessThanOrEqualTo(source.limits.most());
                covered += estimate.low() <= source.mean && source.mean <= estimate.high() ? 1 : 0;
            }
            assertThat((double) covered / studies).as("%d values", size).isGreaterThan(size == 10 ? 0.89 : 0.92);
        }
    }

    @Test
    void itIsNotMuchWiderThanStudentsWhereThatHolds() {
        double[] values =
                DoubleStream.generate(new Random(2)::nextGaussian).limit(200).toArray();
        Estimate ours = new MeanInterval(values, MeanInterval.Limits.NONE).estimate();
        Estimate student = Estimate.ofMean(values);
        assertThat((ours.high() - ours.low()) / (student.high() - student.low()))
                .isBetween(1.0, 1.3);
    }

    /** The bounds are those of SciPy's binomtest. */
    @ParameterizedTest
    @CsvSource({"3, 20, 0.0320709, 0.3789268", "20, 20, 0.8315665, 1", "7, 100, 0.0286053, 0.1389197"})
    void forZerosAndOnesItIsClopperAndPearsons(int ones, int size, double low, double high) {
        Estimate mean = new MeanInterval(
                        IntStream.range(0, size)
                                .mapToDouble(nth -> nth < ones ? 1 : 0)
                                .toArray(),
                        MeanInterval.Limits.SHARE)
                .estimate();
        assertThat(new double[] {mean.low(), mean.high()}).containsExactly(new double[] {low, high}, within(0.002));
        Estimate share = Estimate.ofShare(ones, size);
        assertThat(new double[] {share.low(), share.high()}).containsExactly(new double[] {low, high}, within(1e-6));
    }

    @Test
    void aStudyOfTheRealEngineCoversItsLongRunMean() {
        int studies = Fixtures.FULL ? 400 : 60;
        Table all = study(dataset("single-track").malfunctions(every(600)))
                .policies(planner())
                .seeds(20 * studies)
                .details(0)
                .run()
                .episodes();
        for (String measure : List.of("score", "arrivalRate")) {
            double[] values = all.doubleColumn(measure).asDoubleArray();
            double truth = all.doubleColumn(measure).mean();
            assertThat(IntStream.range(0, studies)
                                    .mapToObj(nth -> new MeanInterval(
                                                    Arrays.copyOfRange(values, 20 * nth, 20 * nth + 20),
                                                    MeanInterval.Limits.SHARE)
                                            .estimate())
                                    .filter(estimate -> estimate.low() <= truth && truth <= estimate.high() + 1e-12)
                                    .count()
                            / (double) studies)
                    .as(measure)
                    .isGreaterThan(0.9);
        }
    }

    @Test
    void fewSeedsProveNothing() {
        Scenario day = dataset("single-track").malfunctions(every(2000));
        Row mean = study(day)
                .policies(planner())
                .seeds(10)
                .run()
                .summary("arrivalRate")
                .row(0);
        assertThat(mean.getDouble("low")).isCloseTo(Math.pow(0.025, 0.1), within(0.002));
        assertThat(mean.getDouble("high")).isEqualTo(1);
        assertThat(study(day)
                        .policies(planner(), avoidDeadlocks())
                        .seeds(2)
                        .run()
                        .compare("score")
                        .row(0)
                        .getDouble("pValue"))
                .isGreaterThanOrEqualTo(0.5);
    }

    @Test
    void amongManyEqualSettingsNoneIsCalledBetter() {
        int studies = (int) Fixtures.seeds(20).count();
        int falseAlarms = 0;
        for (int study = 0; study < studies; study++) {
            long offset = 1000L * study;
            Table pairs = Sketches.withDigit(Sketches.blank(), "a", 0, List.of(0, 1, 2, 3, 4, 5))
                    .seeds(30)
                    .measure("noise", episode -> new SplittableRandom(
                                    offset + 10 * Sketches.seed(episode) + Sketches.digit(episode, 0))
                            .nextDouble())
                    .run()
                    .differences("noise", "a")
                    .table()
                    .sortOn("pValue");
            // Holm's method.
            double[] raw = pairs.doubleColumn("pValue").asDoubleArray();
            assertThat(pairs.doubleColumn("pAdjusted").asDoubleArray())
                    .startsWith(Math.min(1, 15 * raw[0]), Math.min(1, Math.max(15 * raw[0], 14 * raw[1])));
            falseAlarms += pairs.row(0).getDouble("pAdjusted") < 0.05 ? 1 : 0;
        }
        assertThat(falseAlarms).isLessThanOrEqualTo(studies / 10);
    }
}
