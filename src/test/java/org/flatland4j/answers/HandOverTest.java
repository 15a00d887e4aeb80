package org.flatland4j.answers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.flatland4j.Flatland.at;
import static org.flatland4j.Flatland.avoidDeadlocks;
import static org.flatland4j.Flatland.byRule;
import static org.flatland4j.Flatland.dataset;
import static org.flatland4j.Flatland.every;
import static org.flatland4j.Flatland.named;
import static org.flatland4j.Flatland.planner;
import static org.flatland4j.Flatland.random;
import static org.flatland4j.Flatland.signalling;
import static org.flatland4j.Flatland.study;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.flatland4j.Fixtures;
import org.flatland4j.RuleSets;
import org.flatland4j.Scenario;
import org.flatland4j.Study;
import org.flatland4j.StudyReport;
import org.flatland4j.StudyResult;
import org.flatland4j.Warnings;
import org.flatland4j.sim.Policy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tech.tablesaw.api.Table;

/** What a study gathers as it runs, its warnings, and its report. */
class HandOverTest {
    private static final Scenario DAY =
            dataset("single-track").malfunctions(every(100).lasting(5, 20));

    @TempDir
    Path folder;

    private static List<String> details(StudyResult result) {
        return Stream.of(
                        result.trains(),
                        result.calls(),
                        result.malfunctions(),
                        result.delays(),
                        result.causes().table(),
                        result.bottlenecks().table(),
                        result.punctuality().byStation())
                .map(Fixtures::content)
                .toList();
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL)
    void whatIsGatheredIsWhatARerunOrAFileGives(RuleSets.Share share) {
        Study study = study(DAY.rules(share.rules()).trackFailures(every(3000)))
                .policies(planner(), avoidDeadlocks(), signalling(), random())
                .seeds(4);
        Study saved = study.saveTo(folder.resolve("rows.csv").toString());
        StudyResult gathered = saved.threads(3).run();
        assertThat(details(study.details(0).threads(1).run())).isEqualTo(details(gathered));
        assertThat(details(saved.run())).isEqualTo(details(gathered));
        Table delays = gathered.delays();
        assertThat(Fixtures.content(delays.where(delays.intColumn("episode").isEqualTo(2))
                        .removeColumns("episode", "scenario", "policy", "seed")))
                .isEqualTo(Fixtures.content(gathered.episode(2).delays()));
    }

    @Test
    void aReportRunsNoEpisodeAgain() {
        AtomicInteger starts = new AtomicInteger();
        Policy counted = (start, seed) -> {
            starts.incrementAndGet();
            return avoidDeadlocks().start(start, seed);
        };
        StudyResult result = study(DAY).policies(counted).seeds(12).run();
        assertThat(details(result)).hasSize(7);
        assertThat(result.report().html()).contains("95% interval");
        assertThat(starts).hasValue(12);
    }

    @Test
    void theReportIsOneFileInWhichNamesStayText() {
        String name = "<script>alert(1)</script>";
        StudyReport report = study(DAY.station(name, at(1, 16)))
                .policies(named(name, planner()))
                .seeds(List.of(7, 4711, 9))
                .run()
                .report();
        assertThat(report.save(folder.resolve("report.html").toString()))
                .content(UTF_8)
                .contains("4711", "&lt;script&gt;", "Punctuality", "Causes", "Bottlenecks")
                .doesNotContain(name, "src=\"http");
        assertThatThrownBy(() -> report.save(folder.resolve("report.pdf").toString()))
                .hasMessageContaining(".html");
    }

    @Test
    void aSettingThatAnotherOverwritesIsNamed() {
        Study study = study(DAY)
                .vary(
                        "duration",
                        List.of(5, 40),
                        (day, steps) -> day.malfunctions(day.malfunctions().lasting(steps)))
                .policies(avoidDeadlocks());
        assertThat(Warnings.of(study::run)).isEmpty();
        assertThat(Warnings.of(
                        study.vary("interval", List.of(100), (day, steps) -> day.malfunctions(every(steps)))::run))
                .singleElement()
                .asString()
                .contains("\"duration\" gives the same scenario");
    }

    @Test
    void aRuleThatRemembersOtherEpisodesIsNamed() {
        AtomicInteger calls = new AtomicInteger();
        Scenario worn =
                DAY.malfunctions(byRule((train, step, position, dice) -> calls.incrementAndGet() == 5 ? 30 : 0));
        assertThat(Warnings.of(study(worn).policies(avoidDeadlocks()).seeds(3).threads(1)::run))
                .singleElement()
                .asString()
                .contains("depend on each other");
    }

    @Test
    void aMeasureThatFailsOrLeavesItsLimitsIsNamed() {
        Study study = study(DAY).policies(avoidDeadlocks());
        assertThat(study.measure("mine", 0, 1, episode -> 2).run().episodes().getString(0, "error"))
                .contains("\"mine\" gave 2");
        assertThatThrownBy(() -> study.measure("score", episode -> 1).run()).hasMessageContaining("\"score\"");
    }
}
