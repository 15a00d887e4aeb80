package org.flatland4j.answers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.flatland4j.Flatland.at;
import static org.flatland4j.Flatland.loadLine;
import static org.flatland4j.Flatland.noMalfunctions;
import static org.flatland4j.Flatland.planner;
import static org.flatland4j.Flatland.shortestPath;
import static org.flatland4j.Flatland.study;
import static org.flatland4j.Flatland.train;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.flatland4j.BufferPlan;
import org.flatland4j.Episode;
import org.flatland4j.Fixtures;
import org.flatland4j.Scenario;
import org.flatland4j.Study;
import org.flatland4j.StudyResult;
import org.flatland4j.Tails;
import org.flatland4j.Warnings;
import org.flatland4j.scenario.Train;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

/** The answers to questions about a study, for measures whose truth is known. */
class QuestionsTest {
    private static double noise(Episode episode) {
        return new SplittableRandom(100 * Sketches.seed(episode) + Sketches.digit(episode, 0)).nextDouble() - 0.5;
    }

    @Test
    void punctualityCountsEachArrival() {
        Scenario day = Sketches.line(12)
                .station("End", at(0, 10))
                .spawn(IntStream.range(0, 4)
                        .mapToObj(nth -> train().from(0, 1)
                                .to(0, 10)
                                .departAt(20 * nth + 1)
                                .arriveBy(20 * nth + 11))
                        .toList())
                .maxSteps(100);
        Episode episode = day.breakDown(1, 25, 2).breakDown(2, 45, 6).run(shortestPath());
        assertThat(episode.trains().intColumn("stepsLate").asList()).containsExactly(0, 2, 6, 0);
        assertThat(Sketches.rows(episode.punctuality().table(), "calls", "share", "meanStepsLate", "stepsLate90"))
                .containsExactly("4,0.5,2.0,6.0");
        assertThat(Sketches.rows(episode.punctuality().within(2).byStation(), "station", "share"))
                .containsExactly("End,0.75");
        assertThatThrownBy(() -> episode.punctuality().within("3 min")).hasMessageContaining("needs a clock");
    }

    @Test
    void pairingTakesOutWhatTheSeedsHaveInCommon() {
        Row pair = Sketches.withDigit(Sketches.blank(), "a", 0, List.of(0, 1))
                .seeds(40)
                .measure(
                        "value",
                        episode -> 1000.0 * Sketches.seed(episode) + 2 * Sketches.digit(episode, 0) + noise(episode))
                .run()
                .differences("value", "a")
                .table()
                .row(0);
        assertThat(pair.getDouble("low")).isBetween(1.6, 2.0);
        assertThat(pair.getDouble("high")).isBetween(2.0, 2.4);
        assertThat(pair.getDouble("pAdjusted")).isLessThan(1e-6);
    }

    @Test
    void aStudyStopsOnceItsIntervalIsNarrowEnough() {
        Study study = Sketches.blank().seeds(2000).measure("value", QuestionsTest::noise);
        StudyResult result = study.runUntil("value", 0.04);
        Row mean = result.summary("value").row(0);
        // Uniform values need (1.96 × 0.289 / 0.04)² = 200 seeds.
        assertThat(mean.getInt("episodes")).isBetween(200, 400);
        assertThat(mean.getDouble("high") - mean.getDouble("low")).isLessThanOrEqualTo(0.08);
        assertThat(Fixtures.content(result.episodes()))
                .isEqualTo(Fixtures.content(
                        study.seeds(mean.getInt("episodes")).run().episodes()));
        assertThat(Warnings.of(() -> study.seeds(30).runUntil("value", 0.001)))
                .singleElement()
                .asString()
                .contains("All 30 seeds have run");
    }

    /** The bounds are those of SciPy's quantile_test and binomtest. */
    @Test
    void theTailsOfAHundredKnownDays() {
        Tails tails = Sketches.blank()
                .seeds(100)
                .measure("value", Sketches::seed)
                .run()
                .tails("value");
        assertThat(Sketches.rows(tails.table(), "oneDayIn", "value", "low", "high"))
                .contains("10,89.0,83.0,95.0");
        Row chance = tails.chanceOfWorseThan(92).row(0);
        assertThat(chance.getInt("worse")).isEqualTo(7);
        assertThat(chance.getDouble("high")).isCloseTo(0.1389197, within(1e-6));
        assertThat(tails.worst(2).intColumn("episode").asList()).containsExactly(99, 98);
        assertThat(tails.lowIsBad(true).worst(2).intColumn("episode").asList()).containsExactly(0, 1);
    }

    @Test
    void theIntervalOfACrossingCovers() {
        int studies = (int) Fixtures.seeds(20).count();
        int covered = 0;
        for (int nth = 0; nth < studies; nth++) {
            StudyResult result = Sketches.withDigit(Sketches.blank(), "a", 0, List.of(8, 0, 2, 4, 6))
                    .seeds(IntStream.range(20 * nth, 20 * nth + 20).boxed().toList())
                    .measure("value", episode -> 10 - Sketches.digit(episode, 0) + 2 * noise(episode))
                    .run();
            Row crossing = result.crossing("value", "a", 6.7).table().row(0);
            assertThat(crossing.getDouble("high") - crossing.getDouble("low")).isLessThan(1.2);
            covered += crossing.getDouble("low") < 3.3 && 3.3 < crossing.getDouble("high") ? 1 : 0;
            assertThat(result.crossing("value", "a", 20).toString()).contains("does not cross");
        }
        assertThat(covered).isGreaterThanOrEqualTo(studies * 9 / 10);
    }

