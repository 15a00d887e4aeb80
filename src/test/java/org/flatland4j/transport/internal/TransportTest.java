package org.flatland4j.transport.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.flatland4j.Flatland.allStops;
import static org.flatland4j.Flatland.at;
import static org.flatland4j.Flatland.cities;
import static org.flatland4j.Flatland.every;
import static org.flatland4j.Flatland.goods;
import static org.flatland4j.Flatland.grid;
import static org.flatland4j.Flatland.load;
import static org.flatland4j.Flatland.passengers;
import static org.flatland4j.Flatland.planner;
import static org.flatland4j.Flatland.random;
import static org.flatland4j.Flatland.save;
import static org.flatland4j.Flatland.scripted;
import static org.flatland4j.Flatland.study;
import static org.flatland4j.Flatland.train;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.flatland4j.Episode;
import org.flatland4j.Fixtures;
import org.flatland4j.Journeys;
import org.flatland4j.RuleSets;
import org.flatland4j.Scenario;
import org.flatland4j.StudyResult;
import org.flatland4j.base.internal.Facades;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.TrainKind;
import org.flatland4j.sim.TrainStatus;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.transport.Chain;
import org.flatland4j.transport.Load;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tech.tablesaw.api.Table;

class TransportTest {
    /** The local calls at A in step 2, at B in 8 and at C in 13. The express leaves B in step 12 on the other line. */
    private final Scenario lines = grid(3, 14)
            .track(at(0, 0), at(0, 13))
            .track(at(2, 0), at(2, 13))
            .station("A", at(0, 1))
            .station("B", at(0, 6), at(2, 6))
            .station("C", at(0, 11))
            .station("D", at(2, 12))
            .spawn(
                    train("Local").from("A").stopAt("B").to("C").seats(3),
                    train("Express").from("B").to("D").departAt(11).seats(9),
                    train("Late").from("B").to("D").departAt(30).seats(9))
            .maxSteps(200);

    private static List<String> rows(Table table, String... columns) {
        return Fixtures.content(table.selectColumns(columns)).lines().skip(1).toList();
    }

    private static Scenario country(int seed) {
        return cities(7)
                .size(50, 50)
                .trains(30)
                .stops(3)
                .malfunctions(every(150).lasting(2, 20))
                .seed(seed)
                .generate()
                .changeTrains(train -> train.number() % 4 == 0
                        ? train.toTrain().tons(30)
                        : train.toTrain().seats(8))
                .walking(seed % 2 * 0.1)
                .randomDemand(300, 40, seed);
    }

    @Test
    void aChainWithATransferIsTheOneOnPaper() {
        Journeys journeys = lines.demand(
                        passengers(2).from("A").to("D").dueBy(20),
                        passengers(2).from("A").to("C"),
                        goods(1).from("A").to("C"),
                        passengers(1).from("B").to("C").readyAt(8))
                .run(planner())
                .journeys();
        assertThat(rows(journeys.table(), "status", "arrival", "plannedArrival", "rides", "fullTrains", "cost"))
                .containsExactly("ARRIVED,18,18,2,0,2", "NO_CHAIN,,13,0,1,", "NO_CHAIN,,,0,0,", "ARRIVED,13,13,1,0,13");
        assertThat(rows(journeys.legs(), "load", "train", "from", "to", "departure", "arrival"))
                .containsExactly("0,0,A,B,2,8", "0,1,B,D,12,18", "3,0,B,C,8,13");
        assertThat(rows(journeys.positions(5), "load", "status", "row", "col"))
                .containsExactly("0,RIDING,0,4", "1,WAITING,0,1", "2,WAITING,0,1");
    }

    @Test
    void aMissedConnectionMeansTheNextTrainOrAWalk() {
        Scenario broken = lines.demand(passengers(1).from("A").to("D")).malfunctions(scripted(0, 4, 10));
        assertThat(rows(broken.run(planner()).journeys().table(), "arrival", "delay"))
                .containsExactly("37,19");
        assertThat(rows(broken.walking(0.25).run(planner()).journeys().legs(), "train", "to", "arrival"))
                .containsExactly("0,C,23", ",D,35");
        assertThat(broken.walking(1)
                        .journeyChoice((load, options) -> options.get(0))
                        .run(planner())
                        .journeys()
                        .table()
                        .intColumn("rides")
                        .get(0))
                .isZero();
    }

