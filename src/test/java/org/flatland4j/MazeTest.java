package org.flatland4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.flatland4j.Flatland.at;
import static org.flatland4j.Flatland.avoidDeadlocks;
import static org.flatland4j.Flatland.every;
import static org.flatland4j.Flatland.forward;
import static org.flatland4j.Flatland.load;
import static org.flatland4j.Flatland.loadEpisode;
import static org.flatland4j.Flatland.maze;
import static org.flatland4j.Flatland.planner;
import static org.flatland4j.Flatland.shortestPath;
import static org.flatland4j.Flatland.signalling;
import static org.flatland4j.Flatland.train;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Heading;
import org.flatland4j.rail.TrainKind;
import org.flatland4j.rail.Waypoint;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.WaitReason;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class MazeTest {
    private static final String PICTURE = """
        +--+--+--+
        |        |
        +  +--+  +
        |  |     |
        +--+--+--+""";

    @Test
    void bothStylesOfPictureGiveTheSameMazeAndItSurvivesItsFile(@TempDir Path folder) {
        Scenario maze = maze(PICTURE);
        assertThat(maze.rails().toText()).isEqualTo(PICTURE);
        assertThat(maze("#######\r\n#.....#\r\n# ### #\r\n# #   #\r\n#######\r\n")
                        .rails())
                .isEqualTo(maze.rails());
        assertThat(load(maze.save(folder.resolve("m.json").toString())).rails()).isEqualTo(maze.rails());
        assertThat(maze.check().table().rowCount()).isZero();
        assertThatThrownBy(() -> maze(PICTURE.replace("|        |", "|   T    |")))
                .hasMessageContaining("Line 2");
    }

    @Test
    void eachActionMeansItsOwnSide(@TempDir Path folder) {
        Episode episode = maze(PICTURE)
                .spawn(train().from(0, 0).facing(Heading.EAST).to(1, 1))
                .maxSteps(30)
                .start()
                .run(forward(), 3);
        assertThat(episode.step(Action.LEFT).train(0).waitReason()).contains(WaitReason.IMPOSSIBLE_ACTION);
        assertThat(episode.step(Action.BACK).train(0).waypoint()).isEqualTo(new Waypoint(at(0, 0), Heading.WEST));
        assertThat(episode.train(0).effectiveAction()).isEqualTo(Action.BACK);
        assertThat(episode.step(Action.LEFT).step().train(0).position()).contains(at(1, 0));
        assertThat(episode.run(shortestPath()).time()).isEqualTo(7 + 5);
        assertThat(Fixtures.content(
                        loadEpisode(episode.save(folder.resolve("e.json").toString())
                                        .toString())
                                .steps()))
                .isEqualTo(Fixtures.content(episode.steps()));
        assertThat(Fixtures.line(5)
                        .spawn(train().from(0, 1).to(0, 4))
                        .start()
                        .run(forward(), 2)
                        .step(Action.BACK)
                        .train(0)
                        .waitReason())
                .contains(WaitReason.IMPOSSIBLE_ACTION);
    }

    @Test
    void distancesAreThoseOfAFloodFillAndThePlannerDeliversEveryone() {
        Fixtures.seeds(12).forEach(seed -> {
            Scenario maze = maze(6, 9, seed % 3 * 0.2, seed);
            Map<Cell, Integer> flood = new HashMap<>(Map.of(at(2, 2), 0));
            for (Deque<Cell> open = new ArrayDeque<>(flood.keySet()); !open.isEmpty(); open.remove()) {
                Cell cell = open.element();
                maze.rails().exits(cell, Heading.NORTH).stream()
                        .map(cell::neighbour)
                        .filter(next -> flood.putIfAbsent(next, flood.get(cell) + 1) == null)
                        .forEach(open::add);
            }
            assertThat(flood).hasSize(54).allSatisfy((cell, distance) -> assertThat(
                            maze.rails().distancesTo(at(2, 2)).from(cell, Heading.of(seed % 4)))
                    .hasValue(distance));
            Episode episode = maze.newTrains(8, seed)
                    .maxSteps(900)
                    .malfunctions(every(40).lasting(1, 3))
                    .run(planner());
            assertThat(episode.arrived()).isEqualTo(8);
            assertThat(episode.play().svg().split("<animateMotion rotate", -1)).hasSize(1 + 8);
        });
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL)
    void closedTrackIsAvoidedByRoutesPoliciesAndTheStep(RuleSets.Share share, @TempDir Path folder) {
        Scenario open = Fixtures.loop()
                .spawn(
                        train("Goods").from(1, 1).to(1, 10).tons(5),
                        train("IC").from(1, 1).to(1, 10).departAt(20))
                .rules(share.rules())
                .maxSteps(60);
        Scenario scenario = load(open.closeTo(TrainKind.FREIGHT, at(1, 5))
                .save(folder.resolve("c.json").toString()));
        assertThat(scenario.timetable().intColumn("routeLength").asList()).containsExactly(11, 9);
        assertThat(List.of(shortestPath(), avoidDeadlocks(), planner(), signalling()))
                .allSatisfy(policy -> assertThat(scenario.run(policy)
                                .trains()
                                .intColumn("arrival")
                                .asList())
                        .containsExactly(13, 30));
        assertThat(scenario.run(forward()).train("Goods").position()).contains(at(1, 4));
        assertThat(scenario.closeTo(TrainKind.FREIGHT, at(0, 5)).warnings())
                .singleElement()
                .asString()
                .contains("closed to freight");
    }
}
