package org.flatland4j.answers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.InstanceOfAssertFactories.DOUBLE;
import static org.flatland4j.Flatland.at;
import static org.flatland4j.Flatland.cause;
import static org.flatland4j.Flatland.clock;
import static org.flatland4j.Flatland.every;
import static org.flatland4j.Flatland.forward;
import static org.flatland4j.Flatland.gtfs;
import static org.flatland4j.Flatland.incidents;
import static org.flatland4j.Flatland.line;
import static org.flatland4j.Flatland.perDay;
import static org.flatland4j.Flatland.pickUpAndDeliver;
import static org.flatland4j.Flatland.planner;
import static org.flatland4j.Flatland.train;
import static org.flatland4j.Flatland.wagon;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.flatland4j.CapacityUse;
import org.flatland4j.Episode;
import org.flatland4j.Scenario;
import org.flatland4j.WhatIf;
import org.flatland4j.rail.Heading;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** The answers where features meet, on a line whose results can be worked out on paper. */
class BetweenFeaturesTest {
    private static final Scenario LINE = Sketches.line(30)
            .station("West", at(0, 1))
            .station("Middle", at(0, 10))
            .station("East", at(0, 28))
            .clock(clock("06:00", "1 min", 1))
            .maxSteps(300);
    private static final Scenario ALONE =
            LINE.spawn(train("Up").from("West").to("East").arriveBy(40));
    private static final Scenario GOODS =
            ALONE.spawn(wagon("Coal").from("Middle").to(0, 20).arriveBy(120));

    private static int change(WhatIf whatIf) {
        return whatIf.trains().intColumn("arrivalChange").get(0);
    }

    @Test
    void anAddedBreakdownDoesNotSwallowOneThatCameByChanceOrByHand() {
        Episode byHand = ALONE.start().run(forward(), 4).breakDown("Up", 10).run(forward());
        assertThat(change(byHand.whatIf("Up", 4, 3))).isEqualTo(1);
        Episode byChance = ALONE.malfunctions(every(12).lasting(10, 10)).seed(3).run(forward());
        Table log = byChance.malfunctions();
        int start = log.intColumn("start").get(log.rowCount() - 1);
        assertThat(change(byChance.whatIf("Up", start - 1, 2))).isEqualTo(1);
    }

    @Test
    void theOtherBreakdownsOfARunningEpisodeStayEvenIfTheyDependOnThePlace() {
        Episode running = ALONE.malfunctions(
                        cause("doors", every(1e5).lasting(3, 3)).at("Middle", 1e6))
                .breakDown("Up", 4, 5)
                .start()
                .run(forward(), 30);
        assertThat(running.whatIfNot(0)
                        .episode()
                        .malfunctions()
                        .intColumn("start")
                        .asList())
                .isNotEmpty()
                .isEqualTo(running.malfunctions().dropRows(0).intColumn("start").asList());
    }

    @Test
    void aBreakdownCostsOnlyWhatAShorterOneAtTheSameTimeWouldNotHaveCost() {
        Scenario twice = ALONE.breakDown("Up", 5, 20).breakDown("Up", 8, 6);
        Episode episode = twice.run(forward());
        assertThat(change(episode.whatIfNot(0))).isEqualTo(-14);
        assertThat(episode.malfunctionCosts().intColumn("stepsLost").asList()).containsExactly(14);
    }

    @Test
    void ofTwoBreakdownsOfATrainInOneStepOnlyOneIsRemoved() {
        Episode episode = ALONE.breakDown("Up", 5, 5).breakDown("Up", 5, 20).run(forward());
        assertThat(Sketches.rows(episode.malfunctionCosts(), "duration", "stepsLost"))
                .containsExactly("20,15", "5,0");
    }

    @Test
    void theEpisodeOfAWhatIfAnswersAnother() {
        Episode episode = ALONE.breakDown("Up", 5, 3).breakDown("Up", 20, 7).run(forward());
        assertThat(change(episode.whatIfNot(0).episode().whatIfNot(0))).isEqualTo(-7);
    }

    @Test
    void wagonsTakeNoShareOfTheDaysMalfunctions() {
        assertThat(GOODS.malfunctions(perDay(2).lasting("1 min")).malfunctions().rate())
                .isEqualTo(2.0 / 40);
    }

    @Test
    void noCauseStrikesAWagonOrIsExpectedTo() {
        Episode episode =
                GOODS.malfunctions(cause("doors", every(5).lasting(1, 1))).run(forward());
        Episode alone =
                ALONE.malfunctions(cause("doors", every(5).lasting(1, 1))).run(forward());
        assertThat(episode.malfunctions().stringColumn("name").asList()).containsOnly("Up");
        assertThat(Sketches.rows(episode.malfunctionStatistics().causes(), "malfunctions", "expected"))
                .isEqualTo(Sketches.rows(alone.malfunctionStatistics().causes(), "malfunctions", "expected"));
    }

