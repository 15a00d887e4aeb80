package org.flatland4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.flatland4j.Flatland.at;
import static org.flatland4j.Flatland.forward;
import static org.flatland4j.Flatland.grid;
import static org.flatland4j.Flatland.train;
import static org.flatland4j.rail.Heading.WEST;
import static org.flatland4j.sim.Action.FORWARD;
import static org.flatland4j.sim.Action.NOTHING;
import static org.flatland4j.sim.Action.RIGHT;
import static org.flatland4j.sim.Action.STOP;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.flatland4j.sim.WaitReason;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.Table;

/** Small episodes worked out on paper. */
class EpisodeTest {
    private final Scenario headOn = Fixtures.line(8)
            .spawn(train("East").from(0, 1).to(0, 6), train("West").from(0, 6).to(0, 1));
    private final Scenario single =
            Fixtures.line(8).spawn(train("IC").from(0, 1).to(0, 4));

    @Test
    void aTrainGetsReadyEntersAndMovesACellAStep() {
        Table steps = single.run(forward()).steps();
        assertThat(steps.stringColumn("state").asList())
                .containsExactly("READY_TO_DEPART", "MOVING", "MOVING", "MOVING", "DONE");
        assertThat(steps.intColumn("col").asList()).containsExactly(null, 1, 2, 3, null);
        assertThat(steps.intColumn("step").asList()).containsExactly(1, 2, 3, 4, 5);
        assertThat(steps.stringColumn("waitReason").countMissing()).isEqualTo(4);
    }

    @Test
    void defaultsFollowTheTimetableFormulas() {
        // The travel time is (3 + 1) / 1 and the slack 0.8.
        assertThat(single.train(0).latestArrival()).isEqualTo(6);
        assertThat(single.maxSteps()).isEqualTo(6);
        assertThat(headOn.train("West").startHeading()).isEqualTo(WEST);
    }

    @Test
    void anInjectedMalfunctionDelaysByItsLengthAndCostsReward() {
        Episode episode =
                single.maxSteps(20).start().run(forward(), 3).breakDown("IC", 4).run(forward());
        assertThat(episode.train(0).arrival()).hasValue(9);
        assertThat(episode.reward()).isEqualTo(-3);
        assertThat(episode.score()).isEqualTo(1 - 3 / 20.0);
        assertThat(Fixtures.content(episode.trains())).endsWith("0,IC,1.0,DONE,0,2,6,9,3,0,1,,-3.0,3\n");
        assertThat(episode.steps().doubleColumn("reward").sum()).isEqualTo(-3);
        assertThat(Fixtures.content(episode.stateChanges())).contains("MOVING,MALFUNCTION,1", "MALFUNCTION,MOVING,1");
    }

    @Test
    void allTrainsAtOnceShowAMalfunctionThatWasJustInjectedAndStayAsTheyWere() {
        Episode episode = single.start().run(forward(), 3);
        var before = episode.situation().trains();
        var injected = episode.breakDown("IC", 4).situation().trains();
        var after = episode.step(FORWARD).situation().trains();
        assertThat(before.get(0).malfunctionLeft()).isZero();
        assertThat(injected.get(0).malfunctionLeft()).isEqualTo(4);
        assertThat(after.get(0).malfunctionLeft()).isEqualTo(3);
    }

    @Test
    void aWaitingTrainSaysWhy() {
        Episode episode = headOn.maxSteps(30).start().run(forward(), 6);
        assertThat(episode.train("East").waitReason()).contains(WaitReason.BLOCKED);
        assertThat(episode.train("East").blockedBy()).hasValue(1);
        assertThat(episode.toString()).contains("blocked by West");
        assertThat(episode.step("East", STOP).train(0).waitReason()).contains(WaitReason.TOLD_TO_STOP);
        assertThat(episode.train(1).waitReason()).contains(WaitReason.NO_MOVE_GIVEN);
    }

    @Test
    void forwardAtASymmetricSwitchIsImpossible() {
        Episode episode = grid(3, 3)
                .track(at(2, 1), at(0, 1), at(0, 0))
                .track(at(1, 1), at(0, 1), at(0, 2))
                .spawn(train().from(1, 1).to(0, 2))
                .maxSteps(9)
                .start()
                .run(forward(), 4);
        assertThat(episode.train(0).waitReason()).contains(WaitReason.IMPOSSIBLE_ACTION);
        assertThat(episode.step(RIGHT).arrived()).isEqualTo(1);
    }

    @Test
    void actionsGoByOrderNumberOrName() {
        String inOrder = headOn.start().step().step(NOTHING, FORWARD).toString();
        assertThat(inOrder).contains("(0, 6)").doesNotContain("(0, 1)");
        assertThat(headOn.start().step().step(1, FORWARD)).hasToString(inOrder);
        assertThat(headOn.start().step().step(Map.of("West", FORWARD))).hasToString(inOrder);
    }

    @Test
    void anInterruptLeavesTheEpisodeUsable() {
        Episode episode = single.start();
        assertThatThrownBy(() -> episode.runUntil(forward(), now -> {
                    if (now.time() == 2) {
                        Thread.currentThread().interrupt();
                    }
                    return false;
                }))
                .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(episode.time()).isEqualTo(2);
        assertThat(episode.run(forward()).train(0).arrival()).hasValue(5);
    }

    @Test
    void seedsAreUnsignedAndZeroIsOne() {
        Scenario scenario = Fixtures.crowd(3, 8, 8);
        Function<Scenario, String> steps =
                seeded -> Fixtures.content(seeded.run(forward()).steps());
        assertThat(steps.apply(scenario.seed("18446744073709551615"))).isEqualTo(steps.apply(scenario.seed(-1)));
        assertThat(steps.apply(scenario.seed(0)))
                .isEqualTo(steps.apply(scenario.seed(0)))
                .isNotEqualTo(steps.apply(scenario.seed(1)));
    }

    @Test
    void savedCsvKeepsNamesAsText(@TempDir Path folder) throws IOException {
        Episode episode = Fixtures.line(5)
                .spawn(
                        train("=1+1").from(0, 1).to(0, 3),
                        train("a,\"b\"").from(0, 2).to(0, 3))
                .run(forward());
        assertThat(Files.readString(episode.save(folder + "/steps.csv"))).contains("\n1,0,'=1+1,,,", "\"a,\"\"b\"\"\"");
    }
}
