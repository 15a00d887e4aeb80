package org.flatland4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.flatland4j.Flatland.forward;
import static org.flatland4j.Flatland.loadEpisode;
import static org.flatland4j.Flatland.random;
import static org.flatland4j.Flatland.shortestPath;
import static org.flatland4j.sim.TrainState.DONE;
import static org.flatland4j.sim.TrainState.MOVING;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import org.flatland4j.base.internal.Facades;
import org.flatland4j.rail.Cell;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.sim.TrainStatus;
import org.flatland4j.sim.WaitReason;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.EpisodeRunner;
import org.flatland4j.sim.internal.Simulation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What must hold on any map under any rules and actions. */
class MovementPropertiesTest {
    private static Scenario crowd(RuleSets.Share share, int seed) {
        Scenario scenario = share.crowd(seed, 5 + seed % 6, 3 + seed % 20);
        return seed % 4 == 0 ? scenario.stayAtTarget() : scenario;
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL_AND_GENTLE)
    void trainsKeepToTheTrackAndOutOfEachOthersCells(RuleSets.Share share) {
        List<Integer> moves = new ArrayList<>();
        assertThat(share.seeds(60)).allSatisfy(seed -> moves.add(assertLegalEpisode(crowd(share, seed))));
        // A crowd may lock itself in at once, but few do.
        assertThat(moves.stream().filter(count -> count > 0).count())
                .as("episodes in which a train moves")
                .isGreaterThan(moves.size() * 3L / 4);
    }

    /** Returns how often a train moved from cell to cell. */
    private static int assertLegalEpisode(Scenario scenario) {
        Episode episode = scenario.start();
        int moves = 0;
        while (!episode.isOver()) {
            List<TrainStatus> before = ConformanceTest.trains(episode);
            List<TrainStatus> after =
                    ConformanceTest.trains(episode.run(episode.time() % 3 == 0 ? shortestPath() : random(), 1));
            assertThat(after.stream().flatMap(train -> train.position().stream()))
                    .doesNotHaveDuplicates();
            for (TrainStatus now : after) {
                TrainStatus then = before.get(now.number());
                now.position().ifPresent(cell -> assertThat(
                                episode.trainAt(cell).orElseThrow().number())
                        .isEqualTo(now.number()));
                assertThat(now.waitReason().isEmpty()).isEqualTo(now.state() == MOVING || now.state() == DONE);
                assertThat(now.blockedBy().isPresent())
                        .isEqualTo(now.waitReason().equals(Optional.of(WaitReason.BLOCKED)));
                assertThat(now.blockedBy()).isNotEqualTo(OptionalInt.of(now.number()));
                moves += assertLegalMove(scenario, then, now, before) ? 1 : 0;
            }
        }
        return moves;
    }

    private static boolean assertLegalMove(
            Scenario scenario, TrainStatus then, TrainStatus now, List<TrainStatus> before) {
        Optional<Cell> to = now.state() == DONE ? Optional.of(now.schedule().target()) : now.position();
        if (then.state() == DONE || to.equals(then.position())) {
            assertThat(now.heading()).isEqualTo(then.heading());
            return false;
        }
        if (then.position().isEmpty()) {
            assertThat(to).contains(now.schedule().start());
            return false;
        }
        Cell from = then.position().orElseThrow();
        assertThat(to).contains(from.neighbour(now.heading()));
        assertThat(scenario.rails().exits(from, then.heading())).contains(now.heading());
        assertThat(then.isAtCellExit()).isTrue();
        assertThat(before.get(now.number()).malfunctionLeft()).isZero();
        return true;
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL_AND_GENTLE)
    void aForkGoesOnAsTheOriginalDoes(RuleSets.Share share) {
        assertThat(share.seeds(60)).allSatisfy(seed -> assertForksAlike(crowd(share, seed), seed));
    }

    private static void assertForksAlike(Scenario scenario, int seed) {
        String whole = Fixtures.content(scenario.run(random()).steps());
        Predicate<TrainStatus> awkward =
                seed % 2 == 0 ? train -> train.malfunctionLeft() > 0 : train -> train.distanceInCell() > 0;
        Episode original = scenario.start()
                .runUntil(
                        random(),
                        now -> now.time() > seed % 80
                                && (now.time() > 100
                                        || ConformanceTest.trains(now).stream().anyMatch(awkward)));
        Episode fork = original.fork();
        if (!original.isOver()) {
            original.fork().run(forward());
            fork.run(random());
            original.run(random());
        }
        assertThat(Fixtures.content(fork.steps())).isEqualTo(whole);
        assertThat(Fixtures.content(original.steps())).isEqualTo(whole);
    }

    @Test
    void theRecordingTakesAtMost16BytesPerTrainAndStep() {
        ScenarioSpec spec = Facades.behind(Fixtures.crowd(1, 12, 40).maxSteps(1000));
        Simulation simulation = new Simulation(new CompiledScenario(spec), 1);
        new EpisodeRunner(simulation).run(random());
        assertThat(simulation.recording().bytes()).isBetween(1L, 16L * 40 * simulation.time());
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL_AND_GENTLE)
    void anEpisodeSurvivesBothOfItsFilesAndItsDelaysAddUp(RuleSets.Share share, @TempDir Path folder) {
        share.seeds(40).forEach(seed -> {
            Episode episode = share.crowd(seed, 4 + seed % 6, 9).run(random());
            for (String file : List.of("episode.json", "episode.zip")) {
                Path saved = episode.save(folder.resolve(file).toString());
                assertThat(Fixtures.content(loadEpisode(saved).steps()))
                        .as("seed %d, %s", seed, file)
                        .isEqualTo(Fixtures.content(episode.steps()));
            }
            DelayTest.assertDelaysAddUp(episode);
        });
    }
}
