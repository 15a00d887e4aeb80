package org.flatland4j.answers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.flatland4j.Flatland.allStops;
import static org.flatland4j.Flatland.at;
import static org.flatland4j.Flatland.avoidDeadlocks;
import static org.flatland4j.Flatland.dataset;
import static org.flatland4j.Flatland.flatland4;
import static org.flatland4j.Flatland.forward;
import static org.flatland4j.Flatland.loadEpisode;
import static org.flatland4j.Flatland.noMalfunctions;
import static org.flatland4j.Flatland.planner;
import static org.flatland4j.Flatland.shortestPath;
import static org.flatland4j.Flatland.signalling;
import static org.flatland4j.Flatland.train;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flatland4j.Episode;
import org.flatland4j.Fixtures;
import org.flatland4j.Scenario;
import org.flatland4j.real.Valley;
import org.flatland4j.scenario.Rules;
import org.flatland4j.sim.Policy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

/** What delays are put down to, against running the episode again. */
class AttributionTest {
    @TempDir
    Path folder;

    /** The second train waits off the map until the first has cleared the only line. */
    private static final Scenario OPPOSED = Sketches.line(20)
            .spawn(train("East").from(0, 1).to(0, 18), train("West").from(0, 18).to(0, 1))
            .maxSteps(100);

    static Stream<Arguments> dispatchersAndRules() {
        return Stream.of(planner(), avoidDeadlocks(), signalling(), shortestPath(), allStops())
                .flatMap(policy -> Stream.of(Rules.flatland3(), flatland4()).map(rules -> Arguments.of(policy, rules)));
    }

    @ParameterizedTest
    @MethodSource("dispatchersAndRules")
    void theKnockOnOfOneBreakdownIsWhatTheOtherTrainsArriveLater(Policy policy, Rules rules) {
        Scenario convoy = dataset("single-track")
                .withoutTrains()
                .spawn(IntStream.range(0, 4)
                        .mapToObj(nth -> train().from(1, 3).to(1, 29).departAt(6 * nth))
                        .toList());
        int caused = 0;
        int named = 0;
        int rightly = 0;
        for (Scenario day : List.of(convoy, dataset("single-track"), dataset("small-country"))) {
            Scenario calm = day.rules(rules).malfunctions(noMalfunctions()).maxSteps(900);
            Episode usual = calm.run(policy);
            Table steps = usual.steps();
            Table moving = steps.where(steps.stringColumn("state").isEqualTo("MOVING"));
            for (int seed : Fixtures.seeds(8).toArray()) {
                SplittableRandom dice = new SplittableRandom(seed);
                Row hit = moving.row(dice.nextInt(moving.rowCount()));
                Episode broken = calm.breakDown(hit.getInt("train"), hit.getInt("step"), 10 + dice.nextInt(30))
                        .run(policy);
                int[] blamed = new int[calm.trainCount()];
                broken.delays()
                        .forEach(row -> blamed[row.getInt("train")] +=
                                row.isMissing("malfunction") ? 0 : row.getInt("stepsLost"));
                for (int train = 0; train < blamed.length; train++) {
                    OptionalInt before = usual.train(train).arrival();
                    OptionalInt after = broken.train(train).arrival();
                    if (train != hit.getInt("train") && before.isPresent() && after.isPresent()) {
                        int later = Math.max(0, after.getAsInt() - before.getAsInt());
                        caused += later;
                        named += blamed[train];
                        rightly += Math.min(later, blamed[train]);
                    }
                }
            }
        }
        assertThat(caused).isGreaterThan(50);
        assertThat((double) rightly / caused).isGreaterThan(0.9);
        assertThat((double) rightly / named).isGreaterThan(0.9);
    }

