package org.flatland4j.signalling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.flatland4j.Flatland.at;
import static org.flatland4j.Flatland.avoidDeadlocks;
import static org.flatland4j.Flatland.cities;
import static org.flatland4j.Flatland.dataset;
import static org.flatland4j.Flatland.datasets;
import static org.flatland4j.Flatland.every;
import static org.flatland4j.Flatland.flatland4;
import static org.flatland4j.Flatland.grid;
import static org.flatland4j.Flatland.load;
import static org.flatland4j.Flatland.loadEpisode;
import static org.flatland4j.Flatland.named;
import static org.flatland4j.Flatland.planner;
import static org.flatland4j.Flatland.shortestPath;
import static org.flatland4j.Flatland.signalling;
import static org.flatland4j.Flatland.train;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.flatland4j.Episode;
import org.flatland4j.Fixtures;
import org.flatland4j.Panel;
import org.flatland4j.RuleSets;
import org.flatland4j.Scenario;
import org.flatland4j.rail.Heading;
import org.flatland4j.scenario.internal.RuleSet;
import org.flatland4j.sim.Action;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tech.tablesaw.api.Table;

/** Signalling that books whole routes. */
class RouteSettingTest {
    private static final Signalling ROUTES = signalling().settingRoutes();
    private static final int AMPLE = 20_000;

    @TempDir
    Path folder;

    private static void assertDelivered(Episode episode, String what) {
        assertThat(episode.situation().trains())
                .as(what)
                .allMatch(train -> train.arrival().isPresent()
                        || train.schedule().routeLength().isEmpty());
        assertThat(episode.panel().violations().rowCount()).as(what).isZero();
    }

    @Test
    void everyTrainOfEveryDatasetArrives() {
        for (String name : datasets().stringColumn("name")) {
            assertDelivered(dataset(name).maxSteps(AMPLE).radio(Radio.perfect()).run(ROUTES), name);
        }
    }

    @Test
    void everyTrainOfTheChallengeArrives() {
        List<Path> files = Fixtures.files(Fixtures.shared("benchmark"), ".pkl").stream()
                .filter(file ->
                        file.getFileName().toString().matches(Fixtures.FULL ? "test0[0-8].*" : "test0[0-3]-level0.*"))
                .toList();
        assertThat(files).isNotEmpty();
        files.forEach(file -> assertDelivered(
                load(file).maxSteps(AMPLE).radio(Radio.perfect()).run(ROUTES), file.toString()));
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL_AND_GENTLE)
    void trainsServeTheirStopsAndArriveWhateverFails(RuleSets.Share share) {
        share.seeds(30).forEach(seed -> {
            Scenario made = cities(3 + seed % 3)
                    .trains(12)
                    .speeds(1, 0.5, 0.33)
                    .stops(2)
                    .bridges(0.5)
                    .seed(seed)
                    .generate();
            Scenario day = made.rules(share.rules())
                    .malfunctions(every(120).lasting(2, 20))
                    .trackFailures(every(20_000).lasting(5, 30))
                    .maxSteps(AMPLE);
            Episode episode =
                    day.run(seed % 2 == 0 ? ROUTES : ROUTES.on(day.layout().splitEvery(2 + seed % 5)));
            assertDelivered(episode, "seed " + seed);
            if (RuleSet.of(share.rules()).hasStops()) {
                episode.stops().forEach(stop -> {
                    assertThat(stop.getBoolean("served")).as("seed %d", seed).isTrue();
                    assertThat(stop.getInt("departure")).isGreaterThanOrEqualTo(stop.getInt("earliestDeparture"));
                });
            }
        });
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL_AND_GENTLE)
    void itTakesOverWhereverTheTrainsStand(RuleSets.Share share) {
        share.seeds(30).forEach(seed -> {
            Scenario day = cities(3)
                    .trains(14)
                    .speeds(1, 0.5)
                    .seed(seed)
                    .generate()
                    .rules(share.rules())
                    .maxSteps(AMPLE);
            Episode episode = day.start()
                    .run(
                            List.of(planner(), avoidDeadlocks(), named("earlier", ROUTES))
                                    .get(seed % 3),
                            20 + seed * 7 % 60);
            if (!episode.isOver()) {
                assertDelivered(episode.run(ROUTES), "seed " + seed);
            }
        });
    }

