package org.flatland4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.flatland4j.Flatland.at;
import static org.flatland4j.Flatland.avoidDeadlocks;
import static org.flatland4j.Flatland.dataset;
import static org.flatland4j.Flatland.every;
import static org.flatland4j.Flatland.planner;
import static org.flatland4j.Flatland.shortestPath;
import static org.flatland4j.Flatland.train;
import static org.flatland4j.PlannerTest.QUICK;
import static org.flatland4j.PlannerTest.crowd;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.rail.Cell;
import org.flatland4j.scenario.Rules;
import org.flatland4j.signalling.SwitchPosition;
import org.flatland4j.sim.Policy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DispatchAroundTrackTest {
    /** The line takes 9 moves, and the way through the loop 11. */
    private static Scenario alone(RuleSets.Share share) {
        return Fixtures.loop()
                .rules(share.rules())
                .spawn(train("IC").from(1, 1).to(1, 10).arriveBy(5))
                .maxSteps(300);
    }

    private static int arrival(Episode episode) {
        return episode.train("IC").arrival().orElseThrow();
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL)
    void thePlannerWaitsOrTakesTheLoopWhicheverIsQuicker(RuleSets.Share share) {
        int free = arrival(alone(share).run(shortestPath()));
        // Unhindered, the train enters (1, 6) four steps before it arrives.
        for (int wait = 0; wait < 6; wait++) {
            int lastClosed = free - 5 + wait;
            int expected = free + Math.min(wait, 2);
            assertThat(arrival(alone(share).closeTrack(1, lastClosed, at(1, 6)).run(planner())))
                    .isEqualTo(expected);
            assertThat(arrival(alone(share)
                            .start()
                            .run(planner(), 2)
                            .failTrack(lastClosed - 2, at(1, 6))
                            .run(planner())))
                    .isEqualTo(expected);
        }
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL)
    void aStuckSwitchAndASpeedLimitAreGoneRound(RuleSets.Share share) {
        int free = arrival(alone(share).run(shortestPath()));
        assertThat(arrival(alone(share)
                        .jamSwitch(1, 200, at(1, 3), SwitchPosition.CURVED)
                        .run(planner())))
                .isEqualTo(free + 2);
        assertThat(arrival(alone(share)
                        .limitSpeed(1, 200, 0.25, at(1, 5), at(1, 6))
                        .run(planner())))
                .isEqualTo(free + 2);
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL)
    void theBaselineGoesRoundTrackThatIsClosedForLong(RuleSets.Share share) {
        int free = arrival(alone(share).run(avoidDeadlocks()));
        assertThat(arrival(alone(share).closeTrack(1, 1000, at(1, 6)).run(avoidDeadlocks())))
                .isEqualTo(free + 2);
        assertThat(arrival(alone(share)
                        .start()
                        .run(avoidDeadlocks(), 2)
                        .failTrack(1000, at(1, 6))
                        .run(avoidDeadlocks())))
                .isEqualTo(free + 2);
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL)
    void thePlannerKnowsNothingOfFailuresToCome(RuleSets.Share share) {
        assertThat(Fixtures.content(
                        alone(share).failTrack(6, 50, at(1, 7)).run(planner()).steps(1, 5)))
                .isEqualTo(Fixtures.content(alone(share).run(planner()).steps(1, 5)));
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL_AND_GENTLE)
    void whateverFailsEveryTrainThatLeavesArrives(RuleSets.Share share) {
        // With the added seeds, gentle braking leaves no room to retime the plan for a step.
        IntStream.concat(share.seeds(120), IntStream.of(805, 1783)).forEach(seed -> {
            Scenario crowd = crowd(share, seed).maxSteps(6000);
            Random dice = new Random(seed);
            int side = crowd.rails().columns();
            List<Cell> cells = IntStream.range(0, side * side)
                    .mapToObj(i -> at(i / side, i % side))
                    .filter(crowd.rails()::hasTrack)
                    .toList();
            Scenario worn = crowd.trackFailures(every(60 + dice.nextInt(400)).lasting(0, 12))
                    .closeTrack(1 + dice.nextInt(30), 1 + dice.nextInt(60), cells.get(dice.nextInt(cells.size())))
                    .limitSpeed(1 + dice.nextInt(30), 1 + dice.nextInt(60), 0.3, cells.get(dice.nextInt(cells.size())));
            for (Cell cell : cells) {
                if (Integer.bitCount(crowd.rails().bits(cell.row(), cell.col())) == 4 && dice.nextInt(4) == 0) {
                    worn = jammed(worn, cell, dice);
                }
            }
            for (Policy policy : List.of(QUICK, avoidDeadlocks())) {
                assertThat(worn.start().run(policy, 1500).situation().trains())
                        .as("seed %d, %s", seed, policy)
                        .allMatch(train ->
                                train.departure().isPresent() == train.arrival().isPresent());
            }
        });
    }

    private static Scenario jammed(Scenario scenario, Cell cell, Random dice) {
        try {
            return scenario.jamSwitch(
                    1 + dice.nextInt(40), 1 + dice.nextInt(40), cell, SwitchPosition.values()[dice.nextInt(2)]);
        } catch (FlatlandException noSwitch) {
            assertThat(noSwitch).hasMessageContaining("switch");
            return scenario;
        }
    }

    private static Scenario calling() {
        return dataset("single-track")
                .withoutTrains()
                .rules(Rules.flatland43())
                .spawn(train("IC").from("Aston").stopAt("Brook").to("Dale"))
                .maxSteps(200);
    }

    @Test
    void aTrainCallsAtTheOtherPlatformIfItsOwnCannotBeUsed() {
        // The platform in the loop is two moves further.
        int expected = arrival(calling().run(planner())) + 2;
        for (Scenario hindered : List.of(
                calling().closeTrack(6, 180, at(1, 11)),
                calling().failTrack(6, 1000, at(1, 11)),
                calling().closeTrack(1, 120, at(1, 12)),
                calling().spawn(train("broken").from(1, 11).to("Dale")).breakDown("broken", 3, 100))) {
            for (Policy policy : List.of(planner().servingAllStops(), planner().favouring("IC"))) {
                Episode episode = hindered.run(policy);
                assertThat(arrival(episode)).isEqualTo(expected);
                assertThat(episode.stops().booleanColumn("served").asList()).containsExactly(true);
            }
        }
    }

    @Test
    void aStopThatIsClosedForGoodIsSkippedAtOnce() {
        for (Policy policy : List.of(planner().servingAllStops(), avoidDeadlocks())) {
            Scenario line = calling()
                    .withoutTrains()
                    .spawn(train("IC").from("Aston").stopAt(at(0, 11)).to("Dale"))
                    .maxSteps(200);
            assertThat(arrival(line.closeTrack(1, 1000, at(0, 11)).run(policy)))
                    .isEqualTo(arrival(line.run(shortestPath())));
        }
    }

    @Test
    void aClosureBeyondTheStepLimitIsNamedAsTheReason() {
        Scenario line = dataset("single-track");
        assertThat(Warnings.of(() -> line.start()
                        .run(planner(), 8)
                        .failTrack(1000, at(1, 16))
                        .run(planner())))
                .filteredOn(warning -> warning.contains("gives up"))
                .singleElement()
                .asString()
                .contains("6 trains", "(1, 16)", "through step 1008");
        assertThat(Warnings.of(() -> line.closeTrack(1, 1000, at(1, 16))
                        .run(avoidDeadlocks())
                        .score()))
                .singleElement()
                .asString()
                .contains("score is too good", "closed track", "5 more trains");
        assertThat(Warnings.of(() -> line.closeTrack(1, 1000, at(0, 11)).run(planner())))
                .isEmpty();
    }

    @Test
    void aRunWithNoStepLimitDoesNotWaitForTrackThatIsClosedForGood() {
        assertThat(dataset("single-track")
                        .noStepLimit()
                        .closeTrack(1, 1_000_000_000, at(1, 16))
                        .run(avoidDeadlocks())
                        .time())
                .isLessThan(2000);
    }
}