    @Test
    void aTrainThatWaitsOffTheMapHasAPlaceAndATrainToWaitFor() {
        Episode episode = OPPOSED.breakDown("East", 5, 7).run(avoidDeadlocks());
        int usual = OPPOSED.run(avoidDeadlocks()).time()
                - OPPOSED.run(avoidDeadlocks()).train("East").arrival().orElseThrow();
        int later = episode.time() - OPPOSED.run(avoidDeadlocks()).time();
        assertThat(Sketches.rows(
                        episode.delays(), "name", "category", "stepsLost", "waitsFor", "malfunction", "col", "onMap"))
                .containsExactly(
                        "East,OWN_FAILURE,7,,0,3,true",
                        "West,USUAL," + usual + ",0,,18,false",
                        "West,KNOCK_ON," + later + ",0,0,18,false");
        assertThat(Sketches.rows(episode.bottlenecks().table(), "col", "stepsLost", "stepsUsual", "stepsOffMap"))
                .containsExactly(
                        "18," + (double) (usual + later) + "," + (double) usual + "," + (double) (usual + later));
    }

    @Test
    void aStopAndTheWayToItsPlatformAreTheTimetables() {
        Episode episode = Fixtures.loop()
                .station("Halt", at(0, 5))
                .spawn(train().from(1, 1)
                        .to(1, 10)
                        .stopAt("Halt")
                        .window(10, 20)
                        .arriveBy(40))
                .run(planner());
        assertThat(episode.delays().stringColumn("cause").asList()).containsOnly("STOP");
        assertThat(episode.delays().stringColumn("category").asList()).containsOnly("TIMETABLE");
        assertThat(episode.bottlenecks().table().isEmpty()).isTrue();
    }

    @Test
    void theTreeLeadsFromTrainToTrainAndEndsWithTheLastArrival() {
        Episode queue = Sketches.line(12)
                .spawn(IntStream.range(0, 3)
                        .mapToObj(nth -> train().from(0, 3 - nth).to(0, 10))
                        .toList())
                .maxSteps(40)
                .breakDown(0, 4, 5)
                .run(forward());
        assertThat(Sketches.rows(queue.knockOn(0).table(), "train", "through", "generation", "stepsLost"))
                .containsExactly("0,,0,5", "1,0,1,5", "2,1,2,5");
        assertThat(queue.knockOn(0).stepsToRecover()).hasValue(queue.time() - 4);
        assertThat(queue.scenario().start().run(forward(), 6).knockOn(0).stepsToRecover())
                .isEmpty();
        assertThatThrownBy(() -> queue.knockOn(1)).hasMessageContaining("no malfunction 1");
    }

    @Test
    void whatATrainMakesUpAtItsNextStopIsNoKnockOn() {
        Episode episode = Sketches.line(30)
                .rules(flatland4())
                .spawn(
                        train("Ahead").from(0, 2).to(0, 12),
                        train("Behind")
                                .from(0, 1)
                                .stopAt(at(0, 20))
                                .window(45, 45)
                                .to(0, 28))
                .maxSteps(90)
                .breakDown("Ahead", 5, 6)
                .run(allStops());
        assertThat(Sketches.rows(episode.knockOn(0).table(), "name", "stepsLost", "stepsAbsorbed"))
                .containsExactly("Ahead,6,0", "Behind,0,6");
    }

    @Test
    void aFileAndAForkGiveTheSameCauses() {
        Episode episode =
                Valley.morning().breakDown("RE 06:30", "06:50", "20 min").run(planner());
        String file = folder.resolve("day.json").toString();
        episode.save(file);
        assertThat(episode.delays().stringColumn("category").asList()).contains("KNOCK_ON");
        assertThat(List.of(
                        loadEpisode(file).drivenBy(planner()).delays(),
                        episode.fork().delays()))
                .extracting(Fixtures::content)
                .containsOnly(Fixtures.content(episode.delays()));
    }

    @Test
    void aPolicyOfTheUsersIsRunAgainOnlyWithTheirWord() {
        AtomicInteger starts = new AtomicInteger();
        Policy own = (start, seed) -> {
            starts.incrementAndGet();
            return avoidDeadlocks().start(start, seed);
        };
        Episode episode = OPPOSED.breakDown("East", 5, 7).run(own);
        assertThat(episode.delays().name()).contains("drivenBy");
        assertThat(starts).hasValue(1);
        assertThat(Fixtures.content(episode.drivenBy(own).delays()))
                .isEqualTo(Fixtures.content(
                        episode.scenario().run(avoidDeadlocks()).delays()));
    }
}
