package org.flatland4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.flatland4j.Flatland.at;
import static org.flatland4j.Flatland.every;
import static org.flatland4j.Flatland.flatland4;
import static org.flatland4j.Flatland.forward;
import static org.flatland4j.Flatland.perTrain;
import static org.flatland4j.Flatland.random;
import static org.flatland4j.Flatland.shortestPath;
import static org.flatland4j.Flatland.study;
import static org.flatland4j.Flatland.train;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.flatland4j.scenario.TrackRestriction;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.Policy;
import org.flatland4j.sim.internal.Simulation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tech.tablesaw.api.Table;

/** The frames, causes of delay, statistics and what-ifs of track that fails. */
class TrackAnalysisTest {
    private static final Policy STANDING = perTrain((train, now) -> Action.NOTHING);

    /** Two trains nose to tail. Unhindered, the first enters (0, c) in step c, and they arrive in steps 10 and 11. */
    private static Scenario pair(RuleSets.Share share) {
        return Fixtures.line(12)
                .spawn(train().from(0, 2).to(0, 10), train().from(0, 1).to(0, 10))
                .rules(share.rules())
                .maxSteps(60);
    }

    private static List<String> rows(Table table) {
        return Fixtures.content(table).lines().skip(1).toList();
    }

    private static List<String> delays(Episode episode) {
        return rows(episode.delays().removeColumns("name", "category", "waitsFor", "row", "col", "onMap", "place"));
    }

    private static List<Integer> changes(WhatIf whatIf) {
        return whatIf.trains().intColumn("arrivalChange").asList();
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL)
    void aQueueIsChargedToTheClosureAtItsHead(RuleSets.Share share) {
        Episode episode = pair(share)
                .closeTrack(1, 3, at(0, 5), at(0, 6))
                .failTrack(3, 7, at(0, 5))
                .run(forward());
        assertThat(delays(episode)).containsExactly("0,TRACK_CLOSED,5,9,5,,,,1", "1,TRACK_CLOSED,5,9,5,0,0,,1");
        assertThat(rows(episode.trackFailures().table()))
                .containsExactly("0,WORKS,1,3,2,0,5,,,0,0", "1,FAILURE,3,7,1,0,5,,,2,10");
        assertThat(rows(episode.cells().selectColumns("closed", "trackFailures"))
                        .subList(4, 7))
                .containsExactly("0,0", "9,1", "3,0");
        assertThat(episode.summary().intColumn("trackFailures").get(0)).isEqualTo(1);
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL)
    void aHoldCountsOnlyWhileTheTrainCouldNotHaveGoneOn(RuleSets.Share share) {
        Scenario works = pair(share).closeTrack(1, 7, at(0, 5));
        Policy late = perTrain((train, now) ->
                now.time() >= 4 && now.time() < 9 && train.number() == 0 ? Action.STOP : Action.FORWARD);
        assertThat(delays(works.run(late)))
                .containsExactly(
                        "0,TRACK_CLOSED,5,7,3,,,,0",
                        "0,HELD,8,9,2,,,,",
                        "1,TRACK_CLOSED,5,7,3,0,0,,0",
                        "1,BLOCKED,8,9,2,0,0,,");
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL_AND_GENTLE)
    void aSpeedLimitIsChargedWithAllThatItCosts(RuleSets.Share share) {
        Scenario line = Fixtures.line(12)
                .spawn(train().from(0, 1).to(0, 10))
                .rules(share.rules())
                .maxSteps(60);
        Episode episode = line.limitSpeed(0, 60, 0.25, at(0, 3), at(0, 4)).run(forward());
        int lost = episode.time() - line.run(forward()).time();
        assertThat(lost).isGreaterThanOrEqualTo(6);
        assertThat(episode.delays().stringColumn("cause").asList()).containsOnly("SPEED_LIMIT");
        assertThat(rows(episode.trackFailures().table())).containsExactly("0,SPEED_LIMIT,0,60,2,0,3,0.25,,1," + lost);
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL_AND_GENTLE)
    void theCausesAddUpAndTheMalfunctionsStay(RuleSets.Share share) {
        Set<String> causes = new HashSet<>();
        share.seeds(60).forEach(seed -> {
            Scenario calm = share.crowd(seed, 7, 5);
            Scenario scenario = TrackFilesTest.troubled(calm, seed);
            Episode episode = scenario.run(seed % 3 == 0 ? random() : shortestPath());
            DelayTest.assertDelaysAddUp(episode);
            Table delays = episode.delays();
            causes.addAll(delays.stringColumn("cause").asList());
            Table steps = episode.steps();
            Table barred = steps.where(steps.stringColumn("waitReason").isEqualTo("TRACK_CLOSED"));
            Set<List<Integer>> waits = barred.stream()
                    .map(row -> List.of(row.getInt("train"), row.getInt("step")))
                    .collect(Collectors.toSet());
            List<TrackRestriction> log = Simulation.behind(episode.situation()).trackLog();
            delays.forEach(row -> {
                String cause = row.getString("cause");
                if (waits.contains(List.of(row.getInt("train"), row.getInt("firstStep")))
                        && row.getInt("stepsLost") > 0) {
                    assertThat(cause).as("seed %d", seed).isIn("TRACK_CLOSED", "DEADLOCK");
                }
                if (cause.equals("TRACK_CLOSED")) {
                    TrackRestriction named = log.get(row.getInt("restriction"));
                    assertThat(named.holdsIn(row.getInt("firstStep")) && named.holdsIn(row.getInt("lastStep")))
                            .isTrue();
                }
            });
            assertThat(Fixtures.content(scenario.run(STANDING).malfunctions()))
                    .isEqualTo(Fixtures.content(calm.run(STANDING).malfunctions()));
        });
        assertThat(causes).contains("TRACK_CLOSED", "SPEED_LIMIT");
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL)
    void whatIfsKeepWhatWasDoneByHand(RuleSets.Share share) {
        // Works hold the first train in steps 4 and 5, the failure in steps 8 to 11, and the second then breaks for 2.
        Episode episode = pair(share)
                .closeTrack(1, 5, at(0, 4))
                .start()
                .run(forward(), 6)
                .failTrack(5, at(0, 6))
                .run(forward(), 7)
                .breakDown(1, 2)
                .run(forward());
        assertThat(episode.trains().intColumn("arrival").asList()).containsExactly(16, 19);
        assertThat(changes(episode.whatIfNot(0))).containsExactly(0, -2);
        TrackFailures track = episode.trackFailures();
        // Without the works the first train is past (0, 6) in time, and the second stands there in steps 7 to 11.
        assertThat(changes(track.whatIfNot(0))).containsExactly(-6, -1);
        assertThat(changes(track.whatIfNot(1))).containsExactly(-4, -6);
        assertThat(changes(track.whatIf(14, 6, at(0, 9)))).containsExactly(5, 3);
        assertThatThrownBy(() -> track.whatIfNot(2)).hasMessageContaining("no restriction 2");
        assertThatThrownBy(() -> track.whatIf(99, 2, at(0, 9))).hasMessageContaining("no step 99");
        assertThatThrownBy(track::statistics).hasMessageContaining("does not fail at random");
    }

