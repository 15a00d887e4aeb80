package org.flatland4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.flatland4j.Flatland.atRate;
import static org.flatland4j.Flatland.byRule;
import static org.flatland4j.Flatland.departureDelays;
import static org.flatland4j.Flatland.every;
import static org.flatland4j.Flatland.flatland4;
import static org.flatland4j.Flatland.forward;
import static org.flatland4j.Flatland.noMalfunctions;
import static org.flatland4j.Flatland.random;
import static org.flatland4j.Flatland.save;
import static org.flatland4j.Flatland.train;
import static org.flatland4j.Flatland.whileOnMap;
import static org.flatland4j.scenario.MalfunctionKind.CONDITIONAL;
import static org.flatland4j.scenario.MalfunctionKind.DEPARTURE_DELAY;
import static org.flatland4j.scenario.MalfunctionKind.RANDOM;
import static org.flatland4j.scenario.MalfunctionKind.SCRIPTED;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.scenario.MalfunctionEffect;
import org.flatland4j.scenario.MalfunctionEffect.Condition;
import org.flatland4j.scenario.MalfunctionKind;
import org.flatland4j.scenario.Malfunctions;
import org.flatland4j.sim.Action;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

class EffectStatisticsTest {
    private static final Scenario LINE =
            Fixtures.line(20).spawn(train().from(0, 1).to(0, 18)).maxSteps(12);
    private static final MalfunctionEffect DELAYS = departureDelays(atRate(0.3).lasting(1, 3));

    private static Row row(MalfunctionStatistics statistics, MalfunctionKind kind) {
        Table kinds = statistics.kinds();
        return kinds.row(kinds.stringColumn("kind").asList().indexOf(kind.name()));
    }

    private static MalfunctionEffect always(Malfunctions draws) {
        return MalfunctionEffect.of(Condition.ALWAYS, draws);
    }

    /** An effect that strikes at every draw, for exactly so many steps. */
    private static MalfunctionEffect certain(Condition condition, int steps) {
        return new MalfunctionEffect(condition, 1000, steps - 1, steps - 1, 0, OptionalInt.empty());
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL_AND_GENTLE)
    void theStepsAtRiskAreThoseOfAPlainLoop(RuleSets.Share share) {
        share.seeds(40).forEach(seed -> {
            int plainAfter = seed % 3;
            Malfunctions model = every(15)
                    .lasting(0, 3)
                    .plus(DELAYS.atMost(6))
                    .plus(whileOnMap(every(8).lasting(0, 2)).fromStep(10).atMost(25))
                    .withPlainDrawsAfter(plainAfter)
                    .plus(1, 14, 5)
                    .except(2, 20);
            List<MalfunctionKind> order = List.of(
                            List.of(SCRIPTED, RANDOM, DEPARTURE_DELAY, CONDITIONAL),
                            List.of(SCRIPTED, DEPARTURE_DELAY, RANDOM, CONDITIONAL),
                            List.of(SCRIPTED, DEPARTURE_DELAY, CONDITIONAL, RANDOM))
                    .get(plainAfter);
            Episode episode = share.crowd(seed, 9, 8).malfunctions(model).run(random());
            MalfunctionStatistics statistics = episode.malfunctionStatistics();
            Map<MalfunctionKind, Integer> expected = stepsAtRisk(episode, order);
            for (MalfunctionKind kind : order.subList(1, 4)) {
                Table listed = episode.malfunctions();
                listed = listed.where(listed.stringColumn("kind").isEqualTo(kind.name()));
                Row row = row(statistics, kind);
                assertThat(row.getDouble("stepsAtRisk"))
                        .as("%s, seed %d", kind, seed)
                        .isEqualTo((double) expected.getOrDefault(kind, 0));
                assertThat(row.getInt("malfunctions")).isEqualTo(listed.rowCount());
                assertThat(row.getDouble("stepsServed"))
                        .isEqualTo(listed.intColumn("stepsServed").sum());
            }
        });
    }

