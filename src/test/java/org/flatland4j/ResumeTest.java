package org.flatland4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.flatland4j.Fixtures.content;
import static org.flatland4j.Flatland.allStops;
import static org.flatland4j.Flatland.avoidDeadlocks;
import static org.flatland4j.Flatland.dataset;
import static org.flatland4j.Flatland.forward;
import static org.flatland4j.Flatland.loadEpisode;
import static org.flatland4j.Flatland.named;
import static org.flatland4j.Flatland.negotiate;
import static org.flatland4j.Flatland.planner;
import static org.flatland4j.Flatland.random;
import static org.flatland4j.Flatland.shortestPath;
import static org.flatland4j.Flatland.signalling;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.UnaryOperator;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Progress;
import org.flatland4j.dispatch.Protocol;
import org.flatland4j.io.internal.json.EpisodeJson;
import org.flatland4j.signalling.Radio;
import org.flatland4j.sim.Policy;
import org.flatland4j.sim.TrainState;
import org.flatland4j.sim.TrainStatus;
import org.flatland4j.sim.internal.EpisodeRunner;
import org.flatland4j.sim.internal.Simulation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The unsaved episode is the reference for the one that went through a file. */
class ResumeTest {
    @TempDir
    Path folder;

    private Path save(Episode episode) {
        return episode.save(folder.resolve("episode.json").toString());
    }

    private Episode reopened(Episode episode) {
        return loadEpisode(save(episode));
    }

    private EpisodeRunner edited(Episode episode, UnaryOperator<String> edit) throws IOException {
        Path file = save(episode);
        Files.writeString(file, edit.apply(Files.readString(file)));
        return new EpisodeRunner(EpisodeJson.read(file, warnings -> {}));
    }

    private static void assertSame(Episode resumed, Episode unsaved, Object what) {
        assertThat(content(resumed.steps())).as("%s", what).isEqualTo(content(unsaved.steps()));
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL)
    void anyMixOfPoliciesAndHandWorkGoesOnAsUnsaved(RuleSets.Share share) {
        List<Policy> policies = List.of(
                planner().iterations(30),
                planner().iterations(10).replanIterations(3).seed(-7),
                named("mine", planner().iterations(30)),
                avoidDeadlocks(),
                named("careful", avoidDeadlocks()),
                random(),
                forward(),
                shortestPath(),
                allStops(),
                negotiate(Protocol.giveWay()));
        share.seeds(60).forEach(seed -> {
            Random dice = new Random(seed * 7919L);
            Episode unsaved = share.crowd(seed, 9, 6).maxSteps(70).start();
            Episode resumed = unsaved.fork();
            Policy policy = policies.get(seed % policies.size());
            for (int round = 0; round < 5 && !unsaved.isOver(); round++) {
                int steps = 1 + dice.nextInt(6);
                TrainStatus train = unsaved.train(dice.nextInt(6));
                int choice = dice.nextInt(4);
                for (Episode episode : List.of(unsaved, resumed)) {
                    if (choice == 0 && train.state() != TrainState.DONE && train.malfunctionLeft() == 0) {
                        episode.breakDown(train.number(), steps);
                    }
                    episode.run(policy, steps);
                    if (choice == 1 && !episode.isOver()) {
                        episode.step();
                    }
                }
                resumed = reopened(resumed);
                policy = dice.nextInt(3) == 0 ? policies.get(dice.nextInt(5)) : policy;
            }
            if (!unsaved.isOver()) {
                assertSame(reopened(resumed).fork().run(policy), unsaved.run(policy), seed);
            }
        });
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL)
    void signallingGoesOnWithItsLayoutAndItsRadio(RuleSets.Share share) {
        Scenario ring = dataset("ring")
                .rules(share.rules())
                .radio(Radio.perfect().losing(0.2).delaying(1));
        Policy policy = signalling().on(ring.layout().splitEvery(4));
        Episode unsaved = ring.start().run(policy, 9).step().step().run(policy, 4);
        Episode resumed = reopened(unsaved).run(signalling().on(ring.layout().splitEvery(4)));
        assertSame(resumed, unsaved.run(policy), share);
        assertThat(content(resumed.panel().log()))
                .isEqualTo(content(unsaved.panel().log()));
    }

    @Test
    void everySettingOfThePlannerIsKept() {
        Policy policy = planner().iterations(5).replanIterations(2).seed(3).timeLimit(Duration.ofHours(1));
        Episode unsaved = dataset("ring").start().run(policy, 5);
        Episode resumed = reopened(unsaved).run(policy);
        assertThat(resumed.arrived()).isEqualTo(4);
        assertThat(content(resumed.plan())).isEqualTo(content(unsaved.plan()));
    }

