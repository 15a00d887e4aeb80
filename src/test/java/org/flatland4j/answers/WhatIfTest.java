package org.flatland4j.answers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.flatland4j.Flatland.avoidDeadlocks;
import static org.flatland4j.Flatland.dataset;
import static org.flatland4j.Flatland.every;
import static org.flatland4j.Flatland.forward;
import static org.flatland4j.Flatland.loadEpisode;
import static org.flatland4j.Flatland.noMalfunctions;
import static org.flatland4j.Flatland.perTrain;
import static org.flatland4j.Flatland.planner;
import static org.flatland4j.Flatland.shortestPath;
import static org.flatland4j.Flatland.signalling;
import static org.flatland4j.Flatland.train;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.flatland4j.Episode;
import org.flatland4j.Fixtures;
import org.flatland4j.Scenario;
import org.flatland4j.WhatIf;
import org.flatland4j.sim.Policy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

/** A what-if changes one thing, and says what it cannot know. */
class WhatIfTest {
    private static final Scenario LONE =
            Sketches.line(12).spawn(train("A").from(0, 1).to(0, 10)).maxSteps(900);

    @TempDir
    Path folder;

    @Test
    void noHiddenDrawTakesThePlaceOfAMalfunction() {
        int checked = 0;
        for (int seed : Fixtures.seeds(40).toArray()) {
            Episode episode =
                    LONE.malfunctions(every(20).lasting(10, 30)).seed(seed).run(shortestPath());
            Table log = episode.malfunctions();
            if (log.rowCount() == 1 && log.row(0).getBoolean("onMap")) {
                checked++;
                assertThat(episode.whatIfNot(0).episode().malfunctions().isEmpty())
                        .isTrue();
                assertThat(episode.malfunctionCosts().intColumn("stepsLost").asList())
                        .containsExactly(log.row(0).getInt("duration"));
            }
        }
        assertThat(checked).isGreaterThan(4);
    }

    @Test
    void theCostsAreThoseOfTheSingleWhatIfs() {
        Episode episode =
                dataset("small-country").malfunctions(every(60).lasting(3, 12)).run(avoidDeadlocks());
        assertThat(episode.malfunctions().rowCount()).isGreaterThan(5);
        for (Row cost : episode.malfunctionCosts()) {
            assertThat(cost.getInt("stepsLost")).isEqualTo(-(int) episode.whatIfNot(cost.getInt("malfunction"))
                    .trains()
                    .intColumn("censoredChange")
                    .sum());
        }
    }

    @Test
    void aTrainThatDoesNotArriveIsCensored() {
        Episode episode = LONE.changeTrains(train -> train.toTrain().arriveBy(11))
                .maxSteps(20)
                .breakDown(0, 5, 40)
                .run(shortestPath());
        assertThat(Sketches.rows(episode.whatIfNot(0).trains(), "arrivalChange", "censored", "censoredChange"))
                .containsExactly(",true,-40");
        assertThat(Sketches.rows(episode.malfunctionCosts(), "stepsLost", "arrivalsLost", "censored"))
                .containsExactly("40,1,1");
        assertThat(episode.trains().row(0).getInt("stepsLateAtLeast")).isGreaterThanOrEqualTo(20 - 11);
        assertThat(Sketches.rows(episode.punctuality().table(), "share", "censored"))
                .containsExactly("0.0,1");
    }

    @Test
    void onlyAPlannerThatSearchesHasNoise() {
        Scenario day = dataset("medium-country").malfunctions(noMalfunctions());
        Table steps = day.run(planner()).steps();
        Row early = steps.where(steps.stringColumn("state").isEqualTo("MOVING")).row(300);
        Scenario broken = day.breakDown(early.getInt("train"), early.getInt("step"), 60);
        Table costs = broken.malfunctions(broken.malfunctions().plus(3, 60, 50).plus(9, 90, 50))
                .run(planner())
                .malfunctionCosts(3);
        assertThat(costs.doubleColumn("stepsNoise").max()).isPositive();
        costs.forEach(row -> assertThat(row.getDouble("meanStepsLost"))
                .isBetween(row.getDouble("stepsLow"), row.getDouble("stepsHigh")));
        assertThat(broken.run(avoidDeadlocks())
                        .malfunctionCosts()
                        .doubleColumn("stepsNoise")
                        .asList())
                .containsOnly(0.0);
    }

    static Stream<Policy> dispatchers() {
        return Stream.of(planner(), avoidDeadlocks(), signalling(), perTrain((train, now) -> train.towardsTarget()));
    }

    @ParameterizedTest
    @MethodSource("dispatchers")
    void aFileAnswersAsItsEpisodeDid(Policy policy) {
        Episode episode = dataset("single-track").breakDown(0, 11, 25).run(policy);
        String file = folder.resolve("day.json").toString();
        episode.save(file);
        assertThat(Fixtures.content(
                        loadEpisode(file).drivenBy(policy).whatIfNot(0).trains()))
                .isEqualTo(Fixtures.content(episode.whatIfNot(0).trains()));
    }

    @Test
    void aPolicyThatDidNotDriveTakesOverAndSaysSo() {
        Episode byHand = LONE.breakDown(0, 8, 5).start().step().step().step().run(forward());
        WhatIf without = byHand.drivenBy(forward()).whatIfNot(0);
        assertThat(without.trains().intColumn("arrivalChange").asList()).containsExactly(-5);
        assertThat(without.toString()).contains("takes over");
    }
}
