package org.flatland4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.flatland4j.Flatland.allStops;
import static org.flatland4j.Flatland.at;
import static org.flatland4j.Flatland.avoidDeadlocks;
import static org.flatland4j.Flatland.forward;
import static org.flatland4j.Flatland.grid;
import static org.flatland4j.Flatland.load;
import static org.flatland4j.Flatland.loadEpisode;
import static org.flatland4j.Flatland.passengers;
import static org.flatland4j.Flatland.planner;
import static org.flatland4j.Flatland.random;
import static org.flatland4j.Flatland.shortestPath;
import static org.flatland4j.Flatland.signalling;
import static org.flatland4j.Flatland.train;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flatland4j.base.internal.Facades;
import org.flatland4j.rail.Heading;
import org.flatland4j.rail.RailGrid;
import org.flatland4j.rail.Waypoint;
import org.flatland4j.rail.internal.Network;
import org.flatland4j.rail.internal.RailIndex;
import org.flatland4j.scenario.ScheduledTrain;
import org.flatland4j.scenario.Train;
import org.flatland4j.sim.Policy;
import org.flatland4j.sim.TrainState;
import org.flatland4j.sim.TrainStatus;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Targets of several cells, or with a heading. */
class TargetSetTest {
    /** A crowd in which each train has one to three cells as its target, each with one heading. */
    private static Scenario crowd(RuleSets.Share share, int seed) {
        Scenario plain = share.crowd(seed, 5 + seed % 5, 2 + seed % 7);
        Random dice = new Random(seed);
        RailIndex index = Network.of(plain.rails()).index();
        List<Waypoint> ways = IntStream.range(0, index.nodeCount())
                .filter(node -> index.exitCount(node) > 0)
                .mapToObj(index::waypoint)
                .toList();
        List<Train> trains = Facades.behind(plain).trains().stream()
                .map(train -> train.toTrain()
                        .toAnyOf(Stream.generate(() -> ways.get(dice.nextInt(ways.size())))
                                .filter(way -> !way.cell().equals(train.start()))
                                .limit(1 + dice.nextInt(3))
                                .toList()))
                .toList();
        return Fixtures.scenario(Facades.behind(plain.withoutTrains()).plusUncheckedTrains(trains));
    }

    private static boolean isTarget(ScheduledTrain train, Waypoint place) {
        return train.targetWays().isEmpty()
                ? place.cell().equals(train.target())
                : train.targetWays().contains(place);
    }

    private static OptionalInt breadthFirst(RailGrid rails, ScheduledTrain train) {
        Set<Waypoint> seen = new HashSet<>();
        List<Waypoint> front = List.of(new Waypoint(train.start(), train.startHeading()));
        for (int distance = 0; !front.isEmpty(); distance++) {
            if (front.stream().anyMatch(place -> isTarget(train, place))) {
                return OptionalInt.of(distance);
            }
            front = front.stream()
                    .flatMap(place -> rails.exits(place.cell(), place.heading()).stream()
                            .map(exit -> new Waypoint(place.cell().neighbour(exit), exit)))
                    .filter(seen::add)
                    .toList();
        }
        return OptionalInt.empty();
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL_AND_GENTLE)
    void trainsArriveInTheirTargetsAndNowhereElse(RuleSets.Share share, @TempDir Path folder) {
        int[] passed = new int[1];
        share.seeds(80).forEach(seed -> {
            Scenario scenario = crowd(share, seed);
            for (ScheduledTrain train : Facades.behind(scenario).trains()) {
                assertThat(train.routeLength()).isEqualTo(breadthFirst(scenario.rails(), train));
            }
            Episode episode = scenario.start();
            while (!episode.isOver()) {
                for (TrainStatus train : episode.run(seed % 2 == 0 ? shortestPath() : random(), 1)
                        .situation()
                        .trains()) {
                    boolean inTarget = isTarget(train.schedule(), train.waypoint());
                    assertThat(train.state() == TrainState.DONE)
                            .as("seed %d", seed)
                            .isEqualTo(inTarget);
                    passed[0] += !inTarget
                                    && train.waypoint()
                                            .cell()
                                            .equals(train.schedule().target())
                            ? 1
                            : 0;
                }
            }
            DelayTest.assertDelaysAddUp(episode);
            assertThat(Fixtures.content(
                            loadEpisode(episode.save(folder + "/e.json")).steps()))
                    .isEqualTo(Fixtures.content(episode.steps()));
        });
        assertThat(passed[0]).isPositive();
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL)
    void theDispatchersDeliverThem(RuleSets.Share share) {
        share.seeds(60).forEach(seed -> {
            Scenario scenario = crowd(share, seed).maxSteps(5000);
            int reachable = scenario.trainCount() - Facades.behind(scenario).unreachableTargets();
            for (Policy policy : List.of(avoidDeadlocks(), planner().iterations(20))) {
                assertThat(scenario.run(policy).arrived())
                        .as("seed %d, %s", seed, policy)
                        .isEqualTo(reachable);
                assertThat(scenario.stayAtTarget()
                                .maxSteps(400)
                                .run(policy)
                                .situation()
                                .trains())
                        .as("seed %d, %s, staying", seed, policy)
                        .allMatch(train ->
                                train.departure().isPresent() == train.arrival().isPresent());
            }
        });
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL)
    void everyPolicyRunsThroughATargetCellWithTheWrongHeading(RuleSets.Share share) {
        // East to the buffer stop in (0, 8), and three cells back: 10 cells, after entering the map in step 2.
        Scenario scenario = Fixtures.line(9)
                .spawn(train().from(0, 1).facing(Heading.EAST).to(at(0, 5), Heading.WEST))
                .rules(share.rules());
        for (Policy policy : List.of(forward(), shortestPath(), allStops(), avoidDeadlocks(), planner())) {
            assertThat(scenario.run(policy).train(0).arrival()).as("%s", policy).hasValue(12);
        }
        assertThat(scenario.maxSteps(99).run(signalling()).train(0).waypoint())
                .isEqualTo(new Waypoint(at(0, 5), Heading.WEST));
    }