    /** For the model of the test above, from the public frames alone. */
    private static Map<MalfunctionKind, Integer> stepsAtRisk(Episode episode, List<MalfunctionKind> order) {
        Map<List<Integer>, String> hits = new HashMap<>();
        episode.malfunctions()
                .forEach(hit -> hits.put(List.of(hit.getInt("train"), hit.getInt("start")), hit.getString("kind")));
        Table steps = episode.steps().sortOn("step", "train");
        Table timetable = episode.scenario().timetable();
        Map<MalfunctionKind, Integer> atRisk = new HashMap<>();
        Map<MalfunctionKind, Integer> struck = new HashMap<>();
        for (int i = 0; i < steps.rowCount(); i++) {
            int step = steps.row(i).getInt("step");
            int train = steps.row(i).getInt("train");
            Row before = steps.row(step == 1 ? i : i - timetable.rowCount());
            String state = step == 1 ? "WAITING" : before.getString("state");
            if (state.equals("DONE")
                    || (step > 1 && before.getInt("malfunctionLeft") > 0)
                    || (train == 2 && step == 20)) {
                continue;
            }
            Row start = timetable.row(train);
            for (MalfunctionKind kind : order) {
                boolean draws =
                        switch (kind) {
                            case SCRIPTED, BY_CAUSE, RANDOM -> true;
                            case DEPARTURE_DELAY ->
                                struck.getOrDefault(kind, 0) < 6
                                        && state.equals("STOPPED")
                                        && before.getInt("row") == start.getInt("startRow")
                                        && before.getInt("col") == start.getInt("startCol")
                                        && before.getString("heading").equals(start.getString("startHeading"));
                            case CONDITIONAL ->
                                struck.getOrDefault(kind, 0) < 25
                                        && step >= 10
                                        && List.of("MOVING", "STOPPED", "MALFUNCTION")
                                                .contains(state);
                        };
                atRisk.merge(kind, draws ? 1 : 0, Integer::sum);
                if (kind.name().equals(hits.get(List.of(train, step)))) {
                    struck.merge(kind, 1, Integer::sum);
                    break;
                }
            }
        }
        return atRisk;
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL)
    void aSmallCaseIsTheOneOnPaper(RuleSets.Share share) {
        // The rule breaks the train in 4 to 6, before the effect has its turn. The effect breaks it in 7 to 8 and 9 to
        // 10.
        // So the effect draws in 7 and 9, and the rule in 1 to 4, 7, 9 and 11. The script takes 12, and is cut short.
        MalfunctionStatistics statistics = LINE.rules(share.rules())
                .malfunctions(byRule((train, step, position, dice) -> step == 4 ? 3 : 0)
                        .plus(certain(Condition.ALWAYS, 2).fromStep(4).atMost(2))
                        .plus(0, 12, 5))
                .run(forward())
                .malfunctionStatistics();
        Table kinds = statistics.kinds();
        assertThat(kinds.stringColumn("kind").asList()).containsExactly("RANDOM", "SCRIPTED", "CONDITIONAL");
        assertThat(kinds.intColumn("malfunctions").asList()).containsExactly(1, 1, 2);
        assertThat(kinds.doubleColumn("stepsAtRisk").asList()).containsExactly(7.0, null, 2.0);
        assertThat(kinds.doubleColumn("configured").asList()).containsExactly(null, null, 1000.0);
        assertThat(kinds.doubleColumn("meanDuration").asList()).containsExactly(3.0, 5.0, 2.0);
        assertThat(kinds.doubleColumn("stepsServed").asList()).containsExactly(3.0, 1.0, 4.0);
        assertThat(row(statistics, RANDOM).getDouble("rate")).isCloseTo(-Math.log(6 / 7.0), within(1e-12));
    }

