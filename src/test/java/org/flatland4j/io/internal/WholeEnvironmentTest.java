package org.flatland4j.io.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.flatland4j.Flatland.shortestPath;
import static org.flatland4j.Flatland.tree;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.flatland4j.Episode;
import org.flatland4j.Fixtures;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Seeds;
import org.flatland4j.io.internal.codec.InputFiles;
import org.flatland4j.io.internal.codec.Value;
import org.flatland4j.io.internal.flatlandrl.FlatlandRlReader;
import org.flatland4j.io.internal.json.Json;
import org.flatland4j.io.internal.json.ScenarioJson;
import org.flatland4j.observe.internal.ObservationSetting;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.Reward;
import org.flatland4j.sim.TrainStatus;
import org.flatland4j.sim.internal.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The files are those of save_whole_envs.py, which says how they are named. */
class WholeEnvironmentTest {
    private static final Path SAMPLES = Path.of("src/test/resources/environments");
    private static final Path FOLDER = Path.of(System.getProperty("environments", SAMPLES.toString()));

    /** A part of each warning, and the files that are to get it. */
    private static final Map<String, String> WARNINGS = Map.of(
            "within their cells",
            "4\\.0\\.5-running.*",
            "of Flatland 2",
            "2.*",
            "come at other steps",
            "(2|3|4\\.0\\.[0-4]).*-(breaking|running|own).*",
            "begin again",
            "(2|3|4\\.0\\.[0-4]).*-running.*|.*-over.*",
            "as a table",
            "4\\.(0|1\\.0).*-running.*",
            "wrapper \"Wrapper\"",
            ".*wrapped.*",
            "class \"OwnEnv\"|observation \"OwnObservation\"|sets step_penalty|\"OwnMalfunctions\"",
            ".*-own.*",
            "has the effect",
            ".*-effects.*",
            "count as missed",
            ".*-stops-running.*");

    private static Stream<Path> named(String pattern) {
        return Fixtures.files(FOLDER, ".pkl.gz").stream()
                .filter(file -> name(file).matches(pattern) && !name(file).contains("twin"));
    }

    private static String name(Path file) {
        return file.getFileName().toString();
    }

    private static Path beside(Path file, String ending) {
        return file.resolveSibling(name(file).replaceFirst("(\\+.*)?\\.pkl\\.gz", ending));
    }

    static Stream<Path> ready() {
        return named("(?!.*unreset).*");
    }

    @ParameterizedTest
    @MethodSource("ready")
    void itIsTheScenarioOfFlatlandRlsOwnFileWithItsSettings(Path file) {
        ScenarioSpec whole = ScenarioFiles.read(file);
        // flatland-rl 4.3 narrows some targets when it loads its own file, which the environment itself never did.
        ScenarioSpec twin = name(file).contains("+saved")
                ? ScenarioFiles.read(beside(file, "-twin.pkl.gz"))
                : InputFiles.read(
                        beside(file, "-twin.pkl.gz"), in -> FlatlandRlReader.readAsSaved(ScenarioFiles.decode(in)));
        if (name(file).contains("gentle")) {
            twin = twin.withRules(twin.rules().acceleration(0.25).braking(0.5))
                    .with(
                            Settings.REWARD,
                            Reward.flatland4()
                                    .cancellation(2, 0)
                                    .stops(7, 0.2, 0.5)
                                    .collisionFactor(3));
        }
        if (name(file).contains("-over")) {
            twin = twin.withoutSavedState();
        }
        if (name(file).contains("tree")) {
            twin = twin.with(
                    ObservationSetting.KEY,
                    (twin.ruleSet().hasVariableSpeed() ? tree(3).asInFlatland4() : tree(3)).predicting(12));
        }
        ObjectNode expected =
                ScenarioJson.write(twin.withStayAtTarget(name(file).contains("stay")));
        ObjectNode actual = ScenarioJson.write(whole);
        // Older versions leave the seed, the bridges and some of the random state out of their own files.
        List<String> apart =
                name(file).compareTo("4.2.5") < 0 ? List.of("name", "seed", "randomState", "bridges") : List.of("name");
        assertThat(whole.rails().bridges().isEmpty()).isNotEqualTo(name(file).contains("-stops"));
        assertThat(Json.text(actual.remove(apart))).isEqualTo(Json.text(expected.remove(apart)));
    }

    @ParameterizedTest
    @MethodSource("ready")
    void whatIsNotTakenOverIsNamedAndNothingElse(Path file) {
        List<String> warnings = new ArrayList<>(ScenarioFiles.read(file).warnings());
        WARNINGS.forEach((parts, files) -> {
            for (String part : parts.split("\\|", -1)) {
                assertThat(warnings.removeIf(warning -> warning.contains(part)))
                        .as(part)
                        .isEqualTo(name(file).matches(files));
            }
        });
        assertThat(warnings)
                .isSubsetOf(ScenarioFiles.read(beside(file, "-twin.pkl.gz")).warnings());
    }

