package org.flatland4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.flatland4j.Flatland.at;
import static org.flatland4j.Flatland.dataset;
import static org.flatland4j.Flatland.grid;
import static org.flatland4j.Flatland.train;
import static org.flatland4j.rail.Heading.EAST;
import static org.flatland4j.rail.Heading.NORTH;
import static org.flatland4j.rail.Heading.SOUTH;
import static org.flatland4j.rail.Heading.WEST;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Heading;
import org.flatland4j.rail.RailGrid;
import org.flatland4j.rail.Tile;
import org.flatland4j.rail.TileKind;
import org.flatland4j.rail.internal.Network;
import org.flatland4j.scenario.ScheduledTrain;
import org.flatland4j.scenario.internal.Finding;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EditingTest {
    @Test
    void aKeyboardPictureEqualsTheDrawnTrack() {
        assertThat(grid("...+----+\n---<---->---\n.").rails())
                .isEqualTo(Fixtures.loop().rails());
        assertThat(Fixtures.loop().rails().toText()).isEqualTo("...┌────┐...\n╶──┵────┶──╴\n............");
    }

    @Test
    void everyTileSurvivesPrintingAndReading() {
        RailGrid all = RailGrid.of(
                new int[][] {Tile.all().stream().mapToInt(Tile::bits).toArray()});
        assertThat(RailGrid.fromText(all.toText())).isEqualTo(all);
        assertThat(Tile.all()).allMatch(tile -> tile.equals(Tile.of(tile.kind(), tile.rotation())));
    }

    @Test
    void theHeavyArmsOfACharacterAreItsTrunkOrItsCurve() {
        Map<Heading, String> arms = Map.of(NORTH, "UP", EAST, "RIGHT", SOUTH, "DOWN", WEST, "LEFT");
        for (Tile tile : Tile.all()) {
            String name = Character.getName(
                    RailGrid.of(new int[][] {{tile.bits()}}).toText().charAt(0));
            arms.forEach((side, arm) -> assertThat(name.matches(".*\\b" + arm + "( \\w+)? HEAVY.*"))
                    .as(name)
                    .isEqualTo(tile.kind() != TileKind.DOUBLE_SLIP
                            && tile.exits(side.opposite()).size() == 2));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "-+-/.|; (0, 1) joins three sides",
                "-x-; \"x\" at (0, 1) is no track",
                "-<-; track on 2 sides",
                "-|; joins no other"
            })
    void aPictureThatMakesNoTileNamesTheCell(String picture, String message) {
        assertThatThrownBy(() -> grid(picture.replace('/', '\n'))).hasMessageContaining(message);
    }

    @Test
    void removingUndoesDrawingAndClosesLooseEnds() {
        assertThat(Fixtures.loop()
                        .removeTrack(at(1, 2), at(1, 3), at(0, 3), at(0, 8), at(1, 8), at(1, 9))
                        .rails())
                .isEqualTo(grid(3, 12).track(at(1, 0), at(1, 11)).rails());
        assertThat(Fixtures.line(7).removeTrack(at(0, 3)).rails().toText()).isEqualTo("╶─╴.╶─╴");
        assertThat(Fixtures.line(6).removeTrack(at(0, 2), at(0, 3)).rails().toText())
                .isEqualTo("╶─╴╶─╴");
        assertThat(Fixtures.line(6).removeTrack(at(0, 0), at(0, 5)).rails().railCells())
                .isZero();
        assertThatThrownBy(() -> Fixtures.loop().removeTrack(at(2, 2))).hasMessageContaining("no such track");
    }

    @Test
    void removingAnyCellLeavesConsistentRails() {
        Fixtures.seeds(200).forEach(seed -> {
            RailGrid rails = Fixtures.tangle(new Random(seed), 6);
            Cell cell = Network.of(rails).index().cell(4 * (seed % rails.railCells()));
            assertThat(Finding.in(rails.withoutTrack(List.of(cell)))).isEmpty();
        });
    }

    @Test
    void theCheckListsOpenConnectionsAndUnreachableTargets() {
        Check check = Fixtures.line(5)
                .spawn(train().from(0, 1).to(0, 3))
                .tile(at(0, 2), TileKind.CURVE, 90)
                .check();
        assertThat(Fixtures.content(check.table().rejectColumns("message")))
                .isEqualTo(
                        "problem,row,col,side,train\nOPEN_CONNECTION,0,2,SOUTH,\nOPEN_CONNECTION,0,3,WEST,\nUNREACHABLE_TARGET,0,3,,0\n");
        assertThat(check.map().svg()).contains("open connection", "unreachable target");
    }

    @Test
    void aTrainTakesTheNearestPlatforms() {
        ScheduledTrain train = Fixtures.loop()
                .station("A", at(1, 1))
                .station("B", at(0, 6), at(1, 6))
                .spawn(train().from("A").to("B"))
                .train(0);
        assertThat(train.target()).isEqualTo(at(1, 6));
        assertThatThrownBy(() -> dataset("ring").spawn(train().from("Nort").to("West")))
                .hasMessageContaining("Did you mean \"North\"");
    }

    @Test
    void aTimetableSpawnsItsTrainsAgain(@TempDir Path folder) throws IOException {
        Scenario scenario =
                dataset("ring").spawn(train("=A1").from("East").to("West").speed(1.0 / 3));
        String expected = Fixtures.content(scenario.timetable());
        assertThat(Fixtures.content(
                        scenario.withoutTrains().spawn(scenario.timetable()).timetable()))
                .isEqualTo(expected);
        assertThat(Fixtures.content(scenario.withoutTrains()
                        .spawnFrom(scenario.save(folder + "/t.csv").toString())
                        .timetable()))
                .isEqualTo(expected);
        Path file = Files.writeString(
                folder.resolve("t.csv"),
                "Train;From;To;Speed;Depature\nZürich;East;West;0,5;3\n;;;;\n",
                StandardCharsets.UTF_16);
        Scenario spawned = scenario.spawnFrom(file.toString());
        assertThat(spawned.train("Zürich").speed()).isEqualTo(0.5);
        assertThat(spawned.warnings()).singleElement().asString().contains("\"depature\" is not used");
        Files.writeString(file, "from,to\nEast,West\n\nEast,Wset\n");
        assertThatThrownBy(() -> scenario.spawnFrom(file.toString()))
                .hasMessageContaining("Line 4: There is no station \"Wset\"");
    }
}
