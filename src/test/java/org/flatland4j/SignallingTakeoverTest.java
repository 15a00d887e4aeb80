package org.flatland4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.flatland4j.Flatland.at;
import static org.flatland4j.Flatland.shortestPath;
import static org.flatland4j.Flatland.signalling;
import static org.flatland4j.Flatland.train;

import org.flatland4j.rail.Cell;
import org.flatland4j.rail.TrainKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SignallingTakeoverTest {
    private static final Cell SWITCH = at(1, 3);

    private static Episode onSwitch(Scenario scenario) {
        return scenario.maxSteps(80).start().runUntil(shortestPath(), now -> now.trainAt(SWITCH)
                .isPresent());
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL)
    void aTrainOnASwitchTakesItsBranchOnceTheSegmentIsFree(RuleSets.Share share) {
        Episode episode = onSwitch(Fixtures.loop()
                        .rules(share.rules())
                        .spawn(
                                train("Behind").from(1, 1).to(0, 6),
                                train("Ahead").from(0, 4).to(0, 7).speed(1, 5)))
                .run(signalling());
        assertThat(episode.arrived()).isEqualTo(2);
        assertThat(episode.panel().violations().rowCount()).isZero();
        int left = episode.train("Ahead").arrival().orElseThrow();
        // It enters the segment in the step after the other has left it, and has three more cells to go.
        assertThat(episode.train("Behind").arrival()).hasValue(left + 4);
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL)
    void signallingTakesOverFromItselfAtEveryStep(RuleSets.Share share) {
        Episode episode = Fixtures.loop()
                .spawn(
                        train().from(1, 1).to(1, 10),
                        train().from(1, 1).to(0, 6).speed(1, 2),
                        train().from(1, 1).to(1, 10).speed(1, 3),
                        train().from(1, 10).to(1, 1).departAt(80))
                .rules(share.rules())
                .maxSteps(200)
                .start();
        int onSwitches = 0;
        for (; !episode.isOver(); episode.run(signalling(), 1)) {
            onSwitches += (int) episode.scenario().layout().switches().stream()
                    .filter(cell -> episode.trainAt(cell).isPresent())
                    .count();
            Episode taken = episode.fork().run(Flatland.named("new", signalling()));
            assertThat(taken.arrived()).as("at step %d", episode.time()).isEqualTo(4);
            assertThat(taken.panel().violations().rowCount()).isZero();
        }
        assertThat(onSwitches).isPositive();
    }

    @Test
    void twoTrainsOnSwitchesThatNeedOneSegmentAreRefused() {
        Episode episode = onSwitch(Fixtures.loop()
                .closeTo(TrainKind.PASSENGER, at(0, 5))
                .spawn(train("A").from(1, 1).to(1, 6), train("B").from(1, 10).to(1, 5)));
        assertThatThrownBy(() -> episode.panel(signalling())).hasMessageContainingAll("\"B\"", "no path of its own");
    }
}
