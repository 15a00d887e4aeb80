package org.flatland4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.flatland4j.Flatland.allTrains;
import static org.flatland4j.Flatland.avoidDeadlocks;
import static org.flatland4j.Flatland.every;
import static org.flatland4j.Flatland.forward;
import static org.flatland4j.Flatland.load;
import static org.flatland4j.Flatland.loadEpisode;
import static org.flatland4j.Flatland.negotiate;
import static org.flatland4j.Flatland.perTrain;
import static org.flatland4j.Flatland.random;
import static org.flatland4j.Flatland.shortestPath;
import static org.flatland4j.Flatland.train;
import static org.flatland4j.Flatland.withState;

import java.nio.file.Path;
import java.util.List;
import org.flatland4j.base.internal.Facades;
import org.flatland4j.dispatch.Protocol;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.Ending;
import org.flatland4j.sim.Policy;
import org.flatland4j.sim.TrainState;
import org.flatland4j.sim.TrainStatus;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class PolicyTest {
    private final Scenario passing = Fixtures.loop()
            .spawn(train("East").from(1, 1).to(1, 10), train("West").from(1, 10).to(1, 1))
            .maxSteps(60);

    @Test
    void aRulePerTrainCanBeTheShortestPathPolicy() {
        Scenario scenario = Fixtures.crowd(1, 10, 12);
        assertThat(Fixtures.content(scenario.run(perTrain((train, now) -> train.towardsTarget()))
                        .trains()))
                .isEqualTo(Fixtures.content(scenario.run(shortestPath()).trains()));
    }

    @Test
    void aFailureNamesStepAndTrainAndLeavesTheEpisodeWhole() {
        Episode episode = passing.start();
        assertThatThrownBy(() -> episode.run(
                        perTrain((train, now) -> List.of(Action.FORWARD).get(now.time() == 3 ? train.number() : 0))))
                .hasMessageContainingAll("step 4", "\"West\"", "IndexOutOfBounds");
        assertThatThrownBy(() -> episode.run(perTrain((train, now) -> null)))
                .hasMessageContainingAll("\"East\"", "null");
        assertThat(episode.steps().rowCount()).isEqualTo(6);
        assertThat(episode.run(forward(), 1).time()).isEqualTo(4);
    }

    @Test
    void eachEpisodeAndForkHasItsOwnState() {
        Policy hesitant = withState(
                () -> new int[1],
                int[]::clone,
                calls -> allTrains((now, actions) -> actions.set(0, calls[0]++ < 5 ? Action.NOTHING : Action.FORWARD)));
        Episode episode = passing.start().run(hesitant, 3);
        Episode fork = episode.fork();
        assertThat(List.of(episode.run(hesitant), fork.run(hesitant), passing.run(hesitant)))
                .allMatch(run -> run.train(0).departure().getAsInt() == 6);
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL_AND_GENTLE)
    void avoidingDeadlocksDeliversEveryTrainWhateverBreaks(RuleSets.Share share) {
        share.seeds(150).forEach(seed -> {
            Scenario scenario = share.crowd(seed, 3 + seed % 9, 5 + seed % 40)
                    .malfunctions(every(8 + seed % 30).lasting(0, 6))
                    .maxSteps(100_000);
            Episode episode = scenario.start().run(avoidDeadlocks(), 9);
            assertThat(episode.isOver() ? episode : episode.fork().run(avoidDeadlocks()))
                    .as("seed %d", seed)
                    .matches(run -> run.arrived()
                            == scenario.trainCount() - Facades.behind(scenario).unreachableTargets());
            assertThat(scenario.maxSteps(400)
                            .stayAtTarget()
                            .run(avoidDeadlocks())
                            .hasDeadlock())
                    .as("seed %d", seed)
                    .isFalse();
        });
    }

    @Test
    void avoidingDeadlocksBeatsShortestPathsOnTheChallenge() {
        List<Path> files = Fixtures.files(Fixtures.shared("benchmark"), Fixtures.FULL ? ".pkl" : "4-level0.pkl");
        List<Episode> episodes =
                files.stream().map(file -> load(file).run(avoidDeadlocks())).toList();
        assertThat(episodes).isNotEmpty().noneMatch(Episode::hasDeadlock);
        assertThat(episodes.stream()
                        .mapToDouble(episode -> episode.score()
                                - episode.scenario().run(shortestPath()).score())
                        .sum())
                .isPositive();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3})
    void negotiatingTrainsUseThePassingLoop(int delay) {
        Scenario scenario = passing.withoutTrains()
                .spawn(
                        train().from(1, 1).to(1, 10),
                        train().from(1, 10).to(1, 1).departAt(1 + delay));
        assertThat(scenario.run(negotiate(Protocol.giveWay()).illicitPenalty(100))
                        .ending())
                .contains(Ending.ALL_ARRIVED);
        assertThat(scenario.run(negotiate(Protocol.giveWay()).range(0)).arrived())
                .isZero();
    }

    @Test
    void anIllicitIntentionEndsTheEpisodeWithItsPenalty(@TempDir Path folder) {
        Episode episode = passing.reward((train, now) -> 0)
                .run(negotiate((own, others) -> own.action()).illicitPenalty(100));
        assertThat(List.of(episode.time(), episode.reward(), episode.ending().orElseThrow()))
                .isEqualTo(List.of(7, -200.0, Ending.FORFEITED));
        String file = passing.run(negotiate(Protocol.giveWay()).rounds(0).illicitPenalty(5))
                .save(folder.resolve("e.json").toString())
                .toString();
        assertThat(loadEpisode(file).ending()).contains(Ending.FORFEITED);
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL_AND_GENTLE)
    void aTrainEntersOnlyTheCellThatItIntended(RuleSets.Share share) {
        share.seeds(20).forEach(seed -> {
            Episode episode = share.crowd(seed, 7, 8).start();
            while (!episode.isOver()) {
                List<TrainStatus> before = episode.situation().trains();
                for (TrainStatus train : episode.run(random(), 1).situation().trains()) {
                    TrainStatus earlier = before.get(train.number());
                    if (train.state() == TrainState.MOVING && !train.position().equals(earlier.position())) {
                        assertThat(earlier.wouldEnter(train.action()))
                                .as("seed %d, %s", seed, train)
                                .isEqualTo(train.position());
                    }
                }
            }
        });
    }
}