    @Test
    void trainsThatStayTakeDifferentPlatforms() {
        Train train = train().from(1, 1).toAnyOf(at(0, 6), at(1, 6));
        Scenario scenario = Fixtures.loop().spawn(train, train).stayAtTarget().maxSteps(60);
        assertThat(scenario.train(0).target()).isEqualTo(at(1, 6));
        assertThat(scenario.run(avoidDeadlocks()).arrived()).isEqualTo(2);
        assertThat(scenario.run(planner()).arrived()).isEqualTo(2);
    }

    @Test
    void mistakesAreNamed() {
        Scenario line = Fixtures.loop();
        assertThatThrownBy(() -> line.spawn(train().from(1, 1).to(at(1, 5), Heading.NORTH)))
                .hasMessageContainingAll("(1, 5) NORTH", "EAST, WEST");
        assertThatThrownBy(() -> line.spawn(train().from(1, 1).toAnyOf(at(1, 5), at(2, 5))))
                .hasMessageContainingAll("(2, 5)", "no track");
        assertThatThrownBy(() -> line.spawn(train().from(1, 1).toAnyOf(at(1, 5), at(20, 5))))
                .hasMessageContainingAll("(20, 5)", "outside");
        assertThatThrownBy(() -> line.spawn(train().from(1, 1).toAnyOf(at(1, 5), at(1, 1))))
                .hasMessageContaining("its own target");
        assertThatThrownBy(() -> train().toAnyOf(List.of())).hasMessageContaining("0 targets");
    }

    @Test
    void passengersTravelToTheTargetCellThatTheStopsLeadTo() {
        // Lake is nearer to the start, but the stop is on the branch to Hill.
        Scenario scenario = grid("......+-------\n------<-------")
                .station("West", at(1, 1))
                .station("Hill", at(0, 12))
                .station("Lake", at(1, 12))
                .spawn(train().from("West")
                        .facing(Heading.EAST)
                        .stopAt(at(0, 9))
                        .toAnyOf(at(0, 12), at(1, 12))
                        .seats(10))
                .demand(passengers(3).from("West").to("Hill"));
        assertThat(scenario.train(0).target()).isEqualTo(at(1, 12));
        assertThat(scenario.run(allStops())
                        .journeys()
                        .summary()
                        .numberColumn("loadArrivalRate")
                        .getDouble(0))
                .isEqualTo(1);
    }

    @Test
    void aMapNamesTheHeadingThatATargetNeeds(@TempDir Path folder) {
        Train train = train("A").from(0, 1).facing(Heading.EAST);
        Scenario line = Fixtures.line(9);
        assertThat(line.spawn(train.to(at(0, 5), Heading.WEST)).save(folder + "/a.svg"))
                .content()
                .contains("target of A, westbound");
        assertThat(line.spawn(train.toAnyOf(at(0, 3), at(0, 7))).save(folder + "/b.svg"))
                .content()
                .contains("target of A")
                .doesNotContain("target of A,");
    }

    @ParameterizedTest
    @ValueSource(strings = {"[0,8]", "[0,8,\"EAST\",1]", "8"})
    void aTargetInAFileHasARowAColumnAndAHeading(String target, @TempDir Path folder) throws IOException {
        String sample = Files.readString(Path.of("src/test/resources/samples/everything-v2.json"));
        Path file = Files.writeString(folder.resolve("a.json"), sample.replace("[0,8,\"EAST\"]", target));
        assertThatThrownBy(() -> load(file)).hasMessageContainingAll("targets[1]", "a row, a column and a heading");
    }
}
