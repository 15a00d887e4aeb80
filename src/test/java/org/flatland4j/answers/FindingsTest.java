package org.flatland4j.answers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.flatland4j.Flatland.at;
import static org.flatland4j.Flatland.avoidDeadlocks;
import static org.flatland4j.Flatland.clock;
import static org.flatland4j.Flatland.dataset;
import static org.flatland4j.Flatland.every;
import static org.flatland4j.Flatland.noMalfunctions;
import static org.flatland4j.Flatland.perTrain;
import static org.flatland4j.Flatland.shortestPath;
import static org.flatland4j.Flatland.study;
import static org.flatland4j.Flatland.train;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.flatland4j.CapacityUse;
import org.flatland4j.Episode;
import org.flatland4j.Scenario;
import org.flatland4j.Study;
import org.flatland4j.StudyResult;
import org.flatland4j.Warnings;
import org.flatland4j.sim.Policy;
import org.junit.jupiter.api.Test;

/** The findings claim no more than the episodes show. */
class FindingsTest {
    private static final Policy OWN = perTrain((train, now) -> train.towardsTarget());

    private static Scenario line() {
        return Sketches.line(12)
                .station("West", at(0, 1))
                .station("East", at(0, 10))
                .maxSteps(60);
    }

    private static Scenario oneTrain() {
        return line().spawn(train().from(0, 1).to(0, 10).arriveBy(12));
    }

    private static Scenario headOn() {
        return oneTrain().spawn(train().from(0, 10).to(0, 1));
    }

    private static Study along(double... means) {
        return Sketches.withDigit(Sketches.blank(), "x", 0, List.of(0, 1, 2))
                .measure("y", 0, 10, episode -> means[Sketches.digit(episode, 0)])
                .seeds(10);
    }

    @Test
    void aMeanThatComesBackHasStillCrossed() {
        StudyResult dip = along(4, 0, 5).run();
        assertThat(dip.crossing("y", "x", 2).table().doubleColumn("crossing").get(0))
                .isEqualTo(0.5);
        assertThat(dip.crossing("y", "x", 2).toString()).contains("crosses back");
        assertThat(along(1, 5, 0)
                        .run()
                        .crossing("y", "x", 2)
                        .table()
                        .doubleColumn("crossing")
                        .get(0))
                .isEqualTo(0.25);
        assertThat(along(1, 5, 6).run().crossing("y", "x", 2).toString()).doesNotContain("crosses back");
    }

    @Test
    void aThresholdWithinTheBandMayYetBeCrossed() {
        StudyResult rising = along(1, 2, 3).run();
        assertThat(rising.crossing("y", "x", 3.5).toString()).contains("does not cross", "with more seeds it may");
        assertThat(rising.crossing("y", "x", 9.5).toString()).doesNotContain("more seeds");
    }

    @Test
    void episodesWithoutAValueAreOwnedUpTo() {
        StudyResult result = along(1, Double.NaN, Double.NaN)
                .measure("wait", episode -> Sketches.seed(episode) < 4 ? Double.POSITIVE_INFINITY : 1)
                .run();
        assertThat(result.tails("wait").toString()).contains("Left out: 12 of 30 episodes");
        assertThat(result.differences("y", "x").toString())
                .contains("is not known", "Left out: 20 of 30")
                .doesNotContain("NaN", "may be chance");
        assertThat(result.crossing("y", "x", 2).toString())
                .contains("fewer than two values")
                .doesNotContain("does not cross");
        assertThatThrownBy(() -> result.tails("wait").chanceOfWorseThan(Double.NaN))
                .hasMessageContaining("NaN");
    }

    @Test
    void oneDayHasNoTail() {
        assertThat(Sketches.blank().run().tails("score").toString()).contains("says nothing of bad days");
    }

    @Test
    void withoutChanceNothingMayBeChance() {
        StudyResult result = study(oneTrain())
                .policies(shortestPath(), avoidDeadlocks())
                .seeds(3)
                .run();
        assertThat(result.tails("arrived").toString())
                .contains("is 1 on every day")
                .doesNotContain("worse still");
        assertThat(Sketches.rows(result.tails("arrived").chanceOfWorseThan(1), "high"))
                .isEqualTo(Sketches.rows(result.tails("arrived").chanceOfWorseThan(1), "chance"));
        assertThat(result.differences("arrived", "policy").toString()).doesNotContain("may be chance");
        assertThat(study(dataset("single-track").malfunctions(noMalfunctions()))
                        .policies(avoidDeadlocks())
                        .seeds(10)
                        .placeBuffer(20)
                        .toString())
                .contains("It gains")
                .doesNotContain("may be chance");
    }

    @Test
    void oneSettingIsNoRankingAndAConstantHasNoVariance() {
        assertThat(along(1, 2, 3).run().sensitivity("y").toString())
                .contains("nothing to rank")
                .doesNotContain("100%");
        assertThat(along(0.1, 0.1, 0.1).seeds(20).run().sensitivity("y").toString())
                .contains("No setting changes")
                .doesNotContain("Chance makes");
    }

