package org.flatland4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.flatland4j.Flatland.allStops;
import static org.flatland4j.Flatland.at;
import static org.flatland4j.Flatland.grid;
import static org.flatland4j.Flatland.passengers;
import static org.flatland4j.Flatland.train;
import static org.flatland4j.rail.Heading.EAST;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.flatland4j.rail.Cell;
import org.flatland4j.scenario.Train;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.internal.Simulation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A ring of 20 cells. A train enters at step 2, and would pass H at steps 5 and 6, K at 14 and H again from 25. */
class RepeatedCallsTest {
    private static Train ringTrain() {
        return train("R").from(0, 1).facing(EAST).to(2, 8).arriveBy(200).seats(9);
    }

    private static Scenario ring(Train train) {
        return grid(4, 10)
                .track(at(0, 3), at(0, 7), at(3, 7), at(3, 0), at(0, 0), at(0, 3))
                .track(at(1, 7), at(2, 7), at(2, 9))
                .station("H", at(0, 4), at(0, 5))
                .station("K", 3, 4)
                .station("L", 3, 2)
                .spawn(train)
                .maxSteps(200);
    }

    private static Scenario twice() {
        return ring(ringTrain()
                .stopAt("H")
                .window(6, 6)
                .stopAt("K")
                .window(17, 17)
                .stopAt("H")
                .window(30, 34));
    }

    /** Drives round the ring until the train next comes into a cell, and halts there for a step. */
    private static Episode haltAt(Episode episode, Cell cell) {
        do {
            episode.step(Action.FORWARD);
        } while (episode.trainAt(cell).isEmpty());
        return episode.step(Action.STOP);
    }

    private static int stopsDone(Episode episode) {
        return Simulation.behind(episode.situation()).stopsDone(0);
    }

    private static List<Boolean> served(Episode episode) {
        return episode.stops().booleanColumn("served").asList();
    }

    @ParameterizedTest
    @MethodSource(RuleSets.WITH_STOPS)
    void eachCallHasItsOwnVisit(RuleSets.Share share) {
        Episode episode = twice().rules(share.rules()).run(allStops());
        // Each halt costs a step: 5, then 14 + 1, then 25 + 2.
        assertThat(episode.stops().intColumn("arrival").asList()).containsExactly(5, 15, 27);
        assertThat(episode.stops().intColumn("departure").asList()).containsExactly(7, 17, 34);
        assertThat(served(episode)).containsExactly(true, true, true);
    }

    @Test
    void theRewardStillCreditsOneVisitToBothCalls() {
        Episode episode = haltAt(twice().maxSteps(10).start(), at(0, 4)).run(Flatland.forward());
        assertThat(served(episode)).containsExactly(true, false, false);
        assertThat(episode.stops().intColumn("arrival").asList()).containsExactly(5, null, null);
        assertThat(episode.penalties().doubleColumn("stopNotServed").get(0)).isEqualTo(-1);
    }

    @Test
    void aSecondHaltOnALongPlatformIsNotTheLaterCall() {
        Episode episode =
                haltAt(haltAt(twice().demand(passengers(1).from("H").to("K")).start(), at(0, 4)), at(0, 5));
        assertThat(stopsDone(episode)).isEqualTo(1);
        episode.run(allStops());
        assertThat(served(episode)).containsExactly(true, true, true);
        assertThat(episode.journeys().legs().intColumn("arrival").asList()).containsExactly(17);
    }

    @Test
    void aSkippedEarlierCallDoesNotTakeTheLaterVisit() {
        Episode episode = haltAt(haltAt(twice().start(), at(3, 4)), at(0, 4));
        assertThat(served(episode)).containsExactly(false, true, true);
        assertThat(episode.stops().intColumn("arrival").asList()).containsExactly(5, 14, 26);
        assertThat(stopsDone(episode)).isEqualTo(3);

        Episode passing = haltAt(twice().start().run(Flatland.forward(), 10), at(0, 4));
        assertThat(served(passing)).containsExactly(false, false, true);
    }

    @Test
    void oneStandServesSuccessiveCallsUnlessTheTrainComesAgain() {
        Scenario scenario =
                ring(ringTrain().stopAt("H").window(6, 6).stopAt("H").window(30, 34));
        assertThat(scenario.run(allStops()).stops().intColumn("departure").asList())
                .containsExactly(34, 34);
        Episode again = haltAt(haltAt(scenario.start(), at(0, 4)), at(0, 4));
        assertThat(again.stops().intColumn("arrival").asList()).containsExactly(5, 26);
    }

    @Test
    void stopsServedOutOfOrderAreServed() {
        Episode episode = ring(ringTrain().stopAt("L").stopAt("K")).start();
        assertThat(served(haltAt(haltAt(episode, at(3, 4)), at(3, 2)))).containsExactly(true, true);
    }

    @Test
    void theDiagramMarksAStationEachTimeThatTheRoutePassesIt(@TempDir Path folder) throws IOException {
        Path file = Flatland.save(
                twice().run(allStops()).plotTimeDistance(0),
                folder.resolve("chart.svg").toString());
        assertThat(Files.readString(file).split(">H \\W\\d+<", -1)).hasSize(3);
    }

    @ParameterizedTest
    @MethodSource(RuleSets.WITH_STOPS)
    void anyListOfCallsIsServedInOrder(RuleSets.Share share) {
        share.seeds(100).forEach(seed -> {
            Random dice = new Random(seed);
            List<String> calls = IntStream.range(0, 2 + dice.nextInt(4))
                    .mapToObj(call -> List.of("H", "K", "L").get(dice.nextInt(3)))
                    .toList();
            Train train = ringTrain().speed(1, 1 + dice.nextInt(2));
            for (String station : calls) {
                train = train.stopAt(station);
            }
            Episode episode = ring(train)
                    .rules(share.rules())
                    .maxSteps(900)
                    .malfunctions(Flatland.every(15).lasting(1, 3))
                    .seed(seed)
                    .run(allStops());
            assertThat(episode.arrived()).as("%s", calls).isOne();
            assertThat(served(episode)).as("%s", calls).containsOnly(true);
            List<Integer> arrivals = episode.stops().intColumn("arrival").asList();
            assertThat(arrivals).as("%s", calls).isSorted();
            assertThat(arrivals.stream().distinct()).as("%s", calls).hasSizeGreaterThanOrEqualTo((int)
                    IntStream.range(0, calls.size())
                            .filter(call -> call == 0 || !calls.get(call).equals(calls.get(call - 1)))
                            .count());
        });
    }
}
