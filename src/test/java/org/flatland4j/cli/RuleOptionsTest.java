package org.flatland4j.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.flatland4j.Flatland.allStops;
import static org.flatland4j.Flatland.load;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import tech.tablesaw.api.Table;

/** The options for rules and rewards, and the episodes that were recorded with flatland-rl 4.3.0. */
class RuleOptionsTest {
    private static final Path CASES = Path.of(System.getProperty("cases", "src/test/resources/conformance/flatland43"));
    private static final String WANTED_HALT = "src/test/resources/samples/wanted-halt.json";

    @TempDir
    Path folder;

    static Stream<Arguments> recorded() throws IOException {
        return new ObjectMapper()
                .readTree(CASES.resolve("cases.json").toFile()).properties().stream()
                        .map(entry -> Arguments.of(entry.getKey(), entry.getValue()));
    }

    private static double fraction(JsonNode text) {
        String[] parts = text.asText().split("/", 2);
        return Double.parseDouble(parts[0]) / Double.parseDouble(parts[1]);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("recorded")
    void aRecordingReplaysWithItsScore(String name, JsonNode recorded) throws IOException {
        List<Object> arguments = new ArrayList<>(List.of("replay", CASES.resolve(name + ".zip")));
        if (recorded.has("braking")) {
            arguments.addAll(List.of(
                    "--acceleration",
                    fraction(recorded.get("acceleration")),
                    "--braking",
                    fraction(recorded.get("braking"))));
        }
        if (recorded.has("factors")) {
            arguments.addAll(List.of("--collision-factor", recorded.at("/factors/collision_factor")));
        }
        if (recorded.has("stay")) {
            arguments.add("--stay-at-target");
        }
        String reward = recorded.path("reward").asText().replace("Rewards", "");
        arguments.addAll(List.of("--reward", List.of("ECML2026", "Delay").contains(reward) ? reward : "standard"));

        MainTest.Result result = MainTest.run(arguments.toArray());

        assertThat(result.json().get("mismatches").asInt()).as(result.err()).isZero();
        assertThat(result.json().get("steps")).isEqualTo(recorded.get("steps"));
        assertThat(result.json().get("score").asDouble())
                .isCloseTo(recorded.get("score").asDouble(), within(1e-9));
    }

    @Test
    void theOlderRulesDoNotReplayAWantedHaltOf43() {
        Path zip = Path.of("src/test/resources/conformance/flatland43/collision-calling.zip");
        assertThat(MainTest.run("replay", zip, "--collision-factor", 10, "--rules", 4)
                        .status())
                .isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({
        "4, ecml2026, -250",
        "4.2.6, ECML2026, -250",
        "4.3, ecml2026, 0",
        "4, standard, 0",
        "4.3, punctuality, 3"
    })
    void everyCommandTakesRulesAndAReward(String rules, String reward, double paid) throws IOException {
        Path scenarios = Files.createDirectory(folder.resolve("in"));
        Files.copy(Path.of(WANTED_HALT), scenarios.resolve("a.json"));
        Path converted = folder.resolve("converted.json");
        Path rows = folder.resolve("rows.csv");
        Path table = folder.resolve("table.csv");

        JsonNode run = MainTest.run("run", WANTED_HALT, "--policy", "all-stops", "--rules", rules, "--reward", reward)
                .json();
        MainTest.run(
                "study", WANTED_HALT, "--policy", "all-stops", "--rules", rules, "--reward", reward, "--out", rows);
        MainTest.run(
                "benchmark", scenarios, "--policy", "all-stops", "--rules", rules, "--reward", reward, "--out", table);
        MainTest.run("convert", WANTED_HALT, converted, "--rules", rules, "--reward", reward);

        assertThat(run.get("rules")).hasToString(rules.equals("4.3") ? "4.3" : "4");
        assertThat(List.of(
                        run.get("reward").asDouble(),
                        Table.read().csv(rows.toFile()).numberColumn("reward").getDouble(0),
                        Table.read().csv(table.toFile()).numberColumn("reward").getDouble(0),
                        load(converted).run(allStops()).reward()))
                .containsOnly(paid);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"--rules | 5 | 3, 4, 4.3", "--reward | ecml | ecml2026, delay", "--reward | delay | --rules 4"})
    void aMistakeIsNamed(String option, String value, String fix) {
        MainTest.Result result = MainTest.run("run", "ring", option, value);
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains(fix);
    }

    @Test
    void aCollisionFactorKeepsTheOtherFactorsOfTheFile() throws IOException {
        // The shortest path runs through the one stop, which costs 50 under this reward and 1 under the standard one.
        Path zip = folder.resolve("run.zip");
        MainTest.run("run", WANTED_HALT, "--reward", "ecml2026", "--trajectory", zip);
        JsonNode replay = MainTest.run("replay", zip, "--collision-factor", 250).json();
        assertThat(replay.get("reward").asDouble()).isEqualTo(-50);
        assertThat(replay.get("mismatches").asInt()).isZero();
    }

    @Test
    void anExportNamesApartWhatTheNewestFormatWouldKeep() {
        String sample = "src/test/resources/samples/everything-v2.json";
        String always = "the trains' names or the observation or planned works or track failures or speed limits"
                + " or random track failures or the reward or acceleration and braking.";
        assertThat(MainTest.run("convert", sample, folder.resolve("a.pkl")).err())
                .contains("flatland-rl's format has no place for " + always);
        assertThat(MainTest.run("convert", sample, folder.resolve("b.pkl"), "--rules", 4)
                        .err())
                .contains(
                        "unlike that for 4.3, has no place for malfunctions on the map",
                        "with a heading, and neither has a place for " + always);
    }
}
