package org.flatland4j.yards;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.flatland4j.Flatland.at;
import static org.flatland4j.Flatland.avoidDeadlocks;
import static org.flatland4j.Flatland.dataset;
import static org.flatland4j.Flatland.every;
import static org.flatland4j.Flatland.loadEpisode;
import static org.flatland4j.Flatland.planner;
import static org.flatland4j.Flatland.shortestPath;
import static org.flatland4j.Flatland.study;
import static org.flatland4j.Flatland.train;

import java.nio.file.Path;
import java.util.List;
import org.flatland4j.Episode;
import org.flatland4j.Fixtures;
import org.flatland4j.RuleSets;
import org.flatland4j.Scenario;
import org.flatland4j.Warnings;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.TrainKind;
import org.flatland4j.sim.Policy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

/** Switches that send trains the wrong way. */
class WrongTurnsTest {
    private static final Cell SWITCH = at(1, 3);
    private static final Scenario LONE =
            Fixtures.loop().spawn(train().from(1, 1).to(1, 10)).maxSteps(60);

    @TempDir
    Path folder;

    @ParameterizedTest
    @MethodSource(RuleSets.ALL)
    void theLoopCostsTwoStepsWhichAreBlamedOnTheSwitch(RuleSets.Share share) {
        for (Policy policy : List.of(planner(), avoidDeadlocks(), shortestPath())) {
            Episode episode =
                    LONE.rules(share.rules()).unreliableSwitches(1, SWITCH).run(policy);
            assertThat(episode.time()).isEqualTo(13);
            assertThat(Fixtures.content(
                            episode.delays().selectColumns("cause", "category", "stepsLost", "restriction")))
                    .endsWith("restriction\nWRONG_WAY,TRACK,2,0\n");
            assertThat(Fixtures.content(
                            episode.trackFailures().table().selectColumns("kind", "row", "col", "stepsLost")))
                    .endsWith("WRONG_WAY,1,3,2\n");
            Episode without = episode.trackFailures().whatIfNot(0).episode();
            assertThat(loadEpisode(without.save(folder.resolve("without.json").toString())
                                    .toString())
                            .train(0)
                            .arrival())
                    .hasValue(11);
        }
    }

    @Test
    void noTrainIsSentOntoTrackThatIsClosedFurtherOn() {
        Scenario freight = LONE.changeTrain(0, train -> train.tons(9)).unreliableSwitches(1, SWITCH);
        for (Scenario day :
                List.of(freight.closeTo(TrainKind.FREIGHT, at(0, 5)), freight.closeTrack(1, 50, at(0, 5)))) {
            assertThat(day.run(shortestPath()).train(0).arrival()).hasValue(11);
        }
    }

    @Test
    void aScenarioCountsThem() {
        assertThat(LONE.unreliableSwitches(0.5).toString()).contains("2 unreliable switches");
    }

    @Test
    void itGoesWrongAsOftenAsItIsSetTo() {
        Table rows = study(LONE.unreliableSwitches(0.2, SWITCH))
                .policies(shortestPath())
                .seeds(2000)
                .details(0)
                .run()
                .episodes();
        assertThat(rows.numberColumn("trackFailures").mean()).isCloseTo(0.2, within(3 * Math.sqrt(0.2 * 0.8 / 2000)));
        Row mean = study(LONE.unreliableSwitches(0.001, SWITCH))
                .policies(shortestPath())
                .seeds(10)
                .run()
                .summary("steps")
                .row(0);
        assertThat(mean.getDouble("high")).isGreaterThan(mean.getDouble("mean"));
    }

    @Test
    void noTrainIsSentIntoTrackThatIsTaken() {
        Episode episode = LONE.spawn(train("Parked").from(0, 6).to(1, 10))
                .breakDown("Parked", 3, 30)
                .unreliableSwitches(1, SWITCH)
                .run(shortestPath());
        assertThat(episode.train(0).arrival()).hasValue(11);
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL_AND_GENTLE)
    void theMalfunctionsStayAndThePlannerRecovers(RuleSets.Share share) {
        int[] counts = new int[3];
        share.seeds(12).forEach(seed -> {
            Scenario day = dataset("small-country")
                    .rules(share.rules())
                    .malfunctions(every(150).lasting(2, 9))
                    .maxSteps(700)
                    .seed(seed);
            Episode episode = day.unreliableSwitches(0.1).run(planner());
            Table early = episode.malfunctions();
            Table usual = day.run(planner()).malfunctions();
            assertThat(early.intColumn("start").asList().stream()
                            .filter(start -> start < 15)
                            .toList())
                    .isEqualTo(usual.intColumn("start").asList().stream()
                            .filter(start -> start < 15)
                            .toList());
            counts[0] += episode.trackFailures().table().rowCount();
            counts[1] += episode.arrived();
            counts[2] += day.trainCount();
        });
        assertThat(counts[0]).isPositive();
        assertThat(counts[1]).isGreaterThanOrEqualTo(counts[2] * 85 / 100);
    }

    @Test
    void onlyASwitchCanBeUnreliable() {
        assertThatThrownBy(() -> LONE.unreliableSwitches(0.1, at(1, 5))).hasMessageContaining("no switch at (1, 5)");
        assertThatThrownBy(() -> LONE.unreliableSwitches(5, SWITCH)).hasMessageContaining("0.05 for 5%");
        assertThat(Warnings.of(() -> LONE.unreliableSwitches(0.1)
                        .save(folder.resolve("day.pkl").toString())))
                .singleElement()
                .asString()
                .contains("unreliable switches");
    }
}
