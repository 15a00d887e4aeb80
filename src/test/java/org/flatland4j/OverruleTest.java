package org.flatland4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.flatland4j.Flatland.at;
import static org.flatland4j.Flatland.avoidDeadlocks;
import static org.flatland4j.Flatland.dataset;
import static org.flatland4j.Flatland.loadEpisode;
import static org.flatland4j.Flatland.planner;
import static org.flatland4j.Flatland.study;
import static org.flatland4j.Flatland.train;

import java.nio.file.Path;
import java.util.function.Function;
import org.flatland4j.dispatch.Planner;
import org.flatland4j.io.internal.json.PlannerJson;
import org.flatland4j.rail.Cell;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class OverruleTest {
    /** Both want the single line at once, so one has to wait for the other. */
    private static Scenario rivals(RuleSets.Share share) {
        return Fixtures.line(12)
                .rules(share.rules())
                .spawn(
                        train("A").from(0, 1).to(0, 10).arriveBy(12),
                        train("B").from(0, 10).to(0, 1).arriveBy(40))
                .maxSteps(200);
    }

    private static int arrival(Episode episode, String train) {
        return episode.train(train).arrival().orElseThrow();
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL_AND_GENTLE)
    void aFavouredTrainGoesFirst(RuleSets.Share share) {
        Episode usual = rivals(share).run(planner());
        Episode favoured = rivals(share).run(planner().favouring("B"));
        assertThat(arrival(usual, "A")).isLessThan(arrival(usual, "B"));
        assertThat(arrival(favoured, "B")).isEqualTo(arrival(usual, "A")).isLessThan(arrival(favoured, "A"));
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL_AND_GENTLE)
    void othersUseTheLineWhileATrainIsHeld(RuleSets.Share share) {
        Episode episode = rivals(share).run(planner().holding("A", 30));
        assertThat(episode.train("A").departure()).hasValue(31);
        assertThat(arrival(episode, "B")).isLessThan(30);
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL)
    void aTrainIsHeldInItsCell(RuleSets.Share share) {
        Episode episode = rivals(share).start().run(planner(), 5);
        Cell cell = episode.train("A").position().orElseThrow();
        Planner holding = planner().holding(0, 20);
        assertThat(episode.run(holding, 15).train("A").position()).hasValue(cell);
        assertThat(episode.run(holding, 1).train("A").position()).hasValue(at(0, cell.col() + 1));
        assertThat(episode.run(holding).arrived()).isEqualTo(2);
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL_AND_GENTLE)
    void aTrainIsSentThroughTheLoop(RuleSets.Share share) {
        Scenario line = Fixtures.loop()
                .rules(share.rules())
                .spawn(train("IC").from(1, 1).to(1, 10))
                .maxSteps(100);
        Episode episode = line.start().run(planner(), 2).run(planner().sendingVia("IC", at(0, 5)));
        assertThat(episode.steps().intColumn("row").asList()).contains(0);
        assertThat(arrival(episode, "IC")).isEqualTo(arrival(line.run(planner()), "IC") + 2);
    }

    @Test
    void anOverruleThatCannotHoldIsRefused() {
        Scenario line = Fixtures.line(12).spawn(train("IC").from(0, 1).to(0, 5));
        assertThatThrownBy(() -> line.run(planner().favouring("ICE"))).hasMessageContaining("ICE");
        assertThatThrownBy(() -> line.run(planner().sendingVia("IC", at(0, 9)))).hasMessageContaining("no way");
        assertThatThrownBy(() -> line.run(planner().sendingVia("IC", at(3, 9)))).hasMessageContaining("(3, 9)");
        assertThatThrownBy(() -> planner().holding("IC", -1)).hasMessageContaining("-1");
    }

    @Test
    void overrulesLastThroughAFileAndAStudy(@TempDir Path folder) {
        Scenario country = dataset("small-country");
        Cell via = country.start().train(2).routes(2).get(1).get(12).cell();
        Planner planner = planner()
                .holding(0, 60)
                .favouring(country.start().train(1).name())
                .sendingVia(2, via)
                .servingAllStops();
        Episode episode = country.start().run(planner, 40);
        Episode loaded = loadEpisode(episode.save(folder.resolve("episode.json").toString()));
        assertThat(Fixtures.content(loaded.run(planner).steps()))
                .isEqualTo(Fixtures.content(episode.run(planner).steps()));
        assertThat(PlannerJson.parse(PlannerJson.text(planner))).isEqualTo(planner);
        assertThat(study(country)
                        .policies(planner)
                        .run()
                        .episodes()
                        .doubleColumn("score")
                        .asList())
                .containsExactly(episode.score());
    }

    @Test
    void aCellThatFailsOnTheWayIsReported() {
        Scenario line = dataset("single-track").failTrack(6, 1000, at(0, 21));
        assertThat(Warnings.of(() -> line.run(planner().sendingVia(0, at(0, 21)))))
                .singleElement()
                .asString()
                .contains("no way", "via (0, 21)");
    }

    @Test
    void aRunWithNoStepLimitAwaitsTheEndOfAHold() {
        assertThat(dataset("passing-loop")
                        .noStepLimit()
                        .run(planner().holding(0, 700))
                        .train(0)
                        .departure())
                .hasValue(701);
    }

    @Test
    void aCellThatWasPassedIsRememberedWithoutARecording() {
        Planner via = planner().sendingVia(0, at(0, 5));
        assertThat(dataset("passing-loop")
                        .maxSteps(100)
                        .keepSteps(0)
                        .start()
                        .run(via, 11)
                        .run(via.favouring(1))
                        .arrived())
                .isEqualTo(2);
    }

    @Test
    void aWhatIfRepeatsEachPolicyInItsTime() {
        Scenario line = dataset("single-track");
        Function<Scenario, Episode> overruled = scenario -> scenario.start()
                .run(avoidDeadlocks(), 3)
                .run(planner(), 2)
                .run(planner().holding(1, 20));
        assertThat(Fixtures.content(overruled
                        .apply(line.breakDown(0, 11, 12))
                        .whatIfNot(0)
                        .episode()
                        .trains()))
                .isEqualTo(Fixtures.content(overruled.apply(line).trains()));
    }
}