    /** Those of the versions whose rules are here that open unwarned. */
    static Stream<Path> exact() {
        return named("(3\\.0\\.15|4\\.2\\.6|4\\.3\\.0)-(?!unreset).*")
                .filter(file -> ScenarioFiles.read(file).warnings().isEmpty());
    }

    @ParameterizedTest
    @MethodSource("exact")
    void itGoesOnAsInFlatlandRl(Path file) {
        Episode episode = Fixtures.scenario(ScenarioFiles.read(file)).start();
        for (Value step :
                InputFiles.read(beside(file, "-run.json.gz"), Json::decode).map(10_000, item -> item)) {
            episode.step(step.get("actions")
                    .map(4, action -> Action.of(action.asInt()))
                    .toArray(Action[]::new));
            for (int number = 0; number < 4; number++) {
                TrainStatus train = episode.train(number);
                assertThat(train.position()
                                .map(cell -> List.of(
                                        cell.row(), cell.col(), train.heading().ordinal()))
                                .orElse(List.of()))
                        .as("train %d in step %d", number, episode.time())
                        .isEqualTo(step.get("places").at(number).map(3, Value::asInt));
                assertThat(train.stepReward())
                        .isCloseTo(step.get("rewards").at(number).asDouble(), within(1e-9));
            }
        }
        assertThat(episode.isOver()).isTrue();
    }

    @Test
    void oneThatWasNeverResetIsRefused() {
        assertThat(named(".*unreset.*")).isNotEmpty().allSatisfy(file -> assertThatThrownBy(
                        () -> ScenarioFiles.read(file))
                .isInstanceOf(FlatlandException.class)
                .hasMessageContaining("call env.reset()"));
    }

    private static byte[] bytes(String sample) {
        return InputFiles.read(SAMPLES.resolve(sample + ".pkl.gz"), InputStream::readAllBytes);
    }

    private static ScenarioSpec read(Stream<byte[]> parts) {
        List<ByteArrayInputStream> streams =
                parts.map(ByteArrayInputStream::new).toList();
        return InputFiles.read(
                "file", () -> new SequenceInputStream(Collections.enumeration(streams)), ScenarioFiles::read);
    }

    private static ScenarioSpec read(String pickle) {
        return read(Stream.of(pickle.getBytes(ISO_8859_1)));
    }

    @Test
    void severalInOneFileAreRefusedOrWarnedOf() {
        String one = new String(bytes("3.0.15-running+protocol0"), ISO_8859_1).replaceFirst("\\.$", "");
        assertThatThrownBy(() -> read("\u0080\u0002(" + one + one + "l.")).hasMessageContaining("2 environments");
        assertThat(read("\u0080\u0002" + one + "2\u0086.").trains()).hasSize(4);
        assertThat(read(one + "." + one + ".").warnings()).last().asString().contains("Only the first is read");
    }

    @Test
    void aRewardOfTheUsersOwnIsNamed() {
        String pickle = new String(bytes("4.2.6-gentle"), ISO_8859_1);
        assertThat(read(pickle.replace("\u000eDefaultRewards", "\u000eStudentRewards"))
                        .warnings())
                .singleElement()
                .asString()
                .contains("reward \"StudentRewards\"");
    }

    @Test
    void observationsBeyondTheLimitOfWhatIsKeptAreSkipped() {
        // Each is an array of 64 by 256 by 256 bytes, and there are 320 MB of them.
        byte[] before = "cnumpy\n_reconstruct\n)R(K\1(K@M\0\1M\0\1tN\u0089B\0\0@\0".getBytes(ISO_8859_1);
        byte[] cells = new byte[4 << 20];
        Stream<byte[]> arrays =
                Collections.nCopies(80, List.of(before, cells, "\u0094tb0".getBytes(ISO_8859_1))).stream()
                        .flatMap(List::stream);
        Stream<byte[]> all = Stream.of(
                        Stream.of(new byte[] {(byte) 0x80, 4}), arrays, Stream.of(bytes("3.0.15-running+protocol0")))
                .flatMap(part -> part);
        assertThat(read(all).trains()).hasSize(4);
    }

    static Stream<String> mutated() {
        return Stream.of(
                "2.2.2-own", "3.0.15-running+protocol0", "4.2.3-effects", "4.2.6-running", "4.3.0-gentle+protocol2");
    }

    @ParameterizedTest
    @MethodSource("mutated")
    void aMutatedOneOpensOrIsRefusedClearly(String sample) {
        byte[] original = bytes(sample);
        long refused = Fixtures.seeds(150)
                .filter(seed -> {
                    Random dice = new Random(Seeds.derive(2, seed));
                    byte[] bytes = original.clone();
                    // Most of the file is the zeros of arrays, where a change does nothing.
                    dice.ints(0, bytes.length)
                            .filter(at -> original[at] != 0)
                            .limit(1 + seed % 3)
                            .boxed()
                            .toList()
                            .forEach(at -> bytes[at] = (byte) dice.nextInt());
                    try {
                        Fixtures.scenario(read(Stream.of(bytes))).start().run(shortestPath(), 5);
                        return false;
                    } catch (FlatlandException clear) {
                        return true;
                    }
                })
                .count();
        assertThat(refused).isPositive();
    }
}
