package org.flatland4j.yards;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.flatland4j.Flatland.at;
import static org.flatland4j.Flatland.every;
import static org.flatland4j.Flatland.forward;
import static org.flatland4j.Flatland.grid;
import static org.flatland4j.Flatland.loadEpisode;
import static org.flatland4j.Flatland.pickUpAndDeliver;
import static org.flatland4j.Flatland.planner;
import static org.flatland4j.Flatland.train;
import static org.flatland4j.Flatland.wagon;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.flatland4j.Desk;
import org.flatland4j.Episode;
import org.flatland4j.Fixtures;
import org.flatland4j.RuleSets;
import org.flatland4j.Scenario;
import org.flatland4j.Warnings;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Facades;
import org.flatland4j.rail.Cell;
import org.flatland4j.scenario.Train;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.TrainStatus;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Wagons, and trains that join and split. */
class CouplingTest {
    private static final Scenario LINE = grid(1, 16).track(at(0, 0), at(0, 15));
    private static final Scenario GOODS = LINE.spawn(
            train("Engine").from(0, 1).to(0, 14), wagon("Coal").from(0, 4).to(0, 9));

    @TempDir
    Path folder;

    private static List<String> events(Episode episode) {
        return Fixtures.content(episode.couplings().selectColumns("step", "event", "name", "col"))
                .lines()
                .skip(1)
                .toList();
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL)
    void aWagonIsFetchedAndDropped(RuleSets.Share share) {
        Episode episode = GOODS.rules(share.rules()).run(pickUpAndDeliver());
        // The engine enters the map in step 2, and each coupling costs it a step.
        assertThat(events(episode)).containsExactly("6,COUPLED,Coal,4", "12,UNCOUPLED,Coal,9");
        assertThat(episode.trains().intColumn("arrival").asList()).containsExactly(17, 12);
        assertThat(episode.score()).isEqualTo(1);
        assertThat(episode.delays().stringColumn("cause").asList()).containsOnly("HAULAGE");
        assertThat(episode.scenario().train("Coal").speed()).isZero();
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL)
    void theRecordingFollowsWagonsAndCoupledTrains(RuleSets.Share share) {
        Episode episode = GOODS.capacity(2, at(0, 1))
                .spawn(train("Rear").from(0, 1).to(0, 14))
                .rules(share.rules())
                .start();
        List<String> seen = new ArrayList<>();
        while (!episode.isOver()) {
            if (episode.time() == 2) {
                episode.couple("Engine", "Rear");
            } else {
                episode.run(pickUpAndDeliver(), 1);
            }
            episode.situation()
                    .trains()
                    .forEach(train -> seen.add(train.state() + ","
                            + train.position().map(cell -> "" + cell.col()).orElse("")));
        }
        assertThat(episode.arrived()).isEqualTo(3);
        assertThat(Fixtures.content(episode.steps().selectColumns("state", "col"))
                        .lines()
                        .skip(1))
                .containsExactlyElementsOf(seen);
    }

    @Test
    void couplingEndsADeadlockByMakingRoomWheneverThatIsAskedFor() {
        Scenario day = LINE.capacity(2, at(0, 5))
                .stayAtTarget()
                .spawn(
                        train("Parked").from(0, 4).to(0, 6),
                        train("Front").from(0, 3).to(0, 9),
                        train("Rear").from(0, 2).to(0, 9),
                        train("Last").from(0, 1).to(0, 5))
                .maxSteps(40);
        Episode asked = day.start().run(forward(), 10);
        assertThat(asked.situation().isDeadlocked(3)).isTrue();
        asked.couple("Front", "Rear").run(forward(), 4);
        Episode unasked = day.start().run(forward(), 10).couple("Front", "Rear").run(forward(), 4);
        assertThat(asked.train("Last").arrival()).isPresent();
        assertThat(asked.situation().isDeadlocked(3)).isFalse();
        assertThat(Fixtures.content(asked.trains())).isEqualTo(Fixtures.content(unasked.trains()));
    }

    @Test
    void aTrainThatMayNotStopCannotCouple() {
        Episode episode = GOODS.allowActions(Action.FORWARD).start().run(forward(), 5);
        assertThatThrownBy(() -> episode.couple("Engine", "Coal"))
                .isInstanceOf(FlatlandException.class)
                .hasMessageContaining("STOP");
        assertThat(episode.time()).isEqualTo(5);
    }