    @Test
    void aReplayedIncidentStrikesNoWagon() {
        Table log = Table.create(
                StringColumn.create("start", "2025-01-01 06:03", "2025-01-01 06:04", "2025-01-01 06:50"),
                IntColumn.create("minutes", 1, 5, 5),
                StringColumn.create("station", "Middle", "West", "West"),
                StringColumn.create("vehicle", "", "Coal", ""));
        Episode placed = GOODS.breakDown(incidents(log)).run(pickUpAndDeliver());
        assertThat(Sketches.rows(placed.malfunctions(), "name", "start")).containsExactly("Up,4");
        Episode anywhere = GOODS.breakDown(incidents(log).place("").vehicle("")).run(pickUpAndDeliver());
        assertThat(Sketches.rows(anywhere.malfunctions(), "name", "start")).containsExactly("Up,3", "Up,4");
    }

    @Test
    void aWagonIsNeitherATrainOnTheLineNorABottleneck() {
        Episode episode = GOODS.run(pickUpAndDeliver());
        assertThat(Sketches.rows(episode.capacityUse("West", "East").table(), "trains"))
                .containsExactly("1");
        assertThat(episode.bottlenecks().table().isEmpty()).isTrue();
    }

    @Test
    void aLineIsCutAtAStationThatHoldsSeveralTrainsAndSaysWhereTrainsCrossElsewhere() {
        Scenario opposed = ALONE.spawn(train("Down").from("East").to("West"));
        CapacityUse atStation = opposed.capacity(2, at(0, 10)).run(planner()).capacityUse("West", "East");
        assertThat(Sketches.rows(atStation.table(), "from", "to", "trains"))
                .containsExactly("West,Middle,2", "Middle,East,2");
        assertThat(atStation.toString()).doesNotContain("too high");
        assertThat(opposed.capacity(2, at(0, 15))
                        .run(planner())
                        .capacityUse("West", "East")
                        .toString())
                .contains("overtake or join inside that section");
    }

    @Test
    void theDirectionsOfALongDoubleTrackDoNotWaitForEachOtherAtItsBridgesAndCrossovers() {
        Table stations = Table.create(
                StringColumn.create("station", "Aston", "Brook", "Cley", "Dale"),
                IntColumn.create("km", 0, 60, 120, 180),
                IntColumn.create("tracks", 2, 2, 2, 2));
        Scenario up = line(stations, "06:00")
                .spawn(train("Up").from("Aston").to("Dale").speed("180 km/h").every("20 min", "06:10", "06:50"));
        Scenario both = up.spawn(
                train("Down").from("Dale").to("Aston").speed("180 km/h").every("20 min", "06:15", "06:55"));
        assertThat(both.rails().bridges()).isNotEmpty();
        // Three trains each hold two blocks of 2 km for 80 s, and 30 s more for the margins.
        assertThat(both.run(planner())
                        .capacityUse("Aston", "Dale")
                        .table()
                        .doubleColumn("minutesOccupied")
                        .asList())
                .singleElement(DOUBLE)
                .isBetween(5.5, 7.0);
    }

    @Test
    void aStopWithoutAParentJoinsTheStationBesideItWhateverItsId(@TempDir Path folder) throws IOException {
        try (Stream<Path> files = Files.list(Path.of("datasets/valley-feed"))) {
            for (Path file : files.toList()) {
                Files.writeString(
                        folder.resolve(file.getFileName()),
                        Files.readString(file).replaceFirst("(?m)^(ALD-1,.*,)ALD$", "$1"));
            }
        }
        assertThat(gtfs(folder.toString())
                        .on("2025-03-04")
                        .line()
                        .stringColumn("station")
                        .asList())
                .isEqualTo(gtfs("datasets/valley-feed")
                        .on("2025-03-04")
                        .line()
                        .stringColumn("station")
                        .asList());
    }

    @Test
    void aRunningEpisodesSignalsAndSensorsFailForADuration() {
        Episode episode = ALONE.start()
                .failSignal("10 min", at(0, 15), Heading.EAST)
                .failSensor("06:20", at(0, 20))
                .run(forward());
        assertThat(Sketches.rows(episode.trackFailures().table(), "kind", "duration"))
                .containsExactly("SIGNAL_FAILURE,10", "SENSOR_FAILURE,20");
    }
}
