package org.flatland4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.flatland4j.Flatland.allStops;
import static org.flatland4j.Flatland.at;
import static org.flatland4j.Flatland.dataset;
import static org.flatland4j.Flatland.every;
import static org.flatland4j.Flatland.forward;
import static org.flatland4j.Flatland.negotiate;
import static org.flatland4j.Flatland.shortestPath;
import static org.flatland4j.Flatland.signalling;
import static org.flatland4j.Flatland.train;

import java.util.List;
import org.flatland4j.dispatch.Protocol;
import org.flatland4j.signalling.SwitchPosition;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.Policy;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.sim.internal.record.History;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What the simple policies do at closed track, and what a waiting train says. */
class TrackPoliciesTest {
    private static Scenario loop(RuleSets.Share share) {
        return Fixtures.loop()
                .spawn(train().from(1, 1).to(1, 10))
                .rules(share.rules())
                .maxSteps(300);
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL)
    void waitingForARepairIsNoDeadlockAndNoGridlock(RuleSets.Share share) {
        Scenario queue = Fixtures.line(12)
                .spawn(
                        train().from(0, 2).to(0, 10),
                        train().from(0, 1).to(0, 10),
                        train().from(0, 1).to(0, 9))
                .rules(share.rules())
                .failTrack(1, 200, at(0, 3))
                .noStepLimit();
        for (Policy policy : List.of(
                forward(),
                shortestPath(),
                allStops(),
                signalling(),
                negotiate(Protocol.giveWay()).illicitPenalty(9))) {
            Episode episode = queue.start().run(policy, 150);
            assertThat(episode.hasDeadlock() || episode.isGridlocked())
                    .as("%s", policy)
                    .isFalse();
            assertThat(episode.run(policy).arrived()).as("%s", policy).isEqualTo(3);
        }
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL)
    void aWaitingTrainSaysWhyAndUntilWhen(RuleSets.Share share) {
        Episode episode = loop(share)
                .closeTrack(1, 9, at(1, 5))
                .closeTrack(10, 3, at(1, 5))
                .start()
                .run(forward(), 7);
        String works = "the track at (1, 5) is closed for works through step 12";
        assertThat(episode.train(0).describe()).isEqualTo("waits because " + works);
        assertThat(episode.train(0).wouldEnter(Action.FORWARD)).isEmpty();
        assertThat(episode.step(Action.STOP).train(0).describe()).isEqualTo("told to stop, and " + works);
        assertThat(episode.run(forward(), 4).train(0).describe()).contains("open again");
        assertThat(episode.train(0).wouldEnter(Action.FORWARD)).contains(at(1, 5));
        episode.failTrack(5, at(1, 5)).run(forward());
        History history = Simulation.behind(episode.situation()).history();
        assertThat(history.trainsAt(7).get(0).describe()).endsWith(works);
        assertThat(history.trainsAt(14).get(0).describe()).endsWith("has failed and is closed through step 17");

        assertThat(loop(share)
                        .jamSwitch(1, 20, at(1, 3), SwitchPosition.CURVED)
                        .start()
                        .run(forward(), 9)
                        .train(0)
                        .describe())
                .isEqualTo("waits because the switch at (1, 3) is stuck through step 20");
        assertThat(loop(share)
                        .failTrack(1, 20, at(1, 1))
                        .start()
                        .run(forward(), 9)
                        .train(0)
                        .describe())
                .contains("(1, 1)", "step 20");
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL)
    void signallingGoesRoundWhatIsNotWorthWaitingFor(RuleSets.Share share) {
        int plain = loop(share).run(signalling()).time();
        assertThat(loop(share).failTrack(1, 100, at(1, 6)).run(signalling()).time())
                .isEqualTo(plain + 2);
        assertThat(loop(share).closeTrack(1, 3, at(1, 6)).run(signalling()).time())
                .isEqualTo(plain);
        Scenario stuck = loop(share).jamSwitch(1, 100, at(1, 3), SwitchPosition.CURVED);
        assertThat(stuck.run(signalling()).time()).isEqualTo(plain + 2);
        Panel panel = stuck.start().step().panel(signalling().switchesByHand());
        assertThatThrownBy(() -> panel.throwSwitch(at(1, 3), SwitchPosition.STRAIGHT))
                .hasMessageContainingAll("stuck", "step 100");

        // The second train could soon go straight on, but until then the switch cannot be thrown for it.
        Episode two = loop(share)
                .spawn(train().from(1, 1).to(1, 10))
                .jamSwitch(1, 9, at(1, 3), SwitchPosition.CURVED)
                .run(signalling());
        assertThat(two.steps().stringColumn("waitReason").asList()).doesNotContain("TRACK_CLOSED");
        assertThat(two.arrived()).isEqualTo(2);

        Episode three = stuck.withoutTrains()
                .spawn(
                        train().from(1, 1).to(1, 10).speed(0.25),
                        train().from(1, 1).to(1, 10),
                        train().from(1, 1).to(1, 10))
                .run(signalling());
        assertThat(three.arrived()).isEqualTo(3);
        assertThat(three.time()).isLessThan(100);
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL)
    void signallingStaysSafeWhileTrackFails(RuleSets.Share share) {
        share.seeds(24).forEach(seed -> {
            Scenario ring = dataset("ring")
                    .rules(share.rules())
                    .trackFailures(every(300).lasting(3, 25))
                    .maxSteps(300)
                    .seed(seed);
            Episode episode = ring.run(signalling().on(ring.layout().splitEvery(4)));
            assertThat(episode.panel().violations().rowCount())
                    .as("seed %d", seed)
                    .isZero();
            assertThat(episode.steps().stringColumn("waitReason").asList()).doesNotContain("BLOCKED");
            assertThat(episode.arrived()).isPositive();
        });
    }
}