    @Test
    void aTrainThatIsDrivenAtTheDeskDoesNotStopForItsPolicysCouplings() {
        for (int step : new int[] {5, 11}) {
            Warnings.of(() -> {
                Desk desk = GOODS.start().desk(pickUpAndDeliver()).runTo(step);
                List<String> before = events(desk.episode());
                Episode driven = desk.drive("Engine", Action.FORWARD).step().episode();
                assertThat(driven.train("Engine").action()).isEqualTo(Action.FORWARD);
                assertThat(events(driven)).isEqualTo(before);
            });
        }
    }

    @Test
    void aWagonOnTheWayIsTakenAlong() {
        assertThat(events(GOODS.spawn(wagon("Timber").from(0, 6).to(0, 8)).run(pickUpAndDeliver())))
                .containsExactly(
                        "6,COUPLED,Coal,4", "9,COUPLED,Timber,6", "12,UNCOUPLED,Timber,8", "14,UNCOUPLED,Coal,9");
    }

    @Test
    void aLooseWagonIsInNobodysWayAndAWarningSaysThatItStays() {
        assertThat(Warnings.of(() -> assertThat(GOODS.run(forward())
                                .trains()
                                .intColumn("arrival")
                                .asList())
                        .containsExactly(15, null)))
                .anyMatch(text -> text.contains("pickUpAndDeliver()"));
    }

    @Test
    void theHaulersBreakdownIsTheWagonsKnockOnDelay() {
        Episode episode = GOODS.breakDown("Engine", 8, 5).run(pickUpAndDeliver());
        assertThat(Fixtures.content(episode.knockOn(0).table().selectColumns("name", "stepsLost")))
                .endsWith("Engine,5\nCoal,5\n");
        assertThatThrownBy(() -> GOODS.breakDown("Coal", 8, 5).start()).hasMessageContaining("wagon");
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL)
    void twoTrainsJoinRunAsOneAndSplit(RuleSets.Share share) {
        Episode episode = LINE.rules(share.rules())
                .capacity(2, at(0, 2), at(0, 8))
                .spawn(
                        train("Front").from(0, 2).to(0, 14),
                        train("Rear").from(0, 2).to(0, 12).speed(0.25))
                .maxSteps(60)
                .start()
                .run(forward(), 2);
        episode.couple("Front", "Rear").run(forward(), 3);
        assertThat(episode.train("Rear").position()).contains(at(0, 5));
        assertThat(episode.train("Rear").coupledTo()).hasValue(0);
        assertThatThrownBy(() -> episode.uncouple("Rear")).hasMessageContaining("no room");
        assertThatThrownBy(() -> episode.fork().run(planner())).hasMessageContaining("coupled trains");
        episode.run(forward(), 3).uncouple("Rear").run(forward());
        // Split in step 10, with six cells to go at full speed, and four at a quarter.
        assertThat(episode.trains().intColumn("arrival").asList()).containsExactly(16, 26);
    }

    @Test
    void aTrainThatArrivesLeavesItsPlaceToTheOneThatItHauls() {
        Episode episode = LINE.capacity(2, at(0, 2))
                .spawn(
                        train("Front").from(0, 2).to(0, 6),
                        train("Rear").from(0, 2).to(0, 9))
                .maxSteps(60)
                .start()
                .run(forward(), 2)
                .couple("Front", "Rear")
                .run(forward(), 4);
        assertThat(episode.trainAt(at(0, 6)).orElseThrow().name()).isEqualTo("Rear");
        assertThat(episode.run(forward()).trains().intColumn("arrival").asList())
                .containsExactly(7, 10);
    }

    @Test
    void anImpossibleOrderChangesNothing() {
        Episode episode = GOODS.start().run(forward(), 3);
        assertThatThrownBy(() -> episode.couple("Engine", "Coal")).hasMessageContainingAll("(0, 4)", "(0, 2)");
        assertThatThrownBy(() -> episode.couple("Coal", "Engine")).hasMessageContaining("hauls nothing");
        assertThatThrownBy(() -> episode.uncouple("Coal")).hasMessageContaining("coupled to no train");
        assertThat(episode.time()).isEqualTo(3);
        assertThatThrownBy(() -> LINE.spawn(wagon("Fast").from(0, 1).to(0, 5).speed(0.5)))
                .hasMessageContaining("no speed");
    }