    @Test
    void aTrainOnASwitchWaitsForOneThatHasToComeOutOfTheSegmentAhead() {
        Scenario day = grid(3, 12)
                .track(at(1, 0), at(1, 11))
                .track(at(1, 4), at(1, 5), at(2, 5), at(2, 9))
                .track(at(1, 5), at(1, 6), at(0, 6), at(0, 9))
                .spawn(
                        train("In").from(1, 7).facing(Heading.WEST).to(1, 1),
                        train("Out").from(1, 2).facing(Heading.EAST).to(2, 8))
                .maxSteps(90);
        Episode episode = day.start().run(shortestPath(), 3).step(Action.STOP, Action.FORWARD);
        assertThat(episode.train("In").position()).contains(at(1, 6));
        assertDelivered(episode.run(ROUTES), "head to head");
    }

    @Test
    void itGoesOnAfterStepsByHand() {
        Episode episode =
                dataset("single-track").maxSteps(AMPLE).start().run(ROUTES, 4).run(ROUTES, 1);
        IntStream.range(0, 9).forEach(step -> episode.step(0, Action.LEFT));
        assertThat(episode.run(ROUTES).arrived()).isEqualTo(6);
    }

    @Test
    void withRoomToBrakeNoTrainNeedsTheTrainProtection() {
        Scenario day = dataset("single-track")
                .rules(flatland4().acceleration(0.25).braking(0.25))
                .maxSteps(AMPLE);
        Table steps = day.run(ROUTES).steps();
        assertThat(steps.stringColumn("action").asList()).contains("STOP").doesNotContain("BACK");
    }

    @Test
    void aFailedSignalOrSensorKeepsTheLightRedUntilItsRepair() {
        Scenario day = Fixtures.loop().spawn(train().from(1, 1).to(1, 10)).maxSteps(90);
        for (Signalling policy : List.of(signalling(), ROUTES)) {
            for (Scenario failing : List.of(
                    day.failSignal(1, 20, at(1, 2), Heading.EAST),
                    day.failSensor(1, 20, at(1, 7)).failSensor(1, 20, at(0, 8)))) {
                for (Scenario wired : List.of(failing, failing.radio(Radio.perfect()))) {
                    Episode episode = wired.run(policy);
                    assertDelivered(episode, policy.toString());
                    assertThat(episode.panel().aspects().intColumn("step").min())
                            .isEqualTo(21);
                    assertThat(episode.panel().log().stringColumn("action").asList())
                            .contains("Fault");
                    assertThat(episode.trackFailures()
                                    .table()
                                    .intColumn("stepsLost")
                                    .sum())
                            .isEqualTo(episode.time() - day.run(policy).time());
                }
            }
        }
    }

    @Test
    void theLogIsSavedWithTheEpisodeAlsoAfterWorkByHand() {
        Signalling byHand = signalling().switchesByHand().trainsByHand();
        Panel panel = Fixtures.loop()
                .spawn(train().from(1, 1).to(1, 10))
                .maxSteps(40)
                .start()
                .panel(byHand);
        panel.throwSwitch(at(1, 3), SwitchPosition.CURVED)
                .addTrain(0)
                .run(6)
                .setSpeed(0, 0)
                .run(2)
                .throwSwitch(at(1, 8), SwitchPosition.CURVED)
                .setSpeed(0, 1);
        Episode resumed = loadEpisode(panel.episode()
                        .save(folder.resolve("paused.json").toString())
                        .toString())
                .run(byHand);
        String log = Fixtures.content(panel.run(40).log());
        assertThat(panel.episode().arrived()).isOne();
        assertThat(Fixtures.content(resumed.panel().log())).isEqualTo(log);
        assertThat(Fixtures.content(loadEpisode(panel.episode()
                                .save(folder.resolve("over.json").toString())
                                .toString())
                        .panel()
                        .log()))
                .isEqualTo(log);
    }

    @Test
    void nothingCanBeLeftToOthers() {
        assertThatThrownBy(ROUTES::switchesByHand).hasMessageContaining("settingRoutes()");
    }
}
