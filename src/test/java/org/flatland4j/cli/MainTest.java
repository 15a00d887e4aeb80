package org.flatland4j.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.flatland4j.sim.Action.LEFT;
import static org.flatland4j.sim.Action.NOTHING;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.flatland4j.Flatland;
import org.flatland4j.Trace;
import org.flatland4j.sim.Action;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tech.tablesaw.api.Table;

class MainTest {
    private static final String TRACE = "src/test/resources/conformance/flatland3/cities2-trains7-noisy-0";

    @TempDir
    Path folder;

    record Result(int status, String out, String err) {
        JsonNode json() throws IOException {
            assertThat(out.strip()).as(err).isNotEmpty().doesNotContain("\n");
            return new ObjectMapper().readTree(out);
        }
    }

    static Result run(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.execute(
                new PrintWriter(out, true),
                new PrintWriter(err, true),
                Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
        return new Result(status, out.toString(), err.toString());
    }

    @Test
    void signallingIsABuiltInPolicyOfEveryCommand() throws IOException {
        assertThat(run("study", "ring", "--policy", "signalling", "--seeds", 2, "--out", folder.resolve("ring.csv"))
                        .json()
                        .get("episodes")
                        .asInt())
                .isEqualTo(2);
        assertThat(run("run", "ring", "--policy", "signalling")
                        .json()
                        .get("arrived")
                        .asInt())
                .isEqualTo(Flatland.dataset("ring").run(Flatland.signalling()).arrived());
    }

    @Test
    void theNoticesOfRunsGoToStandardErrorOnce() throws IOException {
        Path scenarios = Files.createDirectory(folder.resolve("scenarios"));
        Path file = Files.copy(Path.of("src/test/resources/samples/wanted-halt.json"), scenarios.resolve("a.json"));
        Files.copy(file, scenarios.resolve("b.json"));
        for (Result result : List.of(
                run("run", file, "--policy", "forward"),
                run("benchmark", scenarios, "--policy", "forward"),
                run("study", file, "--policy", "forward", "--seeds", 9, "--out", folder.resolve("rows.csv")))) {
            assertThat(result.json().isObject()).isTrue();
            assertThat(result.err()).containsOnlyOnce("did not halt for its stop");
        }
        assertThat(run("run", file, "--policy", "all-stops").err()).isEmpty();
    }

    @Test
    void infoDescribesAFileAndWarnsOnStandardError() throws IOException {
        Result result = run("info", "src/test/resources/conformance/flatland3/slips-noisy-0.pkl");
        assertThat(result.json().fieldNames())
                .toIterable()
                .startsWith("height", "width", "trains", "maxSteps", "unreachableTargets");
        assertThat(result.json().get("unreachableTargets").asInt()).isPositive();
        assertThat(result.err()).startsWith("Warning: ");
    }

    @ParameterizedTest
    @CsvSource({"'\t', UTF-8, ''", "';', UTF-16, 'My actions\r\n\r\n'", "',', UTF-8, '\uFEFF'", "'\t', UTF-16LE, ''"})
    void anActionLogReproducesTheTrace(String separator, String encoding, String preamble) throws IOException {
        JsonNode trace = Trace.read(Path.of(TRACE + ".json.gz")).json();
        StringBuilder log = new StringBuilder(preamble + "Episode_ID|agent_id|env_time|action\n");
        for (int time = 0; time < trace.get("steps").size(); time++) {
            Action[] actions = Trace.actions(trace.get("steps").get(time));
            for (int train = 0; train < actions.length; train++) {
                String action = actions[train] == LEFT ? "RailEnvActions.MOVE_LEFT" : "" + actions[train].ordinal();
                log.append(actions[train] == NOTHING ? "\n" : "e|" + train + "|" + time + "|" + action + "\n");
            }
        }
        Path file = Files.writeString(
                folder.resolve("log.tsv"), log.toString().replace("|", separator), Charset.forName(encoding));
        JsonNode result = run(
                        "run",
                        TRACE + ".pkl",
                        "--actions",
                        file,
                        "--seed",
                        trace.get("seed"),
                        "--steps",
                        folder + "/steps.csv")
                .json();
        JsonNode last = trace.get("steps").get(trace.get("steps").size() - 1);
        assertThat(result.get("steps").asInt()).isEqualTo(trace.get("steps").size());
        assertThat(result.get("reward").asDouble())
                .isEqualTo(last.get("reward")
                        .valueStream()
                        .mapToDouble(JsonNode::asDouble)
                        .sum());
        assertThat(Table.read().csv(folder + "/steps.csv").intColumn("row").asList())
                .isEqualTo(trace.get("steps")
                        .valueStream()
                        .flatMap(step -> step.get("row").valueStream())
                        .map(row -> row.asInt() < 0 ? null : row.asInt())
                        .toList());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "run FILE --policy shortest_path | Did you mean \"shortest-path\"",
                "run FILE --seed x | not a whole number",
                "run FILE --bogus | Unknown option",
                "run FILE --actions pom.xml | no column env_time",
                "run FILE --rules 9 | no rules",
                "info missing.pkl | There is no file",
                "info src | is a folder",
                "info LICENSE | LICENSE: "
            })
    void badInputGetsOneMessageAndStatusTwo(String arguments, String message) {
        Result result = run((Object[]) arguments.replace("FILE", TRACE + ".pkl").split(" ", -1));
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.out()).isEmpty();
        assertThat(result.err()).contains(message).doesNotContain("\tat ");
    }

    @Test
    void generateAndConvertWriteFilesThatOpen() throws IOException {
        JsonNode made = run(
                        "generate",
                        "--width",
                        40,
                        "--height",
                        30,
                        "--cities",
                        3,
                        "--trains",
                        5,
                        "--seed",
                        "18446744073709551615",
                        "--out",
                        folder + "/a.json")
                .json();
        assertThat(List.of(
                        made.get("width").asInt(),
                        made.get("height").asInt(),
                        made.get("trains").asInt()))
                .containsExactly(40, 30, 5);
        assertThat(run("convert", folder + "/a.json", folder + "/b.pkl").err()).contains("no place for the stations");
        assertThat(run("run", folder + "/b.pkl").json())
                .isEqualTo(run("run", folder + "/a.json").json());
    }

    @Test
    void studyResumesAndCountsOnlyWhatItSimulates() throws IOException {
        Object[] study = {
            "study", "ring", "--policy", "forward", "--seeds", 3, "--threads", 2, "--out", folder.resolve("s.csv")
        };
        assertThat(run(study).out())
                .startsWith("{\"episodes\":3,\"trainSteps\":"
                        + 3
                                * 4
                                * Flatland.dataset("ring")
                                        .run(Flatland.forward())
                                        .time());
        assertThat(run(study).json().get("trainSteps").asInt()).isZero();
        study[5] = 4;
        assertThat(run(study))
                .matches(refused -> refused.status() == 2 && refused.err().contains("differs in its seeds"));
    }

    @Test
    void benchmarkAveragesOverAFolder() throws IOException {
        Flatland.dataset("junction").save(folder.resolve("a.json").toString());
        Flatland.dataset("passing-loop").save(folder.resolve("b.json").toString());
        JsonNode result = run("benchmark", folder, "--policy", "shortest-path", "--out", folder.resolve("b.csv"))
                .json();
        assertThat(List.of(
                        result.get("episodes").asDouble(),
                        result.get("arrivalRate").asDouble(),
                        result.get("deadlocked").asDouble()))
                .containsExactly(2.0, 0.5, 2.0);
        assertThat(Files.readAllLines(folder.resolve("b.csv"))).hasSize(3);
    }

    @Test
    void replayExitsWithOneWhenATrajectoryDiffers() throws IOException {
        Path out = folder.resolve("out");
        run(
                "run",
                "junction",
                "--rules",
                4,
                "--policy",
                "planner",
                "--trajectory",
                out,
                "--html",
                folder.resolve("r.html"));
        assertThat(folder.resolve("r.html")).content().contains("Animation of 3 trains");
        assertThat(run("replay", out))
                .matches(same -> same.status() == 0 && same.out().contains("\"mismatches\":0"));
        assertThat(run("replay", out, "--acceleration", 0.1, "--braking", 0.1))
                .matches(other -> other.status() == 1 && other.out().contains("firstTrain"));
    }
}
