package org.flatland4j.io.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.flatland4j.Flatland.at;
import static org.flatland4j.Flatland.forward;
import static org.flatland4j.Flatland.load;
import static org.flatland4j.Flatland.loadEpisode;
import static org.flatland4j.Flatland.random;
import static org.flatland4j.Flatland.shortestPath;
import static org.flatland4j.rail.Heading.NORTH;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.flatland4j.Episode;
import org.flatland4j.Fixtures;
import org.flatland4j.Scenario;
import org.flatland4j.analysis.internal.frames.EpisodeFrames;
import org.flatland4j.analysis.internal.frames.StepFrame;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.AtomicFile;
import org.flatland4j.base.internal.Seeds;
import org.flatland4j.io.internal.codec.InputFiles;
import org.flatland4j.io.internal.csv.TextTable;
import org.flatland4j.io.internal.json.EpisodeJson;
import org.flatland4j.io.internal.json.Json;
import org.flatland4j.io.internal.json.ScenarioJson;
import org.flatland4j.rail.Waypoint;
import org.flatland4j.scenario.Stop;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ScenarioFilesTest {
    private static final Path SAMPLES = Path.of("src/test/resources/samples");

    @TempDir
    Path folder;

    private static ScenarioSpec read(byte[] bytes) {
        return InputFiles.read("file", () -> new ByteArrayInputStream(bytes), ScenarioFiles::read);
    }

    private static String json(ScenarioSpec spec) {
        return Json.text(ScenarioJson.write(spec));
    }

    @ParameterizedTest
    @CsvSource({
        "flatland1-msgpack.pkl, 1, 0",
        "flatland2.mpk, 0.5, 0",
        "flatland2-protocol0.pkl, 0.5, 0.25",
        "flatland2-protocol1.pkl, 0.5, 0.25",
        "flatland2-dictionary.npy, 0.5, 0.25",
        "flatland2-protocol2.pkl, 0.5, 0.25",
        "flatland2-protocol4.pkl, 0.5, 0.25",
        "flatland2-protocol5.pkl, 0.5, 0.25",
        "flatland2-numpy2.pkl, 0.5, 0.25",
        "drawing-tool.json, 0.5, 0"
    })
    void eachLayoutGivesTheSameRailway(String file, double speed, double rate) {
        ScenarioSpec spec = ScenarioFiles.read(SAMPLES.resolve(file));
        assertThat(spec.rails().toText()).isEqualTo(".┌─╴\n╶┘..");
        assertThat(spec.train(0).toString()).contains("(1, 0) WEST to (0, 2)");
        assertThat(spec.train(0).speed()).isEqualTo(speed);
        assertThat(spec.malfunctions().rate()).isEqualTo(rate);
        assertThat(String.join(" ", spec.warnings()).contains("no timetable")).isEqualTo(!file.endsWith(".json"));
        assertThat(String.join(" ", spec.warnings()).contains("no step limit")).isEqualTo(spec.maxSteps() != 40);
    }

    @Test
    void stopsBridgesAndTheRandomStateAreKeptThroughBothFormats() {
        assertThat(ScenarioFiles.read(SAMPLES.resolve("drawing-tool.json"))
                        .train("Local")
                        .stops())
                .containsExactly(new Stop(List.of(new Waypoint(at(0, 1), NORTH)), 8, 9));
        ScenarioSpec spec = ScenarioFiles.read(SAMPLES.resolve("flatland4.pkl"));
        assertThat(spec.trains()).allMatch(train -> train.stops().size() == 1);
        assertThat(spec.rails().bridges()).isNotEmpty();
        assertThat(spec.savedStream()).isPresent();
        for (String name : List.of("flatland4.json", "flatland4.JSON.gz", "flatland4.pkl")) {
            assertThat(ScenarioFiles.write(spec, folder.resolve(name))).isEmpty();
            assertThat(json(ScenarioFiles.read(folder.resolve(name)))).isEqualTo(json(spec));
        }
    }

    @Test
    void theDrawingToolsOlderKeysGiveTheSameScenario() throws IOException {
        String older = Files.readString(SAMPLES.resolve("drawing-tool-older.json"));
        ScenarioSpec spec = read(older.getBytes(UTF_8));
        assertThat(spec.train("Morning local").toString()).contains("(0, 1) EAST to (0, 4)");
        assertThat(spec.train(0).speed()).isEqualTo(0.5);
        assertThat(List.of(spec.train(0).earliestDeparture(), spec.train(0).latestArrival(), spec.maxSteps()))
                .containsExactly(2, 20, 40);
        assertThat(spec.warnings()).isEmpty();
        assertThat(List.of(
                        older.replace("schedules", "timetables"),
                        older.replace("flatland line", "flatlandLine").replace("flatland time", "flatlandTime"),
                        older.replace("[[0,4]]", "[[[0,4]]]"),
                        older.replace("gridDimensions", "size")))
                .doesNotContain(older)
                .allSatisfy(
                        other -> assertThat(json(read(other.getBytes(UTF_8)))).isEqualTo(json(spec)));
        assertThat(read(older.replace("[[0,4]]", "[[[0,4],[0,3]]]").getBytes(UTF_8))
                        .warnings())
                .singleElement()
                .asString()
                .contains("any of several cells");
    }

    @Test
    void everyPublicFileOpensAndRuns() {
        Path files = Fixtures.shared("public-files");
        TextTable.read(files.resolve("scenarios.csv"), List.of("file"), row -> {
            ScenarioSpec spec = ScenarioFiles.read(files.resolve("scenarios").resolve(row.text("file")));
            assertThat(List.of(
                            spec.rails().rows(),
                            spec.rails().columns(),
                            spec.trains().size(),
                            spec.unreachableTargets(),
                            row.has("max_steps") ? spec.maxSteps() : -1))
                    .as(row.text("file"))
                    .containsExactly(
                            row.integer("height"),
                            row.integer("width"),
                            row.integer("trains"),
                            row.integer("unreachable_targets"),
                            row.has("max_steps") ? row.integer("max_steps") : -1);
            assertThat(Fixtures.scenario(spec).run(shortestPath()).score()).isFinite();
        });
        Function<String, String> timetable =
                name -> Fixtures.content(EpisodeFrames.timetable(ScenarioFiles.read(files.resolve("scenarios/" + name)))
                        .rejectColumns("name"));
        assertThat(timetable.apply("example_1_scenario.json")).isEqualTo(timetable.apply("example_1_scenario.pkl"));
    }

    @Test
    void theFrozenVersion1FilesOpen() {
        Scenario scenario = load(SAMPLES.resolve("scenario-v1.json"));
        assertThat(scenario.train("Freight").speed()).isEqualTo(0.5);
        assertThat(scenario.seed()).isEqualTo(-1);
        assertThat(scenario.malfunctions().rate()).isEqualTo(0.05);
        List<String> warnings = new ArrayList<>();
        assertThat(Fixtures.content(
                        StepFrame.of(EpisodeJson.read(SAMPLES.resolve("episode-v1.json"), warnings::addAll), 1, 12)))
                .isEqualTo(Fixtures.content(scenario.start()
                        .run(shortestPath(), 4)
                        .breakDown(0, 3)
                        .run(shortestPath(), 8)
                        .steps()));
        assertThat(warnings).isEmpty();
    }

    @Test
    void aReopenedEpisodeHasTheSameFramesAndGoesOn() {
        Fixtures.seeds(10).forEach(seed -> {
            Episode episode = Fixtures.crowd(seed, 8, 6).start().breakDown(1, 2).run(random(), seed % 10 * 5);
            Episode reopened = loadEpisode(episode.save(folder + "/e.json.gz").toString());
            assertThat(Fixtures.content(reopened.trains())).isEqualTo(Fixtures.content(episode.trains()));
            assertThat(Fixtures.content(reopened.run(forward()).steps()))
                    .isEqualTo(Fixtures.content(episode.run(forward()).steps()));
        });
    }

    @Test
    void anEditedEpisodeIsNoticed() throws IOException {
        Path file = Files.writeString(
                folder.resolve("e.json"),
                Files.readString(SAMPLES.resolve("episode-v1.json")).replace("12F", "12S"));
        List<String> warnings = new ArrayList<>();
        EpisodeJson.read(file, warnings::addAll);
        assertThat(warnings).singleElement().asString().contains("do not run as they did");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "\"version\": 1 | \"version\": 99, \"new\": 0 | newer Flatland4J",
                "\"maxSteps\" | \"maxStep\" | Did you mean \"maxSteps\"",
                "\"speed\":0.5 | \"sped\":0.5 | trains[1] has the unknown key \"sped\"",
                "\"speed\":0.5 | \"speed\":5 | trains[1]: Train \"Freight\" cannot have the speed 5",
                "\"EAST\" | \"UP\" | trains[0].heading is \"UP\"",
                "\"trains\": [ | \"trains\": [[ | line",
                "\"name\": | \"seed\": | Duplicate"
            })
    void aMistakeInJsonIsNamed(String right, String wrong, String message) throws IOException {
        String text = Files.readString(SAMPLES.resolve("scenario-v1.json")).replace(right, wrong);
        assertThatThrownBy(() -> read(text.getBytes(UTF_8)))
                .isInstanceOf(FlatlandException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aPickleThatWouldRunCodeIsOnlyData() {
        Path proof = folder.resolve("ran");
        String command = "touch " + proof;
        String pickle = "\u0080\u0002cos\nsystem\nU" + (char) command.length() + command + "\u0085R.";
        assertThatThrownBy(() -> read(pickle.getBytes(StandardCharsets.ISO_8859_1)))
                .hasMessageContaining("no scenario");
        assertThat(proof).doesNotExist();
    }

    static Stream<Arguments> hostile() {
        String grid = "\u0080\u0004}\u008c\u0004grid";
        return Stream.of(
                Arguments.of("[".repeat(100_000), "nesting"),
                Arguments.of("\u0081\u0001" + "\u0091".repeat(100_000), "nesting"),
                Arguments.of("\u0080\u0004" + "(".repeat(100_000), "nesting"),
                Arguments.of("\u0080\u0004\u008e\u00ff\u00ff\u00ff\u00ff\u00ff\u00ff\u00ff\u007f", "limit"),
                Arguments.of("\u0080\u0004B\u00ff\u00ff\u00ff\u007f", "ends too early"),
                Arguments.of("\u0081\u0001\u00dd\u007f\u00ff\u00ff\u00ff", "ends too early"),
                Arguments.of("\u0080\u0004Nr\u00ff\u00ff\u00ff\u007f", "out of turn"),
                Arguments.of(grid + "]" + "\u0085".repeat(200_000) + "s.", "grid[0][0] is a list"),
                Arguments.of(grid + "]" + "2\u0086".repeat(90) + "s.", "grid[0][0] is a list"),
                Arguments.of(grid + "]2as.", "grid[0][0] is a list"),
                Arguments.of("(dp0\nVgrid\ng7\ns.", "does not hold"),
                Arguments.of("(dp0\nI" + "9".repeat(100_000), "does not end"),
                Arguments.of("cities,trains\n2,3\n", "generateAll"),
                Arguments.of("PK\3\4", "That is a zip"),
                Arguments.of("\u0080\u0002cjoblib.numpy_pickle\nNumpyArrayWrapper\n)\u0081}b\1\2", "joblib"),
                Arguments.of("(dp0\r\nVgrid\r\n", "line ends"),
                Arguments.of("", "empty"),
                Arguments.of("version https://git-lfs.example/spec/v1", "git lfs pull"));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("hostile")
    void hugeDeepOrCircularInputIsRefused(String bytes, String message) {
        assertThatThrownBy(() -> read(bytes.getBytes(StandardCharsets.ISO_8859_1)))
                .isInstanceOf(FlatlandException.class)
                .hasMessageContaining(message);
    }

    static List<Path> samples() {
        return Stream.concat(Fixtures.files(SAMPLES, "").stream(), Stream.of(Path.of("datasets/three-cities.pkl")))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("samples")
    void aMutatedFileOpensOrIsRefusedClearly(Path sample) throws IOException {
        byte[] original = Files.readAllBytes(sample);
        long refused = Fixtures.seeds(600)
                .filter(seed -> {
                    Random dice = new Random(Seeds.derive(1, seed));
                    byte[] bytes = seed % 8 == 0
                            ? Arrays.copyOf(original, dice.nextInt(original.length) + 1)
                            : original.clone();
                    for (int change = 0; change <= seed % 3; change++) {
                        bytes[dice.nextInt(bytes.length)] =
                                seed % 2 == 0 ? (byte) dice.nextInt() : original[dice.nextInt(original.length)];
                    }
                    try {
                        if (sample.toString().contains("episode")) {
                            EpisodeJson.read(
                                    AtomicFile.write(folder.resolve("e"), out -> out.write(bytes)), warnings -> {});
                        } else {
                            Fixtures.scenario(read(bytes)).start().run(shortestPath(), 5);
                        }
                        return false;
                    } catch (FlatlandException clear) {
                        return true;
                    }
                })
                .count();
        assertThat(refused).isPositive();
    }
}
