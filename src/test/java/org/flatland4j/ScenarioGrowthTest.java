package org.flatland4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.flatland4j.Flatland.at;
import static org.flatland4j.Flatland.cities;
import static org.flatland4j.Flatland.flatland3;
import static org.flatland4j.Flatland.flatland4;
import static org.flatland4j.Flatland.grid;
import static org.flatland4j.Flatland.train;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;
import org.flatland4j.scenario.Train;
import org.junit.jupiter.api.Test;

/** Scenarios that grow a train at a time. */
class ScenarioGrowthTest {

    private static final Scenario LINE = grid(3, 9).track(at(1, 0), at(1, 8)).spawn(along("A", 1));

    private static Train along(String name, int from) {
        return train(name).from(1, from).to(1, 7);
    }

    private static String warnings(Runnable work) {
        PrintStream before = System.err;
        ByteArrayOutputStream said = new ByteArrayOutputStream();
        System.setErr(new PrintStream(said, true, StandardCharsets.UTF_8));
        try {
            work.run();
        } finally {
            System.setErr(before);
        }
        return said.toString(StandardCharsets.UTF_8);
    }

    @Test
    void scenariosThatGrewOutOfOneDoNotSeeEachOthersTrains() {
        Scenario withB = LINE.spawn(along("B", 2));
        Scenario withC = LINE.spawn(along("C", 3)).spawn(along("B", 4));
        assertThat(LINE.trainCount()).isEqualTo(1);
        assertThatThrownBy(() -> LINE.train("B")).hasMessageContaining("There is no train");
        assertThat(withB.train("B").start()).isEqualTo(at(1, 2));
        assertThat(withC.train("B").start()).isEqualTo(at(1, 4));
        assertThat(withB.trainCount()).isEqualTo(2);
    }

    @Test
    void aRefusedSpawnLeavesNoTrace() {
        Scenario two = LINE.spawn(along("B", 2));
        assertThatThrownBy(() -> two.spawn(along("C", 3), along("A", 4))).hasMessageContaining("Two trains");
        assertThat(two.spawn(along("C", 5)).train("C").start()).isEqualTo(at(1, 5));
    }

    @Test
    void oneAtATimeGivesTheTimetableOfAllAtOnce() {
        Train[] trains = IntStream.range(1, 7)
                .mapToObj(from -> along("T" + from, from).speed(1.0 / from))
                .toArray(Train[]::new);
        Scenario growing = LINE;
        for (Train train : trains) {
            growing = growing.spawn(train);
        }
        assertThat(growing.timetable().printAll())
                .isEqualTo(LINE.spawn(trains).timetable().printAll());
        assertThat(growing.maxSteps()).isEqualTo(LINE.spawn(trains).maxSteps());
    }

    @Test
    void eachWarningIsGivenOnce() {
        String said = warnings(() -> LINE.spawn(along("B", 2).arriveBy(1))
                .spawn(along("C", 3))
                .spawn(along("D", 2).arriveBy(1)));
        assertThat(said.lines()).hasSize(2);
        assertThat(said).containsOnlyOnce("\"B\" cannot arrive").containsOnlyOnce("\"D\" cannot arrive");
    }

    @Test
    void aStopOrBridgeThatSwitchesTheRulesOfOtherTrainsWarns() {
        Train stopping = along("B", 2).stopAt(at(1, 4));
        Scenario crossing = LINE.track(at(0, 4), at(2, 4));
        assertThat(warnings(() -> LINE.spawn(stopping).spawn(along("C", 3).stopAt(at(1, 5)))))
                .containsOnlyOnce("now has those");
        assertThat(warnings(() -> crossing.bridge(at(1, 4)))).containsOnlyOnce("now has those");
        assertThat(warnings(() -> LINE.rules(flatland4()).spawn(stopping))).isEmpty();
        assertThat(warnings(() -> LINE.withoutTrains().spawn(stopping))).isEmpty();
        assertThat(warnings(() -> LINE.rules(flatland3()).spawn(stopping)))
                .contains("have no effect")
                .doesNotContain("now has those");
    }

    @Test
    void askingForStopsThatNoTrainGetsWarns() {
        assertThat(warnings(() -> cities(2).stops(3).generate())).contains("No train got a stop");
        assertThat(warnings(() -> cities(8).stops(3).generate())).isEmpty();
    }
}