    @Test
    void trackThatFailedByHandIsReplayedAtItsTime() throws IOException {
        Episode unsaved = dataset("ring").start().run(planner(), 4);
        EpisodeRunner runner = edited(unsaved, text -> text);
        unsaved.failTrack(6, unsaved.train(0).route().get(1).cell()).step().step();
        Simulation original = Simulation.behind(unsaved.situation());
        runner.simulation().restrict(original.injectedTrack().get(0));
        assertSame(new Episode(runner).step().step().run(planner()), unsaved.run(planner()), "failed track");
    }

    @Test
    void onlyAnUnfinishedEpisodeUnderAPolicyWithStateNeedsVersion2() throws IOException {
        Scenario ring = dataset("ring");
        for (Episode plain : List.of(
                ring.run(planner()),
                ring.start().run(planner(), 3).run(random(), 2),
                ring.start().step())) {
            assertThat(Files.readString(save(plain))).doesNotContain("policies", "\"version\": 2");
        }
        Episode episode =
                ring.start().run(forward(), 1).run(planner(), 3).step().run(planner(), 2);
        String text = Files.readString(save(episode));
        assertThat(text).contains("\"version\": 2", "\"start\":1,\"steps\":[[2,4],[6,7]]");
        assertThat(save(reopened(episode))).hasContent(text);
    }

    @Test
    void otherDecisionsLeadToAPlainTakeoverAndAreReportedOnce() throws IOException {
        Episode episode = dataset("ring").start().step().step().step().run(avoidDeadlocks(), 3);
        // The file now says that the policy decided the first steps too, in which nobody was told anything.
        EpisodeRunner runner =
                edited(episode, text -> text.replace("\"start\":3,\"steps\":[[4,", "\"start\":0,\"steps\":[[1,"));
        runner.run(avoidDeadlocks(), 2, Progress.NONE);
        // Without their bookings the four trains on the ring close each other's routes, so the takeover needs a plan.
        assertThat(runner.simulation().notices().take())
                .satisfiesExactly(
                        notice -> assertThat(notice).contains("now decides step"),
                        notice -> assertThat(notice).contains("after step 6", "follows a plan from here on"));
        Episode resumed = reopened(new Episode(runner)).run(avoidDeadlocks());
        assertSame(resumed, new Episode(runner).run(avoidDeadlocks()), "after the takeover");
    }

    @Test
    void aPanelThatWasWorkedByHandIsRebuilt() throws IOException {
        Episode episode = dataset("ring").start().run(signalling(), 6);
        episode.panel().setSpeed(0, 0);
        Episode resumed = reopened(episode).run(signalling());
        assertSame(resumed, episode.run(signalling()), "with a train stopped by hand");
    }

    @Test
    void loadingAndLookingStartNoPolicyAndAnInterruptLosesNothing() throws IOException {
        Episode unsaved = dataset("ring").start().run(planner().iterations(7), 5);
        EpisodeRunner endless = edited(unsaved, text -> text.replace("\"iterations\":7", "\"iterations\":2000000000"));
        assertThat(new Episode(endless).html()).contains("Step 5");
        assertThat(endless.dispatcher()).isEmpty();

        EpisodeRunner runner = edited(unsaved, text -> text);
        Progress interrupting = new Progress() {
            @Override
            public void update(long done, long total) {}

            @Override
            public void update(String part, long done, long total) {
                if (part.startsWith("Replaying") && done == 3) {
                    Thread.currentThread().interrupt();
                }
            }
        };
        assertThatThrownBy(() -> runner.run(planner().iterations(7), 1, interrupting))
                .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
        assertSame(
                new Episode(runner).run(planner().iterations(7)),
                unsaved.run(planner().iterations(7)),
                "again");
    }

    @Test
    void aBadLogIsRefusedWithItsPlace() {
        Episode episode = dataset("ring").start().run(planner(), 5);
        for (List<String> change : List.of(
                List.of("[[1,5]]", "[[1,6]]"),
                List.of("[[1,5]]", "[[3,4],[2,5]]"),
                List.of("[[1,5]]", "[[1]]"),
                List.of("\"name\":\"planner\"", "\"name\":\"mine\""),
                List.of("\"settings\":{}", "\"settings\":{\"timeLimit\":\"soon\"}"),
                List.of("\"settings\":{}", "\"settings\":{\"iterations\":-1}"))) {
            assertThatThrownBy(() -> edited(episode, text -> text.replace(change.get(0), change.get(1))))
                    .isInstanceOf(FlatlandException.class)
                    .hasMessageContaining("policies[0]");
        }
    }
}
