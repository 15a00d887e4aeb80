package org.flatland4j.yards;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.flatland4j.Flatland.at;
import static org.flatland4j.Flatland.avoidDeadlocks;
import static org.flatland4j.Flatland.forward;
import static org.flatland4j.Flatland.grid;
import static org.flatland4j.Flatland.load;
import static org.flatland4j.Flatland.perTrain;
import static org.flatland4j.Flatland.planner;
import static org.flatland4j.Flatland.random;
import static org.flatland4j.Flatland.shortestPath;
import static org.flatland4j.Flatland.train;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.flatland4j.Episode;
import org.flatland4j.Fixtures;
import org.flatland4j.RuleSets;
import org.flatland4j.Scenario;
import org.flatland4j.Warnings;
import org.flatland4j.base.internal.Facades;
import org.flatland4j.rail.Cell;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.Policy;
import org.flatland4j.sim.WaitReason;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

/** Cells that hold several trains. */
class SharedCellsTest {
    private static final Scenario LINE = grid(1, 13).track(at(0, 0), at(0, 12)).maxSteps(90);
    private static final Scenario OPPOSED = LINE.spawn(
            train("East").from(0, 1).to(0, 11), train("West").from(0, 11).to(0, 1));

    @TempDir
    Path folder;

    private static Scenario withYards(Scenario scenario, int seed) {
        Random dice = new Random(seed);
        Scenario result = scenario;
        for (Row cell : scenario.start().cells()) {
            if (dice.nextInt(4) == 0) {
                result = result.capacity(2 + dice.nextInt(2), at(cell.getInt("row"), cell.getInt("col")));
            }
        }
        return result;
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL)
    void opposedTrainsPassInTheCellAndNowhereElse(RuleSets.Share share) {
        Scenario day = OPPOSED.rules(share.rules());
        assertThat(day.run(forward()).hasDeadlock()).isTrue();
        assertThat(day.capacity(2, at(0, 6))
                        .run(forward())
                        .trains()
                        .intColumn("arrival")
                        .asList())
                .containsExactly(12, 12);
        assertThat(day.capacity(2, at(0, 3)).run(forward()).hasDeadlock()).isTrue();
        // The planner lets the first train wait two steps in the yard at most, where it would otherwise keep one off
        // the map for ten.
        assertThat(day.capacity(2, at(0, 5)).run(planner()).time()).isLessThanOrEqualTo(14);
        assertThat(day.run(planner()).time()).isGreaterThan(20);
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL)
    void aTrainOvertakesOneThatStandsThereAndTheLowerNumberLeavesFirst(RuleSets.Share share) {
        Scenario day = LINE.rules(share.rules())
                .capacity(2, at(0, 5))
                .spawn(
                        train("Behind").from(0, 1).to(0, 11),
                        train("Ahead").from(0, 4).to(0, 11),
                        train("Third").from(0, 1).to(0, 11).departAt(2));
        Episode episode = day.start()
                .run(
                        perTrain((train, now) ->
                                train.position().equals(Optional.of(at(0, 5))) ? Action.STOP : Action.FORWARD),
                        12);
        assertThat(episode.train("Third").waitReason()).contains(WaitReason.BLOCKED);
        assertThat(episode.hasDeadlock()).isFalse();
        assertThatThrownBy(() -> episode.fork().run(planner())).hasMessageContaining("same heading");
        episode.run(forward(), 1);
        assertThat(episode.situation().trains())
                .extracting(train -> train.position().orElseThrow().col())
                .containsExactly(6, 5, 5);
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL_AND_GENTLE)
    void noCellHoldsMoreThanItsCapacityAndADeadlockedTrainStays(RuleSets.Share share) {
        Set<Integer> fullest = new HashSet<>();
        share.seeds(60).forEach(seed -> {
            Episode episode = withYards(share.crowd(seed, 6, 22), seed).run(seed % 2 == 0 ? random() : shortestPath());
            Map<Cell, Integer> capacity =
                    Facades.behind(episode.scenario()).capacities().cells();
            Map<List<Integer>, Integer> counts = new HashMap<>();
            Map<Integer, Cell> stuckAt = new HashMap<>();
            for (Row row : episode.steps()) {
                if (!row.isMissing("row")) {
                    Cell cell = at(row.getInt("row"), row.getInt("col"));
                    int count = counts.merge(List.of(row.getInt("step"), cell.row(), cell.col()), 1, Integer::sum);
                    assertThat(count)
                            .as("seed %d", seed)
                            .isLessThanOrEqualTo(capacity.getOrDefault(
                                    cell, episode.scenario().rails().bridges().contains(cell) ? 2 : 1));
                    fullest.add(count);
                    if (row.getBoolean("deadlocked")) {
                        assertThat(stuckAt.computeIfAbsent(row.getInt("train"), train -> cell))
                                .as("seed %d", seed)
                                .isEqualTo(cell);
                    }
                }
            }
        });
        assertThat(fullest).contains(3);
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL_AND_GENTLE)
    void aYardThatNoTrainReachesChangesNothing(RuleSets.Share share) {
        share.seeds(40).forEach(seed -> {
            Scenario crowd = share.crowd(seed, 7, 14);
            Episode plain = crowd.run(random());
            Table cells = plain.cells();
            Table unused = cells.where(cells.intColumn("occupancy").isZero());
            for (Row cell : unused.first(1)) {
                if (IntStream.range(0, crowd.trainCount())
                        .noneMatch(train ->
                                crowd.train(train).target().equals(at(cell.getInt("row"), cell.getInt("col"))))) {
                    assertThat(Fixtures.content(crowd.capacity(2, at(cell.getInt("row"), cell.getInt("col")))
                                    .run(random())
                                    .steps()))
                            .as("seed %d", seed)
                            .isEqualTo(Fixtures.content(plain.steps()));
                }
            }
        });
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL_AND_GENTLE)
    void theSafeDispatchersStaySafe(RuleSets.Share share) {
        share.seeds(60).forEach(seed -> {
            Scenario plain = share.crowd(seed, 6, 12)
                    .changeTrains(train -> train.toTrain().arriveBy(60))
                    .maxSteps(2000);
            Policy policy = seed % 3 == 0 ? avoidDeadlocks() : planner();
            Episode episode = withYards(plain, seed).run(policy);
            assertThat(episode.hasDeadlock()).as("seed %d", seed).isFalse();
            assertThat(episode.situation().trains()).as("seed %d", seed).noneMatch(train -> train.position()
                    .isPresent());
        });
    }

