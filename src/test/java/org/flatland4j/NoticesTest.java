package org.flatland4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.flatland4j.Flatland.allStops;
import static org.flatland4j.Flatland.at;
import static org.flatland4j.Flatland.dataset;
import static org.flatland4j.Flatland.flatland4;
import static org.flatland4j.Flatland.forward;
import static org.flatland4j.Flatland.passengers;
import static org.flatland4j.Flatland.perTrain;
import static org.flatland4j.Flatland.planner;
import static org.flatland4j.Flatland.shortestPath;
import static org.flatland4j.Flatland.study;
import static org.flatland4j.Flatland.train;

import java.util.List;
import org.flatland4j.rail.TrainKind;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.Policy;
import org.flatland4j.sim.Reward;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class NoticesTest {
    private static final Policy NEVER = perTrain((train, now) -> Action.NOTHING);

    private static Scenario line() {
        return Fixtures.line(12)
                .spawn(train("A").from(0, 1).to(0, 10).arriveBy(30))
                .maxSteps(50);
    }

    private static Scenario calling() {
        return Fixtures.line(12)
                .station("West", 0, 1)
                .station("Mid", 0, 5)
                .station("East", 0, 10)
                .spawn(
                        train("A").from("West").to("East").stopAt("Mid").seats(9),
                        train("B").from("West").to("East").stopAt("Mid").departAt(15))
                .rules(flatland4())
                .maxSteps(60);
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL)
    void aTrainThatAClosureCutsOffPaysForItsWholeWay(RuleSets.Share share) {
        Scenario open = line().rules(share.rules());
        Episode closed = open.closeTo(TrainKind.PASSENGER, at(0, 6)).run(NEVER);
        // Nine cells and the start.
        assertThat(closed.reward()).isEqualTo(-10).isEqualTo(open.run(NEVER).reward());
        assertThat(Warnings.of(closed::score)).isEmpty();
    }

    @Test
    void closingTheOnlyLineScoresBelowClosingAPlatform() {
        Scenario day = dataset("single-track");
        assertThat(day.closeTo(TrainKind.PASSENGER, at(1, 16)).run(planner()).score())
                .isLessThan(day.closeTo(TrainKind.PASSENGER, at(1, 11))
                        .run(planner())
                        .score());
    }

    private static void assertDoubt(Episode episode, double score, String why) {
        assertThat(Warnings.of(() -> {
                    assertThat(episode.score()).isEqualTo(score);
                    episode.summary();
                }))
                .singleElement()
                .asString()
                .contains(why, "\"A\"");
        assertThat(episode.toString()).contains(why);
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL)
    void flatlandsScoreForATrainWithNoWayIsKeptWithAWarning(RuleSets.Share share) {
        Scenario cut = Fixtures.scenario(ScenarioSpec.on(Flatland.grid(2, 6)
                                .track(at(0, 0), at(0, 5))
                                .track(at(1, 0), at(1, 5))
                                .rails())
                        .plusUncheckedTrains(List.of(train("A").from(0, 1).to(1, 4))))
                .rules(share.rules())
                .maxSteps(50);
        assertDoubt(cut.run(NEVER), 1, "no way to its target");
    }

    @Test
    void otherScoresThatFlatterAreKeptWithAWarning() {
        // After 5 steps it is at column 4, so 30 - 5 - 7 steps are in hand.
        assertDoubt(line().maxSteps(5).run(forward()), 1 + 18 / 5.0, "above 1");
        assertDoubt(line().rules(flatland4()).maxSteps(5).run(forward()), 1, "could still be on time");
        assertDoubt(line().rules(flatland4()).reward(Reward.delay()).run(NEVER), 1, "never departs");
        assertThat(Warnings.of(() -> line().run(forward()).score())).isEmpty();
        assertThat(Warnings.of(() -> line().run(NEVER).score())).isEmpty();
    }

    @ParameterizedTest
    @MethodSource(RuleSets.WITH_STOPS)
    void passedStopsAreToldOnce(RuleSets.Share share) {
        Scenario scenario = calling().rules(share.rules());
        assertThat(Warnings.of(() -> scenario.run(shortestPath())))
                .singleElement()
                .asString()
                .contains("\"A\" did not halt for its stop at Mid", "1 more missed stop", "allStops()")
                .doesNotContain("left behind");
        Policy own = perTrain((train, now) -> Action.FORWARD);
        assertThat(Warnings.of(() -> {
                    for (Episode episode = scenario.start(); !episode.isOver(); ) {
                        episode.run(own, 1);
                    }
                }))
                .hasSize(1);
        assertThat(Warnings.of(() -> scenario.run(allStops()))).isEmpty();
        assertThat(Warnings.of(() -> scenario.run(planner()))).isEmpty();
        assertThat(Warnings.of(() -> scenario.maxSteps(4).run(forward()))).isEmpty();
    }

    @Test
    void passengersWhoAreLeftBehindAreNamed() {
        Scenario waiting = calling().demand(passengers(3).from("Mid").to("East"));
        assertThat(Warnings.of(() -> waiting.run(forward())))
                .singleElement()
                .asString()
                .contains("Passengers from Mid to East were left behind");
        assertThat(waiting.run(forward()).journeys().legs().rowCount()).isZero();
        assertThat(Warnings.of(() -> waiting.run(allStops()))).isEmpty();

        Scenario atStart = calling().demand(passengers(3).from("West").to("East"));
        assertThat(Warnings.of(() -> atStart.run(NEVER)))
                .singleElement()
                .asString()
                .contains("\"A\" never departed");
        assertThat(Warnings.of(() -> atStart.run(forward())))
                .singleElement()
                .asString()
                .doesNotContain("left behind");
    }

    @Test
    void aStudyTellsEachKindOnceOnAnyNumberOfThreads() {
        Study study = study(calling().reward(Reward.delay()))
                .policies(allStops(), forward(), shortestPath(), NEVER)
                .seeds(20);
        List<String> warnings = Warnings.of(study.threads(1)::run);
        assertThat(warnings).hasSize(2).isEqualTo(Warnings.of(study.threads(3)::run));
        assertThat(warnings.get(0)).contains("(forward), and likewise 39 more episodes", "did not halt");
        assertThat(warnings.get(1)).contains("(custom), and likewise 19 more episodes", "never departs");
    }
}