    @Test
    void wagonsSurviveFilesTablesAndTheDesk() {
        Episode episode = GOODS.run(pickUpAndDeliver());
        assertThat(events(loadEpisode(
                        episode.save(folder.resolve("day.json").toString()).toString())))
                .isEqualTo(events(episode));
        assertThat(LINE.spawn(GOODS.timetable()).train("Coal").isWagon()).isTrue();
        assertThat(Warnings.of(() -> GOODS.save(folder.resolve("day.pkl").toString())))
                .singleElement()
                .asString()
                .contains("wagons");
        Desk desk = GOODS.start().desk(pickUpAndDeliver()).run().undoTo(8);
        assertThat(desk.episode().train("Coal").coupledTo()).hasValue(0);
        assertThat(events(desk.run().episode())).isEqualTo(events(episode));
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL_AND_GENTLE)
    void oneEngineDeliversAllWagonsOnALineWithBufferStops(RuleSets.Share share) {
        share.seeds(40).forEach(seed -> {
            Random dice = new Random(seed);
            List<Train> wagons = IntStream.range(0, 3)
                    .mapToObj(nth -> wagon("W" + nth)
                            .from(0, 5 + 2 * dice.nextInt(4))
                            .to(0, 6 + 2 * dice.nextInt(4))
                            .departAt(dice.nextInt(30)))
                    .toList();
            Episode episode = grid(3, 16)
                    .track(at(0, 1), at(0, 15))
                    .track(at(0, 3), at(0, 2), at(2, 2))
                    .track(at(0, 1), at(0, 0))
                    .rules(share.rules())
                    .spawn(train("Engine").from(0, 4).to(2, 2))
                    .spawn(wagons)
                    .maxSteps(900)
                    .run(pickUpAndDeliver());
            assertThat(episode.arrived()).as("seed %d", seed).isEqualTo(4);
        });
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL_AND_GENTLE)
    void underRandomOrdersWhatIsCoupledSharesItsHaulersPlace(RuleSets.Share share) {
        int[] joined = {0};
        share.seeds(40).forEach(seed -> {
            Random dice = new Random(seed);
            Scenario day = grid(1, 8)
                    .track(at(0, 0), at(0, 7))
                    .rules(share.rules())
                    .capacity(2, at(0, 2), at(0, 3), at(0, 5))
                    .malfunctions(every(25).lasting(1, 3))
                    .seed(seed)
                    .spawn(IntStream.range(0, 8)
                            .mapToObj(nth -> (nth < 5 ? train() : wagon("W" + nth))
                                    .from(0, 1 + dice.nextInt(3))
                                    .to(0, 4 + dice.nextInt(4))
                                    .speed(nth % 2 == 0 || nth > 4 ? 1 : 0.5))
                            .toList())
                    .maxSteps(60);
            Episode episode = (seed % 5 == 0 ? day.stayAtTarget() : day).start();
            while (!episode.isOver()) {
                stepAtRandom(episode, dice);
            }
            joined[0] +=
                    (int) episode.couplings().intColumn("train").isLessThan(5).size();
            assertThat(episode.arrived())
                    .isEqualTo(episode.trains().stringColumn("state").countOccurrences("DONE"));
            Episode loaded = loadEpisode(
                    episode.save(folder.resolve("random.json").toString()).toString());
            assertThat(Fixtures.content(loaded.steps())).isEqualTo(Fixtures.content(episode.steps()));
            assertThat(episode.explore().html()
                            + episode.map(9).html()
                            + episode.plotDelays().getTitle())
                    .isNotEmpty();
        });
        assertThat(joined[0]).isPositive();
    }

    private static void stepAtRandom(Episode episode, Random dice) {
        int before = episode.time();
        for (int tries = 0; episode.time() == before; tries++) {
            boolean couples = tries < 12;
            try {
                Fixtures.runner(episode).step(actions -> {
                    IntStream.range(0, 8)
                            .forEach(train -> actions.set(train, dice.nextInt(3) == 0 ? Action.STOP : Action.FORWARD));
                    if (couples && dice.nextInt(8) == 0) {
                        actions.uncouple(dice.nextInt(8));
                    } else if (couples) {
                        actions.couple(dice.nextInt(5), dice.nextInt(8));
                    }
                });
            } catch (FlatlandException impossible) {
                assertThat(episode.time()).isEqualTo(before);
            }
        }
        Map<Cell, Integer> counts = new HashMap<>();
        for (TrainStatus train : episode.situation().trains()) {
            train.coupledTo().ifPresent(hauler -> assertThat(train.position())
                    .isPresent()
                    .isEqualTo(episode.train(hauler).position()));
            if (train.coupledTo().isEmpty() && !train.schedule().isWagon()) {
                train.position().ifPresent(cell -> counts.merge(cell, 1, Integer::sum));
            }
        }
        counts.forEach((cell, count) -> assertThat(count)
                .isLessThanOrEqualTo(
                        Facades.behind(episode.scenario()).capacities().of(cell)));
    }
}