    @Test
    void runningUntilNarrowWarnsOfAnIdleSetting() {
        Study idle = Sketches.blank()
                .vary("idle", List.of(1, 2), (day, value) -> day)
                .seeds(20);
        assertThat(Warnings.of(() -> idle.runUntil("score", 1)))
                .singleElement()
                .asString()
                .contains("gives the same scenario");
    }

    @Test
    void noUndisturbedDayIsQuotedThatWasNotRun() {
        Scenario queue = oneTrain().spawn(train().from(0, 1).to(0, 10)).breakDown(0, 4, 5);
        Episode episode = queue.run(OWN);
        assertThat(episode.bottlenecks().toString())
                .contains("no undisturbed day")
                .doesNotContain("An undisturbed day has");
        assertThat(episode.drivenBy(OWN).bottlenecks().toString()).contains("An undisturbed day has");
        assertThat(study(queue).policies(OWN).run().causes().toString()).contains("no undisturbed day");
        assertThat(study(queue).policies(shortestPath()).run().causes().toString())
                .doesNotContain("no undisturbed day");
    }

    @Test
    void threeMinutesAreNotRoundedUpToFour() {
        Scenario day = oneTrain().clock(clock("06:00", "2 min", 1));
        int arrival = day.run(shortestPath()).time();
        Scenario late = day.changeTrain(0, train -> train.arriveBy(arrival - 2));
        assertThat(late.run(shortestPath())
                        .punctuality()
                        .table()
                        .doubleColumn("share")
                        .get(0))
                .isZero();
        assertThat(study(late)
                        .policies(shortestPath())
                        .run()
                        .episodes()
                        .doubleColumn("punctuality")
                        .get(0))
                .isZero();
    }

    @Test
    void eachScenarioIsWordedWithItsOwnThreshold() {
        StudyResult result = study(
                        oneTrain().clock(clock("06:00", "30 s", 1)).name("timed"),
                        oneTrain().name("plain").malfunctions(every(50)))
                .policies(shortestPath())
                .seeds(2)
                .run();
        assertThat(result.punctuality().toString())
                .containsPattern("With timed, .* within 3 min")
                .containsPattern("With plain, .* on time");
        assertThat(result.report().toString()).doesNotContain("meanMinutesLate");
    }

    @Test
    void anUnfinishedEpisodeSaysSo() {
        Episode episode = oneTrain().breakDown(0, 3, 20).start().run(shortestPath(), 18);
        assertThat(episode.punctuality().toString())
                .contains("so far", "yet to arrive")
                .doesNotContain("never");
        assertThat(episode.knockOn(0).toString()).contains("1 train without an arrival");
    }

    @Test
    void aDeadlockIsNotPassedOver() {
        assertThat(headOn().run(shortestPath()).capacityUse("West", "East").toString())
                .contains("deadlock");
        assertThat(headOn().breakDown(0, 20, 3).run(shortestPath()).knockOn(0).toString())
                .contains("deadlock");
    }

    @Test
    void theTreeOfPlannedWorksSaysWhatItLacks() {
        assertThat(oneTrain()
                        .closeTrack(2, 9, at(0, 5))
                        .run(shortestPath())
                        .trackFailures()
                        .knockOn(0)
                        .toString())
                .contains("whatIfNot");
        assertThat(oneTrain()
                        .failTrack(2, 9, at(0, 5))
                        .run(shortestPath())
                        .trackFailures()
                        .knockOn(0)
                        .toString())
                .doesNotContain("whatIfNot");
    }

    @Test
    void anEmptyPeriodHasNoFullestSectionAndABlockHasALength() {
        CapacityUse use = oneTrain().run(shortestPath()).capacityUse("West", "East");
        assertThat(use.toString()).contains("1 train takes");
        assertThat(use.during(40, 50).toString()).contains("no train enters").doesNotContain("fullest");
        assertThatThrownBy(() -> use.blocks(-3)).hasMessageContaining("-3 cells");
        assertThatThrownBy(() -> use.blocks(Double.POSITIVE_INFINITY)).hasMessageContaining("at most 10,000");
    }

    @Test
    void stepsThatWereNotKeptAreNotTakenForCalm() {
        Episode episode = oneTrain().breakDown(0, 3, 5).keepSteps(3).run(shortestPath());
        assertThatThrownBy(() -> episode.knockOn(0)).hasMessageContaining("cannot be followed");
        assertThat(episode.bottlenecks().toString()).contains("earlier waiting does not count");
    }

    @Test
    void oneValueThatScattersMoreIsNoEffect() {
        long claimed = IntStream.range(0, 200)
                .filter(round -> !Sketches.withDigit(Sketches.blank(), "x", 0, List.of(0, 1, 2, 3, 4, 5, 6, 7))
                        .measure(
                                "y",
                                episode -> new SplittableRandom(1000L * round
                                                        + 10 * Sketches.seed(episode)
                                                        + Sketches.digit(episode, 0))
                                                .nextGaussian()
                                        * (Sketches.digit(episode, 0) == 7 ? 10 : 1))
                        .seeds(10)
                        .run()
                        .sensitivity("y")
                        .toString()
                        .contains("No effect"))
                .count();
        assertThat(claimed).isLessThanOrEqualTo(16);
    }
}
