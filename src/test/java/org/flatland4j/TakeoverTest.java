package org.flatland4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.flatland4j.Flatland.at;
import static org.flatland4j.Flatland.avoidDeadlocks;
import static org.flatland4j.Flatland.cities;
import static org.flatland4j.Flatland.dataset;
import static org.flatland4j.Flatland.noMalfunctions;
import static org.flatland4j.Flatland.planner;
import static org.flatland4j.Flatland.random;
import static org.flatland4j.Flatland.shortestPath;
import static org.flatland4j.Flatland.signalling;
import static org.flatland4j.Flatland.train;
import static org.flatland4j.PlannerTest.QUICK;
import static org.flatland4j.PlannerTest.crowd;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.flatland4j.base.internal.Facades;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.RailGrid;
import org.flatland4j.scenario.ScheduledTrain;
import org.flatland4j.scenario.Train;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.Policy;
import org.flatland4j.sim.Situation;
import org.flatland4j.sim.TrainStatus;
import org.flatland4j.sim.internal.Codes;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.sim.internal.TrainArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class TakeoverTest {
    private static final List<Policy> TAKERS = List.of(QUICK, avoidDeadlocks());
    private static final List<Action> MOVES = List.of(Action.LEFT, Action.FORWARD, Action.RIGHT);
    private static final int MOST_STATES = 3000;

    private static Scenario facing() {
        return Fixtures.loop()
                .spawn(train("A").from(1, 1).to(1, 10), train("B").from(1, 10).to(1, 1))
                .maxSteps(200);
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL)
    void trainsThatRunTowardsEachOtherPassInTheLoop(RuleSets.Share share) {
        for (Policy taker : TAKERS) {
            assertThat(facing().rules(share.rules())
                            .start()
                            .run(shortestPath(), 2)
                            .run(taker)
                            .arrived())
                    .isEqualTo(2);
            assertThat(dataset("ring")
                            .rules(share.rules())
                            .start()
                            .run(planner(), 5)
                            .step()
                            .run(taker)
                            .arrived())
                    .isEqualTo(4);
        }
    }

    @Test
    void theBaselineSaysOnceWhenItFollowsAPlan() {
        Episode episode = facing().start().run(shortestPath(), 2);
        assertThat(Warnings.of(() -> episode.run(avoidDeadlocks(), 3).run(avoidDeadlocks())))
                .singleElement()
                .asString()
                .contains("after step 2", "2 trains behind", "follows a plan");
        assertThat(Warnings.of(() -> facing().start().step().run(avoidDeadlocks())))
                .isEmpty();
    }

    @Test
    void trainsThatAreGivenUpAreNamedWithTheReason() {
        Scenario line = Fixtures.line(12)
                .spawn(
                        train("A").from(0, 1).to(0, 6),
                        train("B").from(0, 5).to(0, 2),
                        train("C").from(0, 8).to(0, 11).departAt(9))
                .maxSteps(60);
        for (Policy taker : TAKERS) {
            Episode episode = line.start().run(shortestPath(), 6);
            assertThat(Warnings.of(() -> episode.run(taker)))
                    .filteredOn(warning -> warning.contains("gives up"))
                    .singleElement()
                    .asString()
                    .contains("2 trains", "\"A\"", "\"B\"", "deadlocked")
                    .doesNotContain("\"C\"");
            assertThat(episode.arrived()).isEqualTo(1);
        }
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL_AND_GENTLE)
    void whatOneDispatcherWouldDeliverTheNextDeliversToo(RuleSets.Share share) {
        List<Policy> givers = List.of(QUICK, avoidDeadlocks(), signalling(), shortestPath());
        int[] checked = {0};
        share.seeds(150).forEach(seed -> {
            Policy giver = givers.get(seed % givers.size());
            // Signalling needs trains that halt at once and start on plain track.
            Scenario scenario = giver.equals(signalling())
                    ? cities(3)
                            .size(30, 30)
                            .trains(4)
                            .seed(seed)
                            .generate()
                            .rules(share.rules().braking(1))
                    : deliverable(crowd(share, seed));
            Episode episode = scenario.malfunctions(noMalfunctions())
                    .start()
                    .run(giver, (3 + seed % 23) * (giver.equals(signalling()) ? 3 : 1));
            int trains = episode.situation().trains().size();
            if (episode.isOver() || episode.fork().run(giver).arrived() < trains) {
                return;
            }
            checked[0]++;
            for (Policy taker : List.of(planner().iterations(20), avoidDeadlocks())) {
                assertThat(episode.fork().run(taker).arrived())
                        .as("seed %d, %s after %s", seed, taker, giver)
                        .isEqualTo(trains);
            }
        });
        assertThat(checked[0]).isGreaterThan((int) share.seeds(150).count() / 10);
    }

    /** Without the trains that have no way. */
    private static Scenario deliverable(Scenario crowd) {
        Situation start = crowd.start().situation();
        return Fixtures.scenario(crowd.withoutTrains()
                .inside()
                .plusUncheckedTrains(Facades.behind(crowd).trains().stream()
                        .filter(train -> hasWay(start.trains().get(train.number())))
                        .map(ScheduledTrain::toTrain)
                        .toList()));
    }

    private static boolean hasWay(TrainStatus train) {
        return !train.routes(1).isEmpty();
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL_AND_GENTLE)
    void afterRandomActionsOnlyTrainsThatWereUnderWayAreLeftOnTheMap(RuleSets.Share share) {
        share.seeds(40).forEach(seed -> {
            Episode episode = crowd(share, seed).maxSteps(3000).start().run(random(), 5 + seed % 9);
            int[] stored =
                    Simulation.behind(episode.situation()).arrays().storedMove.clone();
            List<TrainStatus> before = episode.situation().trains();
            if (episode.isOver()) {
                return;
            }
            List<TrainStatus> left =
                    episode.runUntil(TAKERS.get(seed % 2), Episode::isGridlocked).situation().trains().stream()
                            .filter(train -> train.departure().isPresent()
                                    && train.arrival().isEmpty())
                            .toList();
            // A malfunction pushes a train with a stored departure onto the map whatever it is told, even if it has no
            // way.
            if (left.stream()
                    .noneMatch(train -> before.get(train.number()).departure().isEmpty()
                            && stored[train.number()] != Codes.NOTHING)) {
                assertThat(left).as("seed %d", seed).allMatch(train -> before.get(train.number())
                        .departure()
                        .isPresent());
            }
        });
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL)
    void noActionsDeliverMoreOfUpToFourTrains(RuleSets.Share share) {
        int[] exhausted = {0};
        share.seeds(240).forEach(seed -> {
            Episode episode = scattered(share, seed);
            if (episode.isOver()) {
                return;
            }
            int delivered = TAKERS.stream()
                    .mapToInt(taker -> episode.fork().run(taker, 300).arrived())
                    .min()
                    .orElseThrow();
            if (delivered < episode.situation().trains().size()) {
                OptionalInt most = mostArrivals(episode);
                most.ifPresent(best -> assertThat(delivered).as("seed %d", seed).isEqualTo(best));
                exhausted[0] += most.isPresent() ? 1 : 0;
            }
        });
        assertThat(exhausted[0]).isGreaterThan((int) share.seeds(240).count() / 20);
    }

    /** Two to four trains after random actions, on a small tangle or on the line with a loop. */
    private static Episode scattered(RuleSets.Share share, int seed) {
        Random dice = new Random(seed);
        RailGrid rails = seed % 2 == 0
                ? Fixtures.tangle(dice, 4 + dice.nextInt(2))
                : Fixtures.loop().rails();
        List<Cell> cells = IntStream.range(0, rails.rows() * rails.columns())
                .mapToObj(i -> at(i / rails.columns(), i % rails.columns()))
                .filter(rails::hasTrack)
                .collect(Collectors.toCollection(ArrayList::new));
        List<Train> fleet = new ArrayList<>();
        for (int count = 2 + dice.nextInt(3); count > 0; count--) {
            Collections.shuffle(cells, dice);
            fleet.add(train().from(cells.get(0)).to(cells.get(1)));
        }
        Scenario scenario = Fixtures.scenario(ScenarioSpec.on(rails).plusUncheckedTrains(fleet))
                .rules(share.rules())
                .maxSteps(100_000)
                .seed(seed);
        return (dice.nextInt(4) == 0 ? scenario.stayAtTarget() : scenario)
                .keepSteps(0)
                .start()
                .run(random(), 3 + dice.nextInt(12));
    }

    /** Tries the actions in the engine itself, breadth first. Nothing if there are too many states. */
    private static OptionalInt mostArrivals(Episode start) {
        int trains = start.situation().trains().size();
        Set<String> seen = new HashSet<>();
        Deque<Episode> open = new ArrayDeque<>(List.of(start.fork()));
        int most = start.arrived();
        while (!open.isEmpty() && most < trains) {
            Episode from = open.remove();
            for (Action[] actions : choices(from)) {
                Episode then = from.fork().step(actions);
                most = Math.max(most, then.arrived());
                if (!then.isOver() && seen.add(placesOf(then))) {
                    open.add(then);
                }
            }
            if (seen.size() > MOST_STATES) {
                return OptionalInt.empty();
            }
        }
        return OptionalInt.of(most);
    }

    /** One train moves while the others are told to stop. Four trains on the map may form a ring, and also move at once. */
    private static List<Action[]> choices(Episode episode) {
        List<TrainStatus> trains = episode.situation().trains();
        List<Action[]> choices = new ArrayList<>();
        for (int choice = 0; choice < 3 * trains.size(); choice++) {
            Action[] actions = trains.stream()
                    .map(train -> train.position().isPresent() ? Action.STOP : Action.NOTHING)
                    .toArray(Action[]::new);
            actions[choice / 3] = MOVES.get(choice % 3);
            choices.add(actions);
        }
        List<Cell> cells =
                trains.stream().flatMap(train -> train.position().stream()).toList();
        boolean inSquare = cells.size() == 4
                && cells.stream().map(Cell::row).distinct().count() == 2
                && cells.stream().map(Cell::col).distinct().count() == 2;
        for (int choice = 0; inSquare && choice < 81; choice++) {
            choices.add(new Action[] {
                MOVES.get(choice % 3), MOVES.get(choice / 3 % 3), MOVES.get(choice / 9 % 3), MOVES.get(choice / 27)
            });
        }
        return choices;
    }

    private static String placesOf(Episode episode) {
        TrainArrays state = Simulation.behind(episode.situation()).arrays();
        return Arrays.deepToString(new Object[] {state.node, state.storedMove, state.distance})
                + Arrays.stream(state.state)
                        .mapToObj(code -> code == Codes.DONE ? "D" : Codes.isBeforeMap(code) ? "" + code : "M")
                        .toList();
    }
}
