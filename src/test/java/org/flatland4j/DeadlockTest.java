package org.flatland4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.flatland4j.Flatland.at;
import static org.flatland4j.Flatland.forward;
import static org.flatland4j.Flatland.grid;
import static org.flatland4j.Flatland.noMalfunctions;
import static org.flatland4j.Flatland.random;
import static org.flatland4j.Flatland.train;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Heading;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.TrainState;
import org.flatland4j.sim.TrainStatus;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.sim.internal.TrainArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DeadlockTest {
    private static final Action[] CHOICES = {Action.LEFT, Action.FORWARD, Action.RIGHT, Action.STOP};

    @Test
    void aHeadOnPairAndTheTrainBehindItAreDeadlockedAsTheyClose() {
        Episode episode = Fixtures.line(10)
                .spawn(
                        train().from(0, 3).to(0, 8),
                        train().from(0, 8).to(0, 1),
                        train().from(0, 1).to(0, 8).departAt(6))
                .maxSteps(50)
                .start();
        assertThat(episode.runUntil(forward(), Episode::hasDeadlock).time()).isEqualTo(4);
        assertThat(episode.runUntil(forward(), Episode::isGridlocked).time()).isEqualTo(10);
        assertThat(episode.scenario()
                        .run(forward())
                        .trains()
                        .intColumn("deadlockedSince")
                        .asList())
                .containsExactly(4, 4, 10);
        assertThat(episode.steps().booleanColumn("deadlocked").countTrue()).isEqualTo(7 + 7 + 1);
        assertThat(episode.map().toString()).contains("deadlocked");
        assertThat(episode.scenario().noStepLimit().run(forward()).isOver())
                .as("it stops, though it has not ended")
                .isFalse();
    }

    @Test
    void aFullRingTurns() {
        Scenario ring = grid(2, 2).track(at(0, 0), at(0, 1), at(1, 1), at(1, 0), at(0, 0));
        List<Cell> cells = List.of(at(0, 0), at(0, 1), at(1, 1), at(1, 0));
        Episode episode = ring.spawn(IntStream.range(0, 4)
                        .mapToObj(i ->
                                train().from(cells.get(i)).facing(Heading.of(i)).to(cells.get((i + 3) % 4)))
                        .toList())
                .start()
                .run(forward(), 2);
        assertThat(episode.hasDeadlock()).isFalse();
        assertThat(episode.run(forward()).arrived()).isEqualTo(4);
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL_AND_GENTLE)
    void exhaustiveSearchAgrees(RuleSets.Share share) {
        int[] verdicts = new int[2];
        share.seeds(400).forEach(seed -> {
            Scenario scenario = share.crowd(seed, 3 + seed % 2, 3 + seed / 2 % 2)
                    .malfunctions(noMalfunctions())
                    .noStepLimit()
                    .keepSteps(0);
            Episode episode =
                    (seed % 3 == 0 ? scenario.stayAtTarget() : scenario).start().run(random(), 16 + seed % 20);
            List<TrainStatus> trains = episode.situation().trains();
            if (trains.stream().allMatch(train -> train.departure().isPresent())) {
                for (TrainStatus train : trains.stream()
                        .filter(train -> train.state() != TrainState.DONE)
                        .toList()) {
                    boolean stuck = !canEverMove(episode, train);
                    assertThat(episode.situation().isDeadlocked(train.number()))
                            .as("seed %d, %s", seed, train)
                            .isEqualTo(stuck);
                    verdicts[stuck ? 1 : 0]++;
                }
            }
        });
        assertThat(Arrays.stream(verdicts).min().orElseThrow())
                .isGreaterThan((int) share.seeds(400).count() / 12);
    }

    private static boolean canEverMove(Episode start, TrainStatus train) {
        int trains = start.situation().trainCount();
        Set<String> seen = new HashSet<>();
        Deque<Episode> open = new ArrayDeque<>(List.of(start));
        while (!open.isEmpty()) {
            Episode from = open.remove();
            for (int choice = 0; choice < 1 << (2 * trains); choice++) {
                int digits = choice;
                Episode next = from.fork()
                        .step(IntStream.range(0, trains)
                                .mapToObj(i -> CHOICES[(digits >> (2 * i)) & 3])
                                .toArray(Action[]::new));
                if (!next.train(train.number()).position().equals(train.position())) {
                    return true;
                }
                if (seen.add(motionOf(next))) {
                    open.add(next);
                }
            }
        }
        return false;
    }

    /** All that decides where the trains can go from here, as a key for a search. */
    static String motionOf(Episode episode) {
        TrainArrays state = Simulation.behind(episode.situation()).arrays();
        return Arrays.deepToString(
                new Object[] {state.node, state.state, state.speedCounter, state.storedMove, state.speed, state.distance
                });
    }
}