    @Test
    void onePlannerPlansEachCapacityAnew() {
        Policy planner = planner();
        assertThat(List.of(
                        OPPOSED.capacity(2, at(0, 6)).run(planner).time(),
                        OPPOSED.run(planner).time()))
                .containsExactly(12, 23);
    }

    @Test
    void itIsSavedAndAnExportSaysThatItIsLost() {
        Scenario day =
                OPPOSED.capacity(2, at(0, 6), at(0, 2)).capacity(5, at(0, 3)).capacity(1, at(0, 2));
        Table cells =
                load(day.save(folder.resolve("day.json").toString())).start().cells();
        assertThat(cells.intColumn("capacity").asList()).startsWith(1, 1, 1, 5, 1, 1, 2, 1);
        assertThat(Warnings.of(() -> day.save(folder.resolve("day.pkl").toString())))
                .singleElement()
                .asString()
                .contains("cells that hold several trains");
        assertThatThrownBy(() -> day.capacity(0, at(0, 2))).hasMessageContaining("0 trains");
        assertThatThrownBy(() -> day.capacity(2, at(3, 2))).hasMessageContaining("(3, 2)");
        assertThatThrownBy(() -> day.withoutTrains().removeTrack(at(0, 6))).hasMessageContaining("capacity of 1");
    }
}
