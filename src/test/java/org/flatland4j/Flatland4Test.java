package org.flatland4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.flatland4j.Flatland.allStops;
import static org.flatland4j.Flatland.at;
import static org.flatland4j.Flatland.cities;
import static org.flatland4j.Flatland.flatland3;
import static org.flatland4j.Flatland.flatland4;
import static org.flatland4j.Flatland.forward;
import static org.flatland4j.Flatland.grid;
import static org.flatland4j.Flatland.train;

import org.flatland4j.base.internal.Facades;
import org.flatland4j.scenario.ScheduledTrain;
import org.flatland4j.scenario.Train;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.Reward;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class Flatland4Test {
    private final Scenario line = Fixtures.line(14)
            .station("West", at(0, 1))
            .station("Halt", at(0, 6))
            .station("East", at(0, 12))
            .maxSteps(60);
    private final Train through = train().from("West").to("East");

    @Test
    void aSpeedOfThreeFifthsCoversThreeCellsInFiveSteps() {
        Episode episode =
                line.spawn(through.speed(0.6)).rules(flatland4()).start().run(forward(), 2 + 5);
        assertThat(episode.train(0).position()).contains(at(0, 4));
        assertThat(episode.train(0).distanceInCell()).isZero();
        assertThat(line.spawn(through.speed(2, 3))
                        .rules(flatland4())
                        .start()
                        .run(forward(), 2 + 3)
                        .train(0)
                        .position())
                .contains(at(0, 3));
    }

    @Test
    void stopsBringTheRulesAndTheirPenaltiesAreThoseOnPaper() {
        Scenario scenario = line.spawn(through.stopAt("Halt").window(4, 12).arriveBy(15));
        assertThat(scenario.toString()).contains("Flatland 4 rules");
        assertThat(scenario.rules(flatland3()).warnings())
                .singleElement()
                .asString()
                .contains("no effect");
        assertThat(Fixtures.content(scenario.run(forward()).penalties()))
                .endsWith("0.0,0.0,0.0,-1.0,0.0,0.0,0.0,-1.0\n");
        Episode hasty = scenario.reward(Reward.flatland4().stops(1, 1, 10).collisionFactor(0.5))
                .start()
                .run(forward(), 7)
                .step(Action.STOP)
                .run(forward());
        assertThat(Fixtures.content(hasty.penalties())).endsWith("0.0,0.0,0.0,0.0,-3.0,-30.0,-0.5,-33.5\n");
        assertThat(Fixtures.content(scenario.run(allStops()).stops())).endsWith("Halt,0,6,1,4,12,7,12,true\n");
        assertThatThrownBy(() ->
                        scenario.rules(flatland3()).reward(Reward.flatland4()).start())
                .hasMessageContaining("needs its rules");
        assertThatThrownBy(() -> line.spawn(train().from("West").to("Halt").stopAt("East")))
                .hasMessageContaining("no route through its stops");
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 0.5, 0.3, 0.2})
    void generatedStopsAreServedOnTimeByATrainAlone(double braking) {
        Scenario country = cities(9)
                .size(60, 60)
                .trains(12)
                .speeds(1, 0.6, 0.25)
                .stops(2)
                .bridges(1)
                .seed(1)
                .generate()
                .rules(flatland4().braking(braking));
        assertThat(country.stops().rowCount()).isGreaterThan(8);
        assertThat(country.rails().bridges()).isNotEmpty();
        for (ScheduledTrain train : Facades.behind(country).trains()) {
            Episode alone = country.withoutTrains().spawn(train.toTrain()).run(allStops());
            assertThat(alone.arrived()).isOne();
            assertThat(alone.stops().booleanColumn("served").countFalse())
                    .as("%s", train)
                    .isZero();
            assertThat(braking < 1 ? 0 : alone.reward()).isZero();
        }
    }

    @Test
    void twoTrainsShareABridgeButNotACrossing() {
        Scenario crossing = grid(5, 5)
                .track(at(2, 0), at(2, 4))
                .track(at(0, 2), at(4, 2))
                .spawn(train().from(2, 1).to(2, 4), train().from(1, 2).to(4, 2))
                .rules(flatland4());
        assertThat(crossing.bridge(at(2, 2))
                        .run(forward())
                        .trains()
                        .intColumn("arrival")
                        .asList())
                .containsExactly(5, 5);
        assertThat(crossing.run(forward()).trains().intColumn("arrival").asList())
                .containsExactly(5, 6);
        assertThatThrownBy(() -> crossing.bridge(at(2, 1))).hasMessageContaining("no bridge at (2, 1)");
    }
}
