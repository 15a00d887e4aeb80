package org.flatland4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.flatland4j.Flatland.allStops;
import static org.flatland4j.Flatland.at;
import static org.flatland4j.Flatland.atRate;
import static org.flatland4j.Flatland.avoidDeadlocks;
import static org.flatland4j.Flatland.cities;
import static org.flatland4j.Flatland.dataset;
import static org.flatland4j.Flatland.departureDelays;
import static org.flatland4j.Flatland.every;
import static org.flatland4j.Flatland.flatland43;
import static org.flatland4j.Flatland.forward;
import static org.flatland4j.Flatland.load;
import static org.flatland4j.Flatland.loadEpisode;
import static org.flatland4j.Flatland.perTrain;
import static org.flatland4j.Flatland.planner;
import static org.flatland4j.Flatland.random;
import static org.flatland4j.Flatland.signalling;
import static org.flatland4j.Flatland.study;
import static org.flatland4j.Flatland.whileOnMap;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.flatland4j.scenario.MalfunctionEffect;
import org.flatland4j.scenario.Malfunctions;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.Policy;
import org.flatland4j.sim.TrainState;
import org.flatland4j.sim.TrainStatus;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;
import tech.tablesaw.selection.Selection;

/** Departure delays and conditional malfunctions. That they draw as flatland-rl does is shown by its recordings. */
class MalfunctionEffectTest {
    private static final Malfunctions OFTEN = atRate(0.3).lasting(1, 3);

    private static Scenario country(RuleSets.Share share, int seed) {
        return cities(5)
                .size(40, 44)
                .trains(8)
                .stops(2)
                .seed(seed % 3)
                .generate()
                .rules(share.rules())
                .seed(seed)
                .malfunctions(every(150)
                        .lasting(3, 9)
                        .plus(departureDelays(OFTEN))
                        .plus(whileOnMap(every(40).lasting(0, 2)).fromStep(60).atMost(4)));
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL)
    void eachStrikesOnlyWhereItsConditionHoldsUnderEveryPolicy(RuleSets.Share share) {
        Set<String> kinds = new HashSet<>();
        List<Policy> policies =
                List.of(random(), allStops(), avoidDeadlocks(), planner().iterations(20), signalling());
        share.seeds(9)
                .forEach(seed -> policies.forEach(policy -> {
                    Episode episode = country(share, seed).start();
                    List<List<TrainStatus>> before = new ArrayList<>();
                    while (!episode.isOver()) {
                        before.add(episode.situation().trains());
                        episode.run(policy, 1);
                    }
                    for (Row row : episode.malfunctions()) {
                        TrainStatus train = before.get(row.getInt("start") - 1).get(row.getInt("train"));
                        kinds.add(row.getString("kind"));
                        assertThat(train.malfunctionLeft()).isZero();
                        if (row.getString("kind").equals("DEPARTURE_DELAY")) {
                            assertThat(train.state()).isEqualTo(TrainState.STOPPED);
                            assertThat(train.waypoint()
                                                    .cell()
                                                    .equals(train.schedule().start())
                                            || train.schedule().stops().stream().anyMatch(stop -> stop.platforms()
                                                    .contains(train.waypoint())))
                                    .isTrue();
                            assertThat(row.getInt("duration")).isBetween(2, 4);
                        } else if (row.getString("kind").equals("CONDITIONAL")) {
                            assertThat(train.position()).isPresent();
                            assertThat(row.getInt("start")).isGreaterThanOrEqualTo(60);
                        }
                    }
                    assertThat(episode.malfunctions().stringColumn("kind").countOccurrences("CONDITIONAL"))
                            .isLessThanOrEqualTo(4);
                    DelayTest.assertDelaysAddUp(episode);
                }));
        assertThat(kinds).containsExactlyInAnyOrder("RANDOM", "DEPARTURE_DELAY", "CONDITIONAL");
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL_AND_GENTLE)
    void forksAndFilesGoOnWithTheSameDraws(RuleSets.Share share, @TempDir Path folder) {
        share.seeds(15).forEach(seed -> {
            Scenario scenario = country(share, seed);
            String whole = Fixtures.content(scenario.run(allStops()).malfunctions());
            Episode begun = scenario.start().run(allStops(), seed * 7 % 80);
            begun.fork().run(random());
            for (Episode episode : List.of(
                    begun.fork(),
                    loadEpisode(begun.save(folder + "/e.json")),
                    loadEpisode(begun.save(folder + "/e.zip")),
                    load(scenario.save(folder + "/s.json")).start(),
                    begun)) {
                assertThat(Fixtures.content(episode.run(allStops()).malfunctions()))
                        .isEqualTo(whole);
            }
        });
    }