    @ParameterizedTest
    @MethodSource(RuleSets.WITH_STOPS)
    void aTrainIsAtRiskOfADepartureDelayOnlyWhileItStandsAtAStop(RuleSets.Share share) {
        Episode episode = Fixtures.line(20)
                .rules(share.rules())
                .spawn(train().from(0, 1).stopAt(Flatland.at(0, 6)).to(0, 18))
                .maxSteps(40)
                .malfunctions(departureDelays(atRate(0)))
                .start();
        for (int col : new int[] {3, 6}) {
            episode.runUntil(forward(), now -> now.trainAt(Flatland.at(0, col)).isPresent());
            IntStream.range(0, col).forEach(step -> episode.step(Action.STOP));
        }
        // It goes into a step as stopped after each of the six steps on the platform.
        assertThat(row(episode.run(forward()).malfunctionStatistics(), DEPARTURE_DELAY)
                        .getDouble("stepsAtRisk"))
                .isEqualTo(6);
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL)
    void theIntervalsCoverTheRateOfEachKind(RuleSets.Share share) {
        Scenario scenario = share.crowd(1, 9, 12)
                .maxSteps(80)
                .malfunctions(every(10)
                        .lasting(0, 2)
                        .plus(DELAYS)
                        .plus(whileOnMap(atRate(0.1).lasting(0, 1)).fromStep(5))
                        .plus(whileOnMap(atRate(0.15).lasting(1, 3)).fromStep(5)));
        List<MalfunctionStatistics> samples = Fixtures.seeds(200)
                .mapToObj(seed -> scenario.seed(seed).run(random()).malfunctionStatistics())
                .toList();
        Map.of(RANDOM, 0.1, DEPARTURE_DELAY, 0.3, CONDITIONAL, 0.25).forEach((kind, rate) -> {
            List<Row> rows = samples.stream().map(sample -> row(sample, kind)).toList();
            assertThat(rows).allMatch(row -> row.getDouble("configured") == rate);
            assertThat((double) rows.stream()
                                    .filter(row -> row.getDouble("low") <= rate && rate <= row.getDouble("high"))
                                    .count()
                            / rows.size())
                    .as("cover of %s", kind)
                    .isCloseTo(0.95, within(3 * Math.sqrt(0.05 * 0.95 / rows.size()) + 0.005));
            assertThat(samples.stream()
                            .filter(sample -> sample.ofKind(kind).table().row(0).getDouble("pValue") < 0.05)
                            .count())
                    .as("rejections of %s", kind)
                    .isBetween(samples.size() / 100L, samples.size() / 10L);
        });
        MalfunctionStatistics pooled = scenario.malfunctionStatistics(random(), 100);
        assertThat(pooled.ofKind(CONDITIONAL).table().row(1).getDouble("pValue"))
                .isGreaterThan(0.001);
        double first = 1 - Math.exp(-0.1);
        double second = (1 - first) * (1 - Math.exp(-0.15));
        assertThat(pooled.ofKind(CONDITIONAL).table().row(1).getDouble("configured"))
                .isCloseTo((first * 1.5 + second * 3) / (first + second), within(1e-12));
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL)
    void hitsOnArrivedTrainsDoNotBiasALimitedEffect(RuleSets.Share share) {
        // One train arrives at once, and under Flatland 4 takes about half of the hits.
        Scenario scenario = Fixtures.line(80)
                .rules(share.rules())
                .spawn(train().from(0, 1).to(0, 2), train().from(0, 5).to(0, 78))
                .maxSteps(70);
        Row row = row(
                scenario.malfunctions(always(atRate(0.1).lasting(1, 2)).atMost(4))
                        .malfunctionStatistics(forward(), 300),
                CONDITIONAL);
        assertThat(row.getDouble("rate")).isCloseTo(0.1, within(0.012));
        // A hit of one step leaves no trace on an arrived train.
        Row unseen = row(
                scenario.malfunctions(always(atRate(0.1).lasting(0, 2)).atMost(4))
                        .malfunctionStatistics(forward(), 20),
                CONDITIONAL);
        assertThat(Double.isNaN(unseen.getDouble("rate")))
                .isEqualTo(share.rules().version() == 4);
    }

    @Test
    void effectsThatDoNotDrawTogetherHaveNoConfiguredValues() {
        MalfunctionEffect onMap = whileOnMap(atRate(0.2).lasting(0, 1));
        for (Malfunctions model : List.of(
                noMalfunctions().plus(onMap).plus(onMap.fromStep(6)),
                noMalfunctions().plus(onMap).plus(onMap.atMost(1)),
                noMalfunctions().plus(onMap).plus(always(atRate(0.2).lasting(0, 1))),
                noMalfunctions().plus(onMap).plus(DELAYS).plus(onMap))) {
            Table table = LINE.malfunctions(model)
                    .malfunctionStatistics(forward(), 10)
                    .table();
            assertThat(table.doubleColumn("observed").asList()).doesNotContainNull();
            assertThat(table.doubleColumn("configured").asList()).containsOnlyNulls();
            assertThat(table.doubleColumn("pValue").asList()).containsOnlyNulls();
        }
    }

