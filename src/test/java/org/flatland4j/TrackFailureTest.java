package org.flatland4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.flatland4j.Flatland.at;
import static org.flatland4j.Flatland.every;
import static org.flatland4j.Flatland.forward;
import static org.flatland4j.Flatland.perTrain;
import static org.flatland4j.Flatland.random;
import static org.flatland4j.Flatland.shortestPath;
import static org.flatland4j.Flatland.train;

import java.util.List;
import java.util.Optional;
import org.flatland4j.rail.Cell;
import org.flatland4j.scenario.TrackRestriction;
import org.flatland4j.signalling.SwitchPosition;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.Policy;
import org.flatland4j.sim.TrainStatus;
import org.flatland4j.sim.WaitReason;
import org.flatland4j.sim.internal.Simulation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What closed, stuck and slow track does to trains. */
class TrackFailureTest {
    /** Alone it enters the map in step 2, the cell (0, c) in step c + 1, and arrives in step 8. */
    private static Scenario line(RuleSets.Share share) {
        return Fixtures.line(9)
                .spawn(train().from(0, 1).to(0, 7))
                .rules(share.rules())
                .maxSteps(80);
    }

    private static int arrival(Scenario scenario, Policy policy) {
        return scenario.run(policy).train(0).arrival().orElseThrow();
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL)
    void aTrainWaitsInFrontOfClosedTrackAndMayLeaveIt(RuleSets.Share share) {
        Episode episode = line(share).closeTrack(3, 10, at(0, 4)).start().run(forward(), 8);
        assertThat(episode.train(0).position()).contains(at(0, 3));
        assertThat(episode.train(0).waitReason()).contains(WaitReason.TRACK_CLOSED);
        assertThat(episode.hasDeadlock()).isFalse();
        assertThat(episode.situation().closedUntil(at(0, 4))).hasValue(12);
        assertThat(episode.run(forward()).train(0).arrival()).hasValue(16);
        assertThat(arrival(line(share).closeTrack(6, 10, at(0, 4)), forward())).isEqualTo(8);
        assertThat(arrival(line(share).closeTrack(0, 6, at(0, 1)), forward())).isEqualTo(12);
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL)
    void onlyWhatIsAnnouncedCanBeSeenBeforehand(RuleSets.Share share) {
        Episode episode = line(share)
                .failTrack(4, 3, at(0, 5))
                .closeTrack(20, 5, at(0, 6))
                .start()
                .run(forward(), 3);
        assertThat(episode.situation().trackRestrictions())
                .extracting(TrackRestriction::start)
                .containsExactly(20);
        assertThat(episode.situation().closedUntil(at(0, 5))).isEmpty();
        episode.step().failTrack(9, at(0, 5));
        assertThat(episode.situation().trackRestrictions())
                .extracting(TrackRestriction::start)
                .containsExactly(4, 5, 20);
        assertThat(episode.situation().closedUntil(at(0, 5))).hasValue(13);
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL)
    void aSpeedLimitCostsItsStepsWhileItHolds(RuleSets.Share share) {
        assertThat(arrival(line(share).limitSpeed(0, 99, 0.25, at(0, 3), at(0, 4)), forward()))
                .isEqualTo(8 + 2 * 3);
        assertThat(arrival(line(share).limitSpeed(0, 4, 0.25, at(0, 3), at(0, 4)), forward()))
                .isEqualTo(8);
        Episode slow = line(share).limitSpeed(0, 99, 0.25, at(0, 3)).start().run(forward(), 6);
        assertThat(slow.train(0).speed()).isEqualTo(0.25);
        assertThat(slow.train(0).distanceInCell()).isEqualTo(0.5);
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL)
    void aStuckSwitchLetsOnlyItsPositionThrough(RuleSets.Share share) {
        Scenario loop = Fixtures.loop()
                .spawn(train().from(1, 1).to(1, 10))
                .rules(share.rules())
                .maxSteps(80);
        for (Cell cell : List.of(at(1, 3), at(1, 8))) {
            assertThat(arrival(loop.jamSwitch(1, 30, cell, SwitchPosition.STRAIGHT), shortestPath()))
                    .isEqualTo(11);
        }
        // It leaves the facing switch in step 31, and enters the trailing one in step 31.
        assertThat(arrival(loop.jamSwitch(1, 30, at(1, 3), SwitchPosition.CURVED), shortestPath()))
                .isEqualTo(37);
        assertThat(arrival(loop.jamSwitch(1, 30, at(1, 8), SwitchPosition.CURVED), shortestPath()))
                .isEqualTo(33);
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL_AND_GENTLE)
    void noTrainEntersClosedTrackAndRestingChangesNothing(RuleSets.Share share) {
        int[] waits = new int[1];
        share.seeds(60).forEach(seed -> {
            Scenario calm = share.crowd(seed, 5 + seed % 5, 3 + seed % 12);
            Scenario scenario = calm.trackFailures(every(150).lasting(0, 12))
                    .limitSpeed(seed % 20, 25, 0.3, at(0, 0), at(0, 1), at(0, 2));
            Policy policy = seed % 2 == 0 ? shortestPath() : random();
            Episode episode = scenario.start();
            while (!episode.isOver()) {
                List<TrainStatus> before = episode.situation().trains();
                // A fork begins with every train awake.
                episode = episode.fork().run(policy, 1);
                int step = episode.time();
                List<Cell> closed = Simulation.behind(episode.situation()).trackLog().stream()
                        .filter(restriction -> restriction.closesTrack() && restriction.holdsIn(step))
                        .flatMap(restriction -> restriction.cells().stream())
                        .toList();
                for (TrainStatus now : episode.situation().trains()) {
                    TrainStatus then = before.get(now.number());
                    if (!now.waypoint().equals(then.waypoint())
                            || (then.position().isEmpty() && now.position().isPresent())) {
                        assertThat(closed)
                                .as("seed %d, step %d", seed, step)
                                .doesNotContain(now.waypoint().cell());
                    }
                    waits[0] += now.waitReason().equals(Optional.of(WaitReason.TRACK_CLOSED)) ? 1 : 0;
                }
            }
            assertThat(Fixtures.content(scenario.run(policy).steps()))
                    .as("seed %d", seed)
                    .isEqualTo(Fixtures.content(episode.steps()));
        });
        assertThat(waits[0]).isPositive();
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL)
    void failuresComeAtTheirRateAndLeaveTheMalfunctionsAlone(RuleSets.Share share) {
        Policy standing = perTrain((train, now) -> Action.NOTHING);
        Scenario calm = Fixtures.loop()
                .spawn(train().from(1, 1).to(1, 10))
                .rules(share.rules())
                .malfunctions(every(50))
                .maxSteps(20_000);
        Episode episode = calm.switchFailures(every(20).lasting(2, 6)).run(standing);
        List<TrackRestriction> log = Simulation.behind(episode.situation()).trackLog();

        assertThat(log).extracting(failure -> failure.cells().get(0)).containsOnly(at(1, 3), at(1, 8));
        assertThat(log).extracting(TrackRestriction::duration).containsOnly(3, 4, 5, 6, 7);
        double stepsAtRisk = 2 * 20_000
                - log.stream().mapToInt(failure -> failure.duration() - 1).sum();
        assertThat(log.size() / stepsAtRisk).isCloseTo(1 - Math.exp(-1.0 / 20), within(0.004));
        assertThat(Fixtures.content(episode.malfunctions()))
                .isEqualTo(Fixtures.content(calm.run(standing).malfunctions()));
    }

    @Test
    void mistakesAreNamed() {
        Scenario loop = Fixtures.loop();
        assertThatThrownBy(() -> loop.closeTrack(1, 5, at(2, 2))).hasMessageContainingAll("(2, 2)", "none");
        assertThatThrownBy(() -> loop.closeTrack(1, 0, at(1, 2))).hasMessageContaining("for 0 steps");
        assertThatThrownBy(() -> loop.closeTrack(1, 5)).hasMessageContaining("No cell");
        assertThatThrownBy(() -> loop.limitSpeed(1, 5, 40, at(1, 2))).hasMessageContaining("40");
        assertThatThrownBy(() -> loop.jamSwitch(1, 5, at(1, 2), SwitchPosition.CURVED))
                .hasMessageContaining("no switch at (1, 2)");
        assertThatThrownBy(() -> loop.jamSwitch(1, 5, at(1, 3), SwitchPosition.LEFT))
                .hasMessageContaining("STRAIGHT, CURVED");
        assertThatThrownBy(() -> loop.trackFailures(every(10).onlyAtStations())).hasMessageContaining("only a rate");
        assertThatThrownBy(() -> Fixtures.line(5).switchFailures(every(10))).hasMessageContaining("no switch");
    }
}
