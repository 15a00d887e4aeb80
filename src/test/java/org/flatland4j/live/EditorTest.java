package org.flatland4j.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.flatland4j.Flatland.at;
import static org.flatland4j.Flatland.cities;
import static org.flatland4j.Flatland.dataset;
import static org.flatland4j.Flatland.flatland43;
import static org.flatland4j.Flatland.forward;
import static org.flatland4j.Flatland.grid;
import static org.flatland4j.Flatland.passengers;
import static org.flatland4j.Flatland.pickUpAndDeliver;
import static org.flatland4j.Flatland.scripted;
import static org.flatland4j.Flatland.train;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flatland4j.Editor;
import org.flatland4j.Episode;
import org.flatland4j.Fixtures;
import org.flatland4j.Scenario;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Station;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EditorTest {
    private static final String ODD_NAME = "<b>\"\\u0041\n%x 東京 \uD83D\uDE86";

    @TempDir
    Path folder;

    private static JsonNode edit(Editor editor, String kind, Cell... cells) {
        return edit(
                editor,
                Map.of(
                        "kind",
                        kind,
                        "cells",
                        Arrays.stream(cells)
                                .map(cell -> List.of(cell.row(), cell.col()))
                                .toList()));
    }

    private static JsonNode edit(Editor editor, Map<String, ?> edit) {
        return Page.of(editor).ask(Map.of("do", "edit", "edit", edit));
    }

    private String file(Scenario scenario) {
        try {
            return Files.readString(
                    scenario.save(folder.resolve("scenario.json").toString()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Test
    void yardsWagonsAndSwitchesAreDrawnAndTheirCodeRebuildsThem() {
        Editor editor = grid(3, 12).edit();
        edit(editor, "track", at(1, 0), at(1, 11));
        edit(editor, "track", at(1, 2), at(1, 3), at(0, 3), at(0, 8), at(1, 8), at(1, 9));
        edit(editor, "train", at(1, 1), at(1, 10));
        edit(editor, "wagon", at(0, 4), at(0, 7));
        edit(editor, "capacity", at(1, 5), at(2, 5));
        edit(editor, Map.of("kind", "capacity", "cells", List.of(List.of(1, 6)), "value", 5));
        edit(editor, "unreliable", at(1, 8));
        edit(editor, Map.of("kind", "changeTrain", "name", "Train 0", "settings", Map.of("trainKind", "FREIGHT")));
        edit(
                editor,
                Map.of("kind", "allowActions", "trainKind", "FREIGHT", "actions", List.of("LEFT", "FORWARD", "STOP")));
        assertThat(editor.code())
                .contains(
                        "wagon(\"Wagon 1\")",
                        ".capacity(2, at(1, 5))",
                        ".capacity(5, at(1, 6))",
                        ".unreliableSwitches(0.1, at(1, 8))",
                        ".tons(0)",
                        ".allowActions(TrainKind.FREIGHT, LEFT, FORWARD, STOP)");
        assertThat(editor.scenario().run(pickUpAndDeliver()).arrived()).isEqualTo(2);
        try (Cells cells = new Cells()) {
            assertThat(file((Scenario) cells.run("unused", "", editor.code(), "drawn")))
                    .isEqualTo(file(editor.scenario()));
        }
    }

    @Test
    void theCodeIsWhatOneWouldHaveWritten() {
        Editor editor = grid(3, 12).edit();
        edit(editor, "track", at(1, 0), at(1, 11));
        edit(editor, "station", at(1, 1), at(0, 1));
        edit(editor, "train", at(1, 1), at(1, 10));
        edit(editor, "train", at(1, 10), at(1, 1));
        edit(editor, "track", at(1, 2), at(1, 3), at(0, 3), at(0, 8), at(1, 8), at(1, 9));
        edit(editor, Map.of("kind", "renameStation", "name", "Station 1", "newName", " Aston "));
        edit(editor, Map.of("kind", "changeTrain", "name", "Train 1", "settings", Map.of("speed", "0,5")));
        edit(editor, Map.of("kind", "changeTrain", "name", "Train 1", "settings", Map.of("departAt", 4)));
        edit(editor, Map.of("kind", "renameTrain", "name", "Train 1", "newName", "IC"));
        edit(editor, Map.of("kind", "removeTrain", "name", "Train 0"));
        assertThat(editor.code()).isEqualTo("""
                var drawn = grid(3, 12)
                    .track(at(1, 0), at(1, 11))
                    .station("Aston", at(1, 1))
                    .spawn(train("IC").from(1, 10).to(1, 1).speed(1, 2).departAt(4))
                    .track(at(1, 2), at(1, 3), at(0, 3), at(0, 8), at(1, 8), at(1, 9));""");
        assertThat(editor.scenario().rails()).isEqualTo(Fixtures.loop().rails());
    }

    @Test
    void theCodeRebuildsWhateverIsDrawn() {
        List<Scenario> beginnings = List.of(
                grid(6, 9),
                dataset("single-track"),
                dataset("single-track").breakDown(3, 20, 5).closeTrack(5, 5, at(1, 16)),
                cities(2).size(24, 24).trains(4).generate().rules(flatland43()));
        try (Cells cells = new Cells()) {
            Fixtures.seeds(8).forEach(seed -> {
                Scenario first = beginnings.get(seed % beginnings.size());
                Editor editor = first.edit();
                Random dice = new Random(seed);
                for (int tries = 0; tries < 150; tries++) {
                    String before = editor.code();
                    try {
                        editAtRandom(editor, dice);
                    } catch (FlatlandException refusal) {
                        assertThat(editor.code()).isEqualTo(before);
                    }
                }
                assertThat(editor.code().lines()).hasSizeGreaterThan(8);
                assertThat(file((Scenario) cells.run("scenario", first, editor.code(), "drawn")))
                        .isEqualTo(file(editor.scenario()));
            });
        }
    }

    private static void editAtRandom(Editor editor, Random dice) {
        Scenario now = editor.scenario();
        Supplier<Cell> anywhere = () ->
                at(dice.nextInt(now.rails().rows()), dice.nextInt(now.rails().columns()));
        Supplier<Cell> onTrack = () -> Stream.generate(anywhere)
                .limit(99)
                .filter(now.rails()::hasTrack)
                .findFirst()
                .orElse(at(0, 0));
        Cell from = dice.nextBoolean() ? anywhere.get() : onTrack.get();
        Cell to = anywhere.get();
        String train = now.trainCount() == 0
                ? "none"
                : now.train(dice.nextInt(now.trainCount())).name();
        List<Station> stations = now.railway().stations();
        String station = stations.isEmpty()
                ? "none"
                : stations.get(dice.nextInt(stations.size())).name();
        List<Map<String, ?>> settings = List.of(
                Map.of("speed", "1/3"),
                Map.of("speed", ".7"),
                Map.of("departAt", dice.nextInt(9)),
                Map.of("arriveBy", 90),
                Map.of("facing", "WEST"));
        switch (dice.nextInt(16)) {
            case 0, 1, 2 -> edit(editor, "track", from, at(from.row(), to.col()), to);
            case 3 -> edit(editor, "removeTrack", onTrack.get());
            case 4 -> edit(editor, "bridge", onTrack.get());
            case 5 -> edit(editor, "station", onTrack.get(), onTrack.get());
            case 6, 7 -> edit(editor, "train", onTrack.get(), onTrack.get());
            case 8, 9 ->
                edit(
                        editor,
                        Map.of(
                                "kind",
                                "changeTrain",
                                "name",
                                train,
                                "settings",
                                settings.get(dice.nextInt(settings.size()))));
            case 10 ->
                edit(editor, Map.of("kind", "renameTrain", "name", train, "newName", ODD_NAME + dice.nextInt(3)));
            case 11 ->
                edit(editor, Map.of("kind", "renameStation", "name", station, "newName", ODD_NAME + dice.nextInt(3)));
            case 12 -> edit(editor, Map.of("kind", "removeTrain", "name", train));
            case 13 -> edit(editor, Map.of("kind", "removeStation", "name", station));
            case 14 -> edit(editor, Map.of("kind", "maxSteps", "steps", 100 + dice.nextInt(100)));
            default -> Page.of(editor).ask(Map.of("do", dice.nextBoolean() ? "undo" : "redo"));
        }
    }

    @Test
    void aVeryLongDrawingStillCompiles() {
        Editor editor = grid(2, 2).edit();
        IntStream.rangeClosed(1, 700).forEach(steps -> edit(editor, Map.of("kind", "maxSteps", "steps", steps)));
        try (Cells cells = new Cells()) {
            assertThat(((Scenario) cells.run("unused", "", editor.code(), "drawn")).maxSteps())
                    .isEqualTo(700);
        }
    }

    @Test
    void onlyAnUnchangedDatasetOrGridIsNamedInTheCode() {
        assertThat(dataset("ring").edit().code()).isEqualTo("var drawn = dataset(\"ring\");");
        for (Scenario changed : List.of(
                dataset("ring").seed(3),
                dataset("ring").reward((train, now) -> 1),
                grid(2, 2).stayAtTarget(),
                grid(2, 2).name("ring"))) {
            assertThat(changed.edit().code()).isEqualTo("var drawn = scenario;");
        }
    }

    @Test
    void problemsShowWhileAStrokeIsTriedAndUndoBringsTheTrackBack() {
        Editor editor = Fixtures.line(9).spawn(train("IC").from(0, 1).to(0, 7)).edit();
        Page page = Page.of(editor);
        assertThat(page.ask("{'do':'try','edit':{'kind':'removeTrack','cells':[[0,4]]}}")
                        .get("problems")
                        .toString())
                .contains("IC cannot get here");
        assertThat(editor.scenario().check().isConsistent()).isTrue();
        assertThat(edit(editor, "removeTrack", at(0, 4)).at("/drawing/problems"))
                .hasSize(1);
        assertThat(page.ask("{'do':'undo'}").at("/drawing/problems")).isEmpty();
        assertThat(page.ask("{'do':'run','policy':'planner'}").get("outcome").asText())
                .contains("1 of 1 train arrived");
        page.ask("{'do':'redo'}");
        assertThat(editor.scenario().check().isConsistent()).isFalse();
    }

    @Test
    void aBridgeGoesWithItsCrossing() {
        Scenario bridged =
                grid(3, 3).track(at(1, 0), at(1, 2)).track(at(0, 1), at(2, 1)).bridge(at(1, 1));
        assertThat(bridged.removeTrack(at(0, 1), at(2, 1)).rails().bridges()).isEmpty();
        assertThat(bridged.track(at(1, 0), at(1, 1), at(0, 1)).rails().bridges())
                .isEmpty();
        assertThat(bridged.track(at(1, 0), at(1, 2)).rails().bridges()).containsExactly(at(1, 1));
    }

    @Test
    void removingATrainKeepsTheOthersNamesAndMalfunctions() {
        Scenario three = Fixtures.line(20)
                .spawn(
                        train().from(0, 1).to(0, 3),
                        train().from(0, 5).to(0, 8),
                        train().from(0, 10).to(0, 18))
                .malfunctions(scripted(0, 3, 9).plus(2, 4, 5));
        Episode episode = three.withoutTrain(0).run(forward());
        assertThat(episode.trains().stringColumn("name").asList()).containsExactly("Train 1", "Train 2");
        assertThat(episode.malfunctions().stringColumn("name").asList()).containsExactly("Train 2");
        assertThat(three.changeTrain("Train 1", train -> train.speed(0.5))
                        .timetable()
                        .doubleColumn("speed")
                        .asList())
                .containsExactly(1.0, 0.5, 1.0);
        assertThatThrownBy(() -> three.changeTrain(1, train -> train.to(0, 5))).hasMessageContaining("its own target");
    }

    @Test
    void aStationThatIsInUseIsNotRemoved() {
        Scenario line = Fixtures.line(9).station("A", 0, 1).station("B", 0, 7).station("C", 0, 4);
        assertThat(line.withoutStation("C").stations().rowCount()).isEqualTo(2);
        assertThatThrownBy(
                        () -> line.spawn(train().from("A").to("B").stopAt("C")).withoutStation("C"))
                .hasMessageContaining("a train starts, stops or ends there");
        assertThatThrownBy(() -> line.demand(passengers(1).from("A").to("C")).withoutStation("C"))
                .hasMessageContaining("passengers");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'kind':'changeTrain','name':'IC','settings':{'departAt':2.5}   | "Departs at" takes a whole number
            'kind':'changeTrain','name':'IC','settings':{'arriveBy':''}    | "Due by" takes a whole number
            'kind':'maxSteps','steps':99999999999                          | "Step limit" takes a whole number
            'kind':'changeTrain','name':'IC','settings':{'speed':'2'}      | "2" is no speed
            'kind':'changeTrain','name':'IC','settings':{'speed':'0.0'}    | "0.0" is no speed
            'kind':'renameStation','name':'A','newName':' '                | A name cannot be empty
            'kind':'removeTrack','cells':[[0,4]]                           | (0, 4) cannot be removed, since station "A"
            'kind':'removeTrack','cells':[[0,1]]                           | (0, 1) cannot be removed, since train "IC"
            """)
    void aRefusalSpeaksOfWhatTheUserSees(String edit, String words) {
        Editor editor = Fixtures.line(9)
                .station("A", 0, 4)
                .spawn(train("IC").from(0, 1).to(0, 7))
                .edit();
        assertThatThrownBy(() -> Page.of(editor).ask("{'do':'edit','edit':{" + edit + "}}"))
                .hasMessageContaining(words);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'kind':'track','cells':[[0,0],[0,99]]}",
                "{'kind':'track','cells':[]}",
                "{'kind':'track','cells':[[0]]}",
                "{'kind':'bridge','cells':[[0,2]]}",
                "{'kind':'changeTrain','name':'IC','settings':{'speed':'2'}}",
                "{'kind':'changeTrain','name':'IC','settings':{'speed':'0'}}",
                "{'kind':'changeTrain','name':'IC','settings':{'speed':'1);System.exit(0'}}",
                "{'kind':'changeTrain','name':'IC','settings':{'departAt':-1}}",
                "{'kind':'changeTrain','name':'IC','settings':{'colour':1}}",
                "{'kind':'removeTrain','name':'RE'}",
                "{'kind':'maxSteps','steps':0}",
                "{'kind':7}"
            })
    void aBadEditChangesNothing(String edit) {
        Editor editor = Fixtures.line(9).spawn(train("IC").from(0, 1).to(0, 7)).edit();
        assertThatThrownBy(() -> Page.of(editor).ask("{'do':'edit','edit':" + edit + "}"))
                .isInstanceOf(FlatlandException.class);
        assertThat(editor.code()).isEqualTo("var drawn = scenario;");
    }
}