    @Test
    void theStepsAtRiskAreMissingIfTheyDependOnWhichEffectStruck() {
        MalfunctionEffect effect = always(atRate(0.3).lasting(0, 1));
        MalfunctionStatistics between = LINE.malfunctions(
                        every(5).lasting(0, 1).plus(effect).plus(effect).withPlainDrawsAfter(1))
                .malfunctionStatistics(forward(), 10);
        assertThat(row(between, RANDOM).getDouble("stepsAtRisk")).isNaN();
        assertThat(row(between, RANDOM).getDouble("rate")).isNaN();
        assertThat(row(between, CONDITIONAL).getDouble("stepsAtRisk")).isPositive();
        assertThat(between.toString()).contains("random malfunctions in an unknown number of steps at risk");
        // Their durations tell these two apart: one draws in step 1, and the other in 3 and 6.
        MalfunctionStatistics apart = LINE.malfunctions(noMalfunctions()
                        .plus(certain(Condition.ALWAYS, 2).atMost(1))
                        .plus(certain(Condition.ALWAYS, 3).atMost(2)))
                .run(forward())
                .malfunctionStatistics();
        assertThat(row(apart, CONDITIONAL).getDouble("stepsAtRisk")).isEqualTo(3);
    }

    @Test
    void theDisplayNamesTheKindOnlyWithEffects() {
        Scenario crowd = Fixtures.crowd(1, 9, 8);
        MalfunctionStatistics delays = crowd.malfunctions(DELAYS).malfunctionStatistics(random(), 3);
        assertThat(List.of(delays.html(), delays.toString())).allSatisfy(text -> assertThat(text)
                .contains("departure delays in", "DEPARTURE_DELAY", "stepsAtRisk")
                .doesNotContain("RANDOM"));
        assertThat(List.of(
                        delays.plotRate(), delays.plotDurations(), delays.plotTimeBetween(), delays.plotAvailability()))
                .allSatisfy(chart -> assertThat(chart.getTitle()).contains("departure delays"));
        assertThat(crowd.malfunctions(every(30).plus(DELAYS))
                        .malfunctionStatistics(random(), 3)
                        .toString())
                .contains("random malfunctions in", "DEPARTURE_DELAY");
        assertThat(crowd.malfunctionStatistics(random(), 3).toString()).doesNotContain("random", "stepsAtRisk");
    }

    @Test
    void anotherModelStandsForTheKindShownUnlessItHasEffects() {
        MalfunctionStatistics statistics =
                LINE.malfunctions(atRate(0.01).plus(DELAYS)).run(forward()).malfunctionStatistics();
        assertThat(statistics
                        .ofKind(DEPARTURE_DELAY)
                        .against(atRate(0.5))
                        .kinds()
                        .doubleColumn("configured")
                        .asList())
                .containsExactly(0.01, 0.5);
        assertThat(statistics
                        .against(atRate(0.5))
                        .kinds()
                        .doubleColumn("configured")
                        .asList())
                .containsExactly(0.5, 0.3);
        assertThat(statistics
                        .against(atRate(0.2).plus(departureDelays(atRate(0.4))))
                        .kinds()
                        .doubleColumn("configured")
                        .asList())
                .containsExactly(0.2, 0.4);
    }

    @Test
    void aKindThatIsNotDrawnIsRefused() {
        MalfunctionStatistics statistics =
                LINE.malfunctions(DELAYS).start().breakDown(0, 2).malfunctionStatistics();
        assertThat(row(statistics, SCRIPTED).getInt("malfunctions")).isOne();
        for (MalfunctionKind kind : List.of(RANDOM, SCRIPTED, CONDITIONAL)) {
            assertThatThrownBy(() -> statistics.ofKind(kind))
                    .isInstanceOf(FlatlandException.class)
                    .hasMessageContainingAll(kind.name(), "Choose from DEPARTURE_DELAY.");
        }
    }

    @Test
    void everyChartCanBeDrawnWithoutDataOrModel(@TempDir Path folder) {
        MalfunctionEffect limited = always(atRate(0.3).lasting(0, 1)).atMost(1);
        for (Episode episode : List.of(
                LINE.malfunctions(DELAYS).start(),
                LINE.malfunctions(certain(Condition.ON_MAP, 2)).run(forward()),
                LINE.rules(flatland4())
                        .malfunctions(noMalfunctions().plus(limited).plus(limited))
                        .run(forward()))) {
            MalfunctionStatistics statistics = episode.malfunctionStatistics();
            assertThat(statistics.html()).contains("availability", "stepsAtRisk");
            assertThat(List.of(
                            statistics.plotRate(),
                            statistics.plotDurations(),
                            statistics.plotTimeBetween(),
                            statistics.plotAvailability()))
                    .allSatisfy(chart -> assertThat(
                                    save(chart, folder.resolve("c.svg").toString()))
                            .isNotEmptyFile());
        }
    }
}
