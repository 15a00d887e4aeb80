package org.flatland4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.flatland4j.Flatland.cities;
import static org.flatland4j.Flatland.forward;
import static org.flatland4j.Flatland.load;
import static org.flatland4j.Flatland.random;
import static org.flatland4j.Flatland.train;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.Ending;
import org.flatland4j.sim.Reward;
import org.flatland4j.sim.TrainState;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RewardTest {
    /** Going forward, they arrive in steps 5 and 9. */
    private final Scenario two = Fixtures.line(12)
            .spawn(
                    train().from(0, 7).to(0, 10).arriveBy(8),
                    train().from(0, 1).to(0, 8).arriveBy(7))
            .maxSteps(20);

    @TempDir
    Path folder;

    private List<Double> paid(Reward reward) {
        return two.reward(reward).run(forward()).trains().doubleColumn("reward").asList();
    }

    @Test
    void eachRewardIsTheOneOnPaper() {
        assertThat(paid(Reward.standard())).containsExactly(0.0, -2.0);
        assertThat(paid(Reward.navigation())).containsExactly(5.0, 1.0);
        assertThat(paid(Reward.navigation().asGroup())).containsExactly(1.0, 1.0);
        assertThat(paid(Reward.cost())).containsExactly(-5.0, -9.0);
        assertThat(paid(Reward.cost().lastArrivalWeight(3))).containsExactly(-5.0, -27.0);
        assertThat(paid(Reward.cost().againstTimetable())).containsExactly(-3.0, -2.0);
        assertThat(paid((train, now) -> train.state() == TrainState.MOVING ? 1 : 0))
                .containsExactly(3.0, 7.0);
        assertThat(two.reward(Reward.cost()).run(forward()).score()).isEqualTo(1 - 2 / 40.0);
    }

    @Test
    void invalidMovesAndCollisionsCostExtra() {
        Episode episode = Fixtures.line(6)
                .spawn(train().from(0, 1).to(0, 4), train().from(0, 4).to(0, 1))
                .reward(Reward.navigation().invalidMovePenalty(2).collisionPenalty(7))
                .start()
                .run(forward(), 2);
        assertThat(episode.step(Action.LEFT, Action.FORWARD).train(0).stepReward())
                .isEqualTo(-3);
        assertThat(episode.step(Action.FORWARD, Action.STOP).train(0).stepReward())
                .isEqualTo(-8);
    }

    @Test
    void theEndOfTheTaskIsNotTheEndOfTheTime() {
        assertThat(two.start().step().ending()).isEmpty();
        assertThat(two.maxSteps(9).run(forward()).ending()).contains(Ending.ALL_ARRIVED);
        assertThat(two.maxSteps(8).run(forward()).ending()).contains(Ending.TIME_UP);
    }

    @Test
    void aBoundedRecordingKeepsTheLatestSteps() {
        Scenario scenario = Fixtures.crowd(3, 9, 6).noStepLimit().reward(Reward.navigation());
        Episode whole = scenario.start().run(random(), 700);
        Episode bounded = scenario.keepSteps(100).start().run(random(), 700);
        Episode off = scenario.keepSteps(0).start().run(random(), 700);
        assertThat(Fixtures.content(bounded.steps())).isEqualTo(Fixtures.content(whole.steps(601, 700)));
        assertThat(off.reward()).isEqualTo(whole.reward());
        assertThat(off.html()).contains("Step 700:");
        assertThat(bounded.save(folder.resolve("report.html").toString())).isNotEmptyFile();
        assertThatThrownBy(off::steps).hasMessageContaining("keepSteps(0)");
        assertThatThrownBy(() -> bounded.map(5)).hasMessageContaining("the earliest is 600");
        assertThatThrownBy(() -> bounded.save(folder.resolve("e.json").toString()))
                .hasMessageContaining("no longer recorded");
    }

    @Test
    void anExperimentFileSetsEverythingAndSurvivesSaving() throws IOException {
        Scenario loaded = load("datasets/experiments/navigation.json");
        for (Scenario scenario :
                List.of(loaded, load(loaded.save(folder.resolve("s.json").toString())))) {
            assertThat(scenario.rails())
                    .isEqualTo(cities(3).size(30, 40).seed(5).generate().rails());
            assertThat(scenario.toString()).contains("2 trains", "no step limit", "every 200 steps");
            assertThat(scenario.start().observe(0)).hasSize(60);
            assertThat(scenario.start().step().reward()).isEqualTo(-2);
            assertThatThrownBy(() -> scenario.start().step(0, Action.STOP)).hasMessageContaining("does not allow");
        }
        Path plain = Files.writeString(
                folder.resolve("x.json"),
                Files.readString(Path.of("datasets/experiments/navigation.json"))
                        .replace("\"CURVE\", ", ""));
        assertThatThrownBy(() -> load(plain)).hasMessageContaining("cannot be built without CURVE");
    }
}
