package org.flatland4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.flatland4j.Flatland.allTrains;
import static org.flatland4j.Flatland.avoidDeadlocks;
import static org.flatland4j.Flatland.every;
import static org.flatland4j.Flatland.forward;
import static org.flatland4j.Flatland.noMalfunctions;
import static org.flatland4j.Flatland.random;
import static org.flatland4j.Flatland.scripted;
import static org.flatland4j.Flatland.shortestPath;
import static org.flatland4j.Flatland.train;

import java.util.List;
import java.util.stream.IntStream;
import org.flatland4j.scenario.internal.track.TrackPlan;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.TrainStatus;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tech.tablesaw.api.Table;

class DelayTest {
    /** Three trains nose to tail. The first breaks down in steps 4 to 8. */
    private final Scenario queue = Fixtures.line(12)
            .spawn(IntStream.range(0, 3)
                    .mapToObj(i -> train().from(0, 3 - i).to(0, 10).arriveBy(9 + i))
                    .toList())
            .maxSteps(40)
            .malfunctions(scripted(0, 4, 5));

    private static List<String> rows(Table delays) {
        return Fixtures.content(delays.selectColumns(
                        "train",
                        "cause",
                        "firstStep",
                        "lastStep",
                        "stepsLost",
                        "blockedBy",
                        "headOfQueue",
                        "malfunction"))
                .lines()
                .skip(1)
                .toList();
    }

    @Test
    void aQueueIsChargedToTheMalfunctionAtItsHead() {
        assertThat(rows(queue.run(forward()).delays()))
                .containsExactly("0,OWN_MALFUNCTION,4,8,5,,,0", "1,BLOCKED,4,8,5,0,0,0", "2,BLOCKED,4,8,5,1,0,0");
        assertThat(queue.run(forward()).plotSpread(0).getTitle()).contains("2 other trains lost 10 steps");
    }

    @Test
    void bothQuirksAreTheTrainsOwn() {
        Scenario slow = Fixtures.line(6)
                .spawn(train().from(0, 1).to(0, 4).speed(0.25).departAt(5))
                .maxSteps(40);
        assertThat(rows(slow.malfunctions(scripted(0, 8, 3)).run(forward()).delays()))
                .containsExactly("0,OWN_MALFUNCTION,8,11,4,,,0");
        assertThat(rows(slow.malfunctions(scripted(0, 2, 3)).run(forward()).delays()))
                .containsExactly("0,OWN_MALFUNCTION,5,5,-1,,,0");
    }

    @Test
    void holdsDetoursAndDeadlocksAreToldApart() {
        Episode episode = Fixtures.loop()
                .spawn(train().from(1, 1).to(1, 10).speed(0.5))
                .maxSteps(40)
                .start()
                .step()
                .step()
                .run(allTrains((now, actions) -> actions.setAll(Action.LEFT)));
        assertThat(rows(episode.delays())).containsExactly("0,HELD,2,2,1,,,", "0,DETOUR,9,9,4,,,");
        assertThat(rows(Fixtures.line(6)
                        .spawn(train().from(0, 1).to(0, 4), train().from(0, 4).to(0, 1))
                        .maxSteps(9)
                        .run(forward())
                        .delays()))
                .containsExactly("0,DEADLOCK,4,9,6,1,,", "1,DEADLOCK,4,9,6,0,,");
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL_AND_GENTLE)
    void theCausesAddUpToTheArrivalLessThatAlone(RuleSets.Share share) {
        int[] checked = {0};
        share.seeds(60).forEach(seed -> {
            Scenario scenario = share.crowd(seed, 9, 6);
            Episode episode = scenario.run(
                    List.of(random(), shortestPath(), avoidDeadlocks()).get(seed % 3));
            Table delays = episode.delays();
            checked[0] += assertDelaysAddUp(episode);
            assertThat(delays.stream()
                            .filter(row ->
                                    row.getString("cause").equals("OWN_MALFUNCTION") && row.isMissing("malfunction")))
                    .isEmpty();
        });
        assertThat(checked[0]).isGreaterThan((int) share.seeds(60).count() * 5 / 3);
    }

    /** Returns how many trains were checked. */
    static int assertDelaysAddUp(Episode episode) {
        Table delays = episode.delays();
        for (TrainStatus train : episode.situation().trains().stream()
                .filter(train -> train.arrival().isPresent())
                .toList()) {
            int alone = Fixtures.scenario(episode.scenario().inside().withTrackPlan(TrackPlan.NONE))
                    .withoutTrains()
                    .spawn(train.schedule().toTrain())
                    .malfunctions(noMalfunctions())
                    .run(shortestPath())
                    .time();
            assertThat(delays.stream()
                            .filter(row -> row.getInt("train") == train.number())
                            .mapToInt(row -> row.getInt("stepsLost"))
                            .sum())
                    .as("seed %d, %s", episode.scenario().seed(), train)
                    .isEqualTo(train.arrival().getAsInt() - alone);
        }
        return episode.arrived();
    }

    @Test
    void whatIfGivesTheDifferencePerTrain() {
        Episode episode = queue.start().run(forward(), 10).breakDown(2, 2).run(forward());
        assertThat(episode.whatIfNot(0).trains().intColumn("arrivalChange").asList())
                .containsExactly(-5, -5, -5);
        assertThat(episode.whatIfNot(1).trains().intColumn("arrivalChange").asList())
                .containsExactly(0, 0, -2);
        assertThat(episode.whatIf(1, 13, 6)
                        .trains()
                        .doubleColumn("rewardChange")
                        .asList())
                .containsExactly(0.0, -6.0, -4.0);
        assertThat(episode.whatIfNot(1).toString()).contains("Train 2").doesNotContain("Train 1");
        assertThat(Fixtures.content(episode.malfunctionCosts()))
                .endsWith("0,0,Train 0,4,5,15.0,15,0,3,0,0.0,0.0\n1,2,Train 2,11,2,2.0,2,0,1,0,0.0,0.0\n");
        assertThatThrownBy(() -> queue.start().step().step().run(forward()).whatIfNot(0))
                .hasMessageContaining("does not repeat");
    }

    @Test
    void allOtherDrawsStayTheSame() {
        Episode episode =
                Fixtures.crowd(2, 9, 8).malfunctions(every(15).lasting(0, 0)).run(allTrains((now, actions) -> {}));
        assertThat(Fixtures.content(
                        episode.whatIfNot(5).episode().malfunctions().removeColumns("malfunction")))
                .isEqualTo(Fixtures.content(episode.malfunctions().dropRows(5).removeColumns("malfunction")));
    }
}