    @ParameterizedTest
    @MethodSource(RuleSets.WITH_STOPS)
    void noLoadIsLostOrDoubledAndEveryRuleHolds(RuleSets.Share share) {
        share.seeds(8).forEach(seed -> {
            Scenario scenario = country(seed).rules(share.rules());
            Episode episode = scenario.run(seed % 4 == 3 ? random() : planner().iterations(100));
            Journeys journeys = episode.journeys();
            List<Load> loads = Facades.behind(scenario).get(Demand.LOADS);
            Simulation simulation = Simulation.behind(episode.situation());
            double[][] onBoard = new double[scenario.trainCount()][episode.time() + 1];
            for (Journey journey : new LoadSimulation(simulation).journeys) {
                String at = journey.load.from();
                int since = journey.load.ready();
                for (Journey.Stage stage : journey.stages) {
                    assertThat(stage.from()).isEqualTo(at);
                    assertThat(stage.departure()).isGreaterThanOrEqualTo(since);
                    if (stage.train() >= 0) {
                        assertThat(scenario.train(stage.train()).kind()).isEqualTo(journey.load.kind());
                        assertCalls(simulation, stage.train(), stage.departure(), stage.from(), stage.fromCell());
                        if (stage.arrival() > 0) {
                            assertCalls(simulation, stage.train(), stage.arrival(), stage.to(), stage.toCell());
                        }
                        IntStream.range(stage.departure(), stage.arrival() > 0 ? stage.arrival() : episode.time() + 1)
                                .forEach(step -> onBoard[stage.train()][step] += journey.load.size());
                    } else {
                        assertThat(journey.load.kind()).isEqualTo(TrainKind.PASSENGER);
                    }
                    at = stage.arrival() > 0 ? stage.to() : "on the way";
                    since = stage.arrival();
                }
                assertThat(journey.status == Journey.Status.ARRIVED).isEqualTo(at.equals(journey.load.to()));
            }
            Facades.behind(scenario).trains().forEach(train -> assertThat(
                            Arrays.stream(onBoard[train.number()]).max().orElseThrow())
                    .isLessThanOrEqualTo(train.capacity()));
            int middle = episode.time() / 2;
            assertThat(journeys.positions(middle).rowCount()
                            + journeys.table().intColumn("arrival").asList().stream()
                                    .filter(step -> step != null && step > 0 && step <= middle)
                                    .count())
                    .isEqualTo(loads.stream()
                            .filter(load -> load.ready() <= middle)
                            .count());
            assertThat(seed % 4 == 3
                            || journeys.summary()
                                            .doubleColumn("loadArrivalRate")
                                            .get(0)
                                    > 0.4)
                    .isTrue();
        });
    }

    private static void assertCalls(Simulation simulation, int number, int step, String station, Cell cell) {
        TrainStatus train = simulation.history().trainsAt(step).get(number);
        assertThat(simulation.spec().railway().station(station).platforms())
                .contains(cell, train.waypoint().cell());
        assertThat(train.waypoint().cell()).isEqualTo(cell);
        assertThat(train.speed() == 0 || train.departure().getAsInt() == step).isTrue();
    }

    @Test
    void theSearchFindsWhatTryingEveryChainFinds() {
        Fixtures.seeds(150).forEach(seed -> {
            Random dice = new Random(seed);
            Scenario line = Fixtures.line(40).walking(seed % 2 * 0.2);
            for (int station = 0; station < 6; station++) {
                line = line.station("S" + station, at(0, 6 * station + dice.nextInt(6)));
            }
            Stations stations = new Stations(Facades.behind(line));
            List<Trip> trips = IntStream.range(0, 7)
                    .mapToObj(train -> {
                        int[] times =
                                dice.ints(0, 90).distinct().limit(6).sorted().toArray();
                        return new Trip(
                                train,
                                TrainKind.PASSENGER,
                                dice.ints(0, 6).distinct().limit(3).toArray(),
                                new int[] {times[0], times[2], times[4]},
                                new int[] {times[1], times[3], times[5]});
                    })
                    .toList();
            List<Chain> chains = new ChainSearch(stations, trips).find(TrainKind.PASSENGER, 0, 5, 10, Set.of(), -1);
            for (int rides = 0; rides < 4; rides++) {
                int most = rides;
                assertThat(chains.stream()
                                .filter(chain -> chain.rides() <= most)
                                .mapToInt(Chain::arrival)
                                .min()
                                .orElse(9999))
                        .as("seed %d", seed)
                        .isEqualTo(earliest(stations, trips, 0, 10, rides, true));
            }
        });
    }

    private static int earliest(Stations stations, List<Trip> trips, int at, int time, int rides, boolean mayWalk) {
        int best = at == 5 ? time : 9999;
        for (int other = 0; mayWalk && stations.canWalk(TrainKind.PASSENGER) && other < 6; other++) {
            best = Math.min(best, earliest(stations, trips, other, time + stations.walk(at, other), rides, false));
        }
        for (Trip trip : rides == 0 ? List.<Trip>of() : trips) {
            for (int on = 0; on < 3; on++) {
                for (int off = on + 1; off < 3 && trip.station[on] == at && trip.departure[on] >= time; off++) {
                    best = Math.min(
                            best, earliest(stations, trips, trip.station[off], trip.arrival[off], rides - 1, true));
                }
            }
        }
        return best;
    }

    @Test
    void demandSurvivesFilesAndShowsInStudiesAndPictures(@TempDir Path folder) {
        Scenario scenario = country(1);
        String journeys = Fixtures.content(scenario.run(allStops()).journeys().table());
        assertThat(Fixtures.content(load(scenario.save(folder.resolve("s.json").toString()))
                        .run(allStops())
                        .journeys()
                        .table()))
                .isEqualTo(journeys);
        Scenario bare = Fixtures.scenario(Facades.behind(scenario).with(Demand.LOADS, List.of()));
        assertThat(Facades.behind(bare.demandFrom(
                                save(scenario.demand(), folder.resolve("d.csv").toString())
                                        .toString()))
                        .get(Demand.LOADS))
                .isEqualTo(Facades.behind(scenario).get(Demand.LOADS));
        assertThat(Facades.behind(bare.demand(scenario.demand())).get(Demand.LOADS))
                .isEqualTo(Facades.behind(scenario).get(Demand.LOADS));
        StudyResult result = study(scenario).policies(allStops()).seeds(2).run();
        assertThat(result.episodes().doubleColumn("passengerDelay").get(1))
                .isEqualTo(scenario.seed(1)
                        .run(allStops())
                        .journeys()
                        .summary()
                        .doubleColumn("passengerDelay")
                        .get(0));
        assertThat(result.episode(0).play().svg()).contains("loads waiting");
        assertThat(Fixtures.scene(result.episode(0).play()).get("phrases").toString())
                .contains("of 8 seats taken");
        assertThatThrownBy(() -> lines.demand(passengers(1).from("A").to("E")))
                .hasMessageContaining("no station \"E\"");
    }
}