    @ParameterizedTest
    @MethodSource(RuleSets.WITH_STOPS)
    void aWhatIfHoldsAllOtherMalfunctions(RuleSets.Share share) {
        Episode episode = country(share, 1).run(allStops());
        Table all = episode.malfunctions().selectColumns("train", "start", "duration");
        int delay = episode.malfunctions().stringColumn("kind").asList().indexOf("DEPARTURE_DELAY");
        Episode without = episode.whatIfNot(delay).episode();
        Table expected = all.dropRows(delay);
        expected = expected.where(Selection.with(expected.stream()
                .filter(row -> row.getInt("start")
                        <= without.train(row.getInt("train")).arrival().orElse(without.time()))
                .mapToInt(Row::getRowNumber)
                .toArray()));
        assertThat(Fixtures.content(without.malfunctions().selectColumns("train", "start", "duration")))
                .isEqualTo(Fixtures.content(expected));
    }

    @Test
    void underFlatland3ThePlainDrawsStayAsTheyWere() {
        Scenario scenario = dataset("small-country").malfunctions(every(60));
        MalfunctionEffect neverStrikes = MalfunctionEffect.of(MalfunctionEffect.Condition.ALWAYS, atRate(1e-12));
        assertThat(Fixtures.content(scenario.malfunctions(every(60).plus(neverStrikes))
                        .run(forward())
                        .malfunctions()))
                .isEqualTo(Fixtures.content(scenario.run(forward()).malfunctions()))
                .contains("RANDOM");
    }

    @Test
    void aStudyKeepsThemWhenItVariesTheRate() {
        Scenario scenario = country(new RuleSets.Share(flatland43(), 0, 1), 0);
        assertThat(scenario.malfunctions().withRateOf(every(10)).effects()).hasSize(2);
        Study study = study(scenario).policies(allStops()).seeds(4);
        assertThat(Fixtures.content(study.threads(1).run().malfunctions()))
                .isEqualTo(Fixtures.content(study.threads(3).run().malfunctions()))
                .contains("DEPARTURE_DELAY");
    }

    @Test
    void mistakesAreNamed() {
        assertThatThrownBy(() -> departureDelays(every(10).onlyAtStations()))
                .hasMessageContainingAll("only a rate", "only at stations");
        assertThatThrownBy(() -> whileOnMap(OFTEN).atMost(-1)).hasMessageContaining("-1");
        assertThatThrownBy(() -> whileOnMap(OFTEN).fromStep(-2)).hasMessageContaining("-2");
    }

    /** The sample's train has a stop without times in (0, 5), where flatland-rl draws departure delays too. */
    private static Path withUntimedStopOf(int train, Path folder) throws IOException {
        String sample = Files.readString(Path.of("src/test/resources/samples/everything-v2.json"));
        return Files.writeString(
                folder.resolve("a.json"),
                sample.replace("\"rate\":0.1,", "\"rate\":50,").replace("{\"train\":0,", "{\"train\":" + train + ","));
    }

    @Test
    void changedTrainsAreStillDelayedAtAStopWithoutTimes(@TempDir Path folder) throws IOException {
        Scenario file = load(withUntimedStopOf(0, folder));
        Policy halting =
                perTrain((train, now) -> train.position().equals(Optional.of(at(0, 5))) ? Action.STOP : Action.FORWARD);
        for (Scenario scenario : List.of(
                file.rules(flatland43()),
                file.rules(flatland43()).changeTrains(train -> train.toTrain().seats(80)),
                file.rules(flatland43()).newTimetable(1).maxSteps(60))) {
            assertThat(scenario.run(halting).malfunctions().stringColumn("kind").asList())
                    .contains("DEPARTURE_DELAY");
        }
    }

    @Test
    void aStopWithoutTimesNeedsItsTrain(@TempDir Path folder) throws IOException {
        Path file = withUntimedStopOf(7, folder);
        assertThatThrownBy(() -> load(file).start()).hasMessageContaining("train 7");
    }
}