    /** The figures are those of AnovaRM in statsmodels 0.15. */
    @Test
    void theTestsOfEffectsAreThoseOfStatsmodels() {
        Table effects = Sketches.withDigit(
                        Sketches.withDigit(Sketches.blank(), "a", 0, List.of(1, 2, 3)), "b", 1, List.of(1, 2))
                .seeds(8)
                .measure("value", episode -> {
                    long a = Sketches.digit(episode, 0);
                    long b = Sketches.digit(episode, 1);
                    long s = Sketches.seed(episode);
                    return 0.5 * (2 * a + 4 * b + a * b + (s * s * 7 + a * a * 3 * s + b * 5 * a + s * b) % 11);
                })
                .run()
                .sensitivity("value")
                .table()
                .sortOn("effect");
        assertThat(effects.stringColumn("effect").asList()).containsExactly("a", "a × b", "b");
        assertThat(effects.doubleColumn("f").asDoubleArray())
                .containsExactly(new double[] {39.1001329, 0.7661762, 52.4834646}, within(1e-6));
        assertThat(effects.doubleColumn("pValue").asDoubleArray())
                .containsExactly(new double[] {1.8611057e-6, 0.483320941, 1.70732851e-4}, within(1e-9));
    }

    /** The figures are SALib 1.6's, for Ishigami's function with ten values of each input. */
    @Test
    void theIndicesAreThoseOfSalib() {
        Study study = Sketches.blank().seeds(2);
        for (int place = 0; place < 3; place++) {
            study = Sketches.withDigit(
                    study,
                    List.of("x", "y", "z").get(place),
                    place,
                    IntStream.range(0, 10).boxed().toList());
        }
        Table effects = study.measure("value", episode -> {
                    double[] in = IntStream.range(0, 3)
                            .mapToDouble(place -> (Sketches.digit(episode, place) - 4.5) * Math.PI / 5)
                            .toArray();
                    return Math.sin(in[0]) * (1 + 0.1 * Math.pow(in[2], 4)) + 7 * Math.pow(Math.sin(in[1]), 2);
                })
                .run()
                .sensitivity("value")
                .table();
        assertThat(effects.stringColumn("effect").asList()).startsWith("y", "x", "x × z");
        assertThat(effects.first(4).doubleColumn("index").asDoubleArray())
                .containsExactly(new double[] {0.4649, 0.3154, 0.2199, 0}, within(0.001));
        assertThat(Sketches.row(effects, "effect", "z").getDouble("totalIndex")).isCloseTo(0.2197, within(0.001));
    }

    @Test
    void theBufferGoesToTheTrainThatBreaksDown() {
        Scenario day = Sketches.line(30)
                .spawn(IntStream.range(0, 4)
                        .mapToObj(nth -> train().from(0, 1)
                                .to(0, 28)
                                .departAt(100 * nth + 1)
                                .arriveBy(100 * nth + 29))
                        .toList())
                .malfunctions(noMalfunctions().lasting(8).trainEvery(2, 20))
                .maxSteps(500);
        BufferPlan plan = study(day).policies(shortestPath()).seeds(40).placeBuffer(16);
        assertThat(Sketches.rows(plan.table(), "train", "buffer")).containsExactly("2,16");
        assertThat(plan.scenario().timetable().intColumn("latestArrival").asList())
                .containsExactly(29, 129, 245, 329);
        assertThat(Sketches.row(plan.comparison(), "spread", "chosen spread").getDouble("stepsHigh"))
                .isNegative();
    }

    @Test
    void onASingleLineTrainsFollowCloselyButCrossOnlyAtItsEnds() {
        Scenario line = Sketches.line(14)
                .station("West", at(0, 1))
                .station("East", at(0, 12))
                .maxSteps(100);
        Train east = train().from(0, 1).to(0, 12);
        ToDoubleFunction<Train> occupied = second -> line.spawn(east, second.departAt(40))
                .run(shortestPath())
                .capacityUse("West", "East")
                .table()
                .row(0)
                .getDouble("stepsOccupied");
        // A block of one cell is taken for the step before it and the step in it.
        assertThat(occupied.applyAsDouble(east)).isEqualTo(2 * 2);
        // The ten cells between the stations take a step each, and the first is approached for one.
        assertThat(occupied.applyAsDouble(train().from(0, 12).to(0, 1))).isCloseTo(2 * 11, within(2.0));
    }

    @Test
    void twiceTheTrainsUseTwiceTheCapacity() {
        ToDoubleFunction<String> use = interval -> loadLine("datasets/valley-stations.csv", "05:50")
                .spawn(train("RE")
                        .from("Aldmouth")
                        .to("Dunholm")
                        .speed("90 km/h")
                        .every(interval, "06:00", "08:00"))
                .run(planner())
                .capacityUse("Aldmouth", "Dunholm")
                .during("06:25", "07:25")
                .table()
                .row(0)
                .getDouble("occupancy");
        // Two blocks of 2 km at 90 km/h and two margins of 15 s are 190 s for each of three trains.
        assertThat(use.applyAsDouble("20 min")).isCloseTo(3 * 190 / 3600.0, within(0.025));
        assertThat(use.applyAsDouble("10 min")).isCloseTo(2 * use.applyAsDouble("20 min"), within(0.01));
    }
}