    @Test
    void takingOutARandomFailureLeavesTheOthers() {
        TrackFailures track = Fixtures.crowd(2, 7, 3)
                .trackFailures(every(30).lasting(0, 9))
                .run(STANDING)
                .trackFailures();
        assertThat(rows(track.whatIfNot(5)
                        .episode()
                        .trackFailures()
                        .table()
                        .removeColumns("restriction", "trainsHeld", "stepsLost")))
                .isEqualTo(rows(track.table().dropRows(5).removeColumns("restriction", "trainsHeld", "stepsLost")));
    }

    @Test
    void theRateIsFailuresPerOpenCellAndStepAndItsIntervalCovers() {
        Scenario scenario = Fixtures.loop()
                .spawn(train().from(1, 1).to(1, 10))
                .trackFailures(every(40).lasting(5, 30))
                .maxSteps(200);
        int covered = 0;
        for (int seed = 0; seed < 200; seed++) {
            Episode episode = scenario.seed(seed).run(STANDING);
            Table cells = episode.cells();
            double failures = cells.intColumn("trackFailures").sum();
            double atRisk = 200 * cells.rowCount() - cells.intColumn("closed").sum() + failures;
            Table statistics = episode.trackFailures().statistics();
            assertThat(statistics.doubleColumn("observed").get(0))
                    .isCloseTo(-Math.log(1 - failures / atRisk), within(1e-12));
            assertThat(statistics.doubleColumn("configured").asList()).startsWith(0.025, 18.5);
            covered += statistics.doubleColumn("low").get(0) < 0.025
                            && statistics.doubleColumn("high").get(0) > 0.025
                    ? 1
                    : 0;
        }
        assertThat(covered).isBetween(182, 198);
    }

    @Test
    void aStudyCountsTrackFailuresOnlyWhereThereCanBeAny() {
        Scenario loop = Fixtures.loop()
                .spawn(train().from(1, 1).to(1, 10))
                .rules(flatland4())
                .maxSteps(80);
        Study study = study(loop).policies(shortestPath()).seeds(1);
        assertThat(study.run().episodes().columnNames()).doesNotContain("trackFailures");
        Table rows = study.vary(
                        "interval", List.of(20, 1_000_000_000), (each, steps) -> each.trackFailures(every(steps)))
                .run()
                .episodes();
        assertThat(rows.numberColumn("trackFailures").asDoubleArray())
                .containsExactly(
                        loop.trackFailures(every(20))
                                .run(shortestPath())
                                .trackFailures()
                                .table()
                                .rowCount(),
                        0);
    }
}
