package org.flatland4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.flatland4j.Flatland.at;
import static org.flatland4j.Flatland.avoidDeadlocks;
import static org.flatland4j.Flatland.cities;
import static org.flatland4j.Flatland.every;
import static org.flatland4j.Flatland.grid;
import static org.flatland4j.Flatland.planner;
import static org.flatland4j.Flatland.scripted;
import static org.flatland4j.Flatland.shortestPath;
import static org.flatland4j.Flatland.train;

import java.util.List;
import org.flatland4j.rail.Heading;
import org.flatland4j.scenario.Rules;
import org.flatland4j.sim.Policy;
import org.flatland4j.sim.Reward;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DispatchForRewardTest {
    private static final Reward DEAR_COLLISIONS =
            Reward.flatland4().stops(50, 0.5, 0.5).collisionFactor(250);

    private static double total(Episode episode, String penalty) {
        return episode.penalties().doubleColumn(penalty).sum();
    }

    @Test
    void thePlannerStopsBehindABrokenTrain() {
        Scenario line = Fixtures.line(14)
                .rules(Rules.flatland43())
                .reward(DEAR_COLLISIONS)
                .spawn(
                        train("A").from(0, 6).to(0, 12).arriveBy(9),
                        train("B").from(0, 1).to(0, 11).arriveBy(13))
                .malfunctions(scripted(0, 4, 10))
                .maxSteps(300);
        assertThat(Math.abs(total(line.run(shortestPath()), "collision"))).isGreaterThanOrEqualTo(250);
        Episode planned = line.run(planner());
        assertThat(planned.arrived()).isEqualTo(2);
        assertThat(total(planned, "collision")).isZero();
    }

    @Test
    void itSkipsAStopOnlyWhereTheHaltCostsMore() {
        Scenario line = Fixtures.line(8)
                .rules(Rules.flatland4())
                .spawn(train().from(0, 1)
                        .to(0, 6)
                        .stopAt(at(0, 3))
                        .window(20, 0)
                        .arriveBy(20))
                .maxSteps(300);
        assertThat(line.reward(DEAR_COLLISIONS).run(planner()).reward()).isEqualTo(-50);
        assertThat(line.reward(DEAR_COLLISIONS).run(planner().servingAllStops()).reward())
                .isEqualTo(-250);
        assertThat(line.reward(Reward.flatland4().stops(50, 0.5, 0.5).collisionFactor(20))
                        .run(planner())
                        .reward())
                .isEqualTo(-20);
        assertThat(line.rules(Rules.flatland43())
                        .reward(DEAR_COLLISIONS)
                        .run(planner())
                        .reward())
                .isZero();
    }

    @Test
    void underTheRulesOf43ItPaysForHardlyAnyCollision() {
        double[] paid = new double[2];
        Fixtures.seeds(6).forEach(seed -> {
            Scenario country = cities(5)
                    .size(45, 45)
                    .trains(20)
                    .stops(1)
                    .malfunctions(every(100).lasting(5, 20))
                    .seed(seed)
                    .generate()
                    .rules(Rules.flatland43())
                    .reward(DEAR_COLLISIONS);
            paid[0] += Math.abs(total(country.run(PlannerTest.QUICK), "collision"));
            paid[1] += Math.abs(total(country.run(avoidDeadlocks()), "collision"));
        });
        assertThat(paid[0]).isLessThan(paid[1] / 10);
    }

    @ParameterizedTest
    @MethodSource(RuleSets.WITH_STOPS)
    void aStationIsCalledAtTwice(RuleSets.Share share) {
        Scenario ring = grid(4, 10)
                .track(at(0, 3), at(0, 7), at(3, 7), at(3, 0), at(0, 0), at(0, 3))
                .track(at(1, 7), at(2, 7), at(2, 9))
                .station("H", 0, 4)
                .station("K", 3, 4)
                .rules(share.rules())
                .maxSteps(300)
                .spawn(train().from(0, 1)
                        .facing(Heading.EAST)
                        .to(2, 9)
                        .stopAt("H")
                        .window(90, 0)
                        .stopAt("K")
                        .window(90, 0)
                        .stopAt("H")
                        .window(90, 50)
                        .arriveBy(200));
        for (Rules rules :
                List.of(share.rules(), share.rules().acceleration(0.3).braking(0.4))) {
            for (Policy policy : List.of(planner(), avoidDeadlocks())) {
                Episode episode = ring.rules(rules).run(policy);
                assertThat(episode.stops().booleanColumn("served").asList())
                        .as("%s, %s", policy, rules)
                        .containsExactly(true, true, true);
                assertThat(episode.train(0).arrival().orElseThrow()).isGreaterThan(50);
            }
        }
    }

    @ParameterizedTest
    @MethodSource(RuleSets.WITH_STOPS)
    void theBaselineServesTheStopsOfEveryTrainThatItSends(RuleSets.Share share) {
        share.seeds(6).forEach(seed -> {
            Episode episode = cities(6)
                    .size(50, 50)
                    .trains(12)
                    .speeds(1, 0.5)
                    .stops(2)
                    .malfunctions(every(200).lasting(2, 9))
                    .seed(seed)
                    .generate()
                    .rules(share.rules())
                    .maxSteps(20_000)
                    .run(avoidDeadlocks());
            assertThat(episode.arrived()).isEqualTo(12);
            assertThat(episode.stops().booleanColumn("served").asList())
                    .as("seed %d", seed)
                    .isNotEmpty()
                    .containsOnly(true);
            assertThat(total(episode, "earlyFromStop")).isZero();
        });
    }
}
