package org.flatland4j.io.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.flatland4j.Flatland.dataset;
import static org.flatland4j.Flatland.flatland4;
import static org.flatland4j.Flatland.forward;
import static org.flatland4j.Flatland.train;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.flatland4j.Fixtures;
import org.flatland4j.Scenario;
import org.flatland4j.base.internal.Facades;
import org.flatland4j.io.internal.csv.TableRow;
import org.flatland4j.io.internal.csv.TextTable;
import org.flatland4j.io.internal.trajectory.ActionLog;
import org.flatland4j.io.internal.trajectory.LogValues;
import org.flatland4j.io.internal.trajectory.Replay;
import org.flatland4j.io.internal.trajectory.TrainIds;
import org.flatland4j.io.internal.trajectory.TrajectoryFolder;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.sim.Action;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LogValuesTest extends TableFiles {
    private static final Scenario DAY = dataset("single-track");
    private static final ScenarioSpec SPEC = Facades.behind(DAY);

    private static <T> T read(String column, String cell, Function<TableRow, T> reader) {
        List<T> values = new ArrayList<>();
        TextTable.parse("x\t" + column + "\n0\t" + cell, List.of(column), row -> values.add(reader.apply(row)));
        return values.get(0);
    }

    private String stepsWith(String... rows) {
        Path log = Path.of(file("env_time\tagent_id\taction", String.join("\n", rows)));
        return Fixtures.content(DAY.start().run(ActionLog.read(log, SPEC), 4).steps());
    }

    @ParameterizedTest
    @ValueSource(strings = {"3", "3.0", "003", "agent_3", "Agent 3", "train_3", "np.int64(3)", "Down 2"})
    void aTrainIsFoundByNumberOrName(String id) {
        int train = read("agent_id", id, new TrainIds(SPEC)::in);
        assertThat(train).isEqualTo(3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"6", "agent_6", "agent_-1", "agent_1_2", "1.5", "all", ""})
    void anUnknownTrainIsRefused(String id) {
        assertThatThrownBy(() -> read("agent_id", id, new TrainIds(SPEC)::in)).hasMessageContaining("Line 2");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "-5/2 | -2.5",
                "-1.125 | -1.125",
                "-2,5 | -2.5",
                "−1e-05 | -0.00001",
                "Fraction(-5, 2) | -2.5",
                "np.float64(-2.5) | -2.5",
                "array([-2.5], dtype=float32) | -2.5",
                "{'late 2': -1, 'collision': Fraction(-3, 2)} | -2.5",
                "{<Penalty.LATE: 1>: np.float32(-2.0), 7: -1/2} | -2.5",
                "defaultdict(<class 'float'>, {'a': -2.5}) | -2.5",
                "(-1, -1.5) | -2.5",
                "{} | 0",
            })
    void aRewardIsReadAsPythonPrintsIt(String text, double reward) {
        assertThat(read("reward", text, LogValues::reward)).isEqualTo(reward);
    }

    @ParameterizedTest
    @ValueSource(strings = {"late", "-5/0", "5%", "1 2", "-1,500", "{'a': nan}", "{'a': -2,5}", "05-Feb"})
    void aRewardThatIsNoNumberIsRefused(String text) {
        assertThatThrownBy(() -> read("reward", text, LogValues::reward)).hasMessageContaining("Line 2: reward is");
    }

    @ParameterizedTest
    @ValueSource(strings = {"((3.5, 5), 1)", "((3, 5), 4)", "(3, 5)"})
    void aPositionIsNotRounded(String text) {
        assertThatThrownBy(() -> read("position", text, LogValues::position))
                .hasMessageContaining("Line 2: position is");
    }

    @ParameterizedTest
    @ValueSource(strings = {"2.0", "forward", "MOVE_FORWARD", "<RailEnvActions.MOVE_FORWARD: 2>", "np.int64(2)", "[2]"})
    void anActionIsReadInEachSpelling(String action) {
        assertThat(stepsWith("1\tagent_0\t" + action, "1\t0\t2"))
                .isEqualTo(stepsWith("1\t0\t2"))
                .contains(Action.FORWARD.name());
    }

    @ParameterizedTest
    @ValueSource(strings = {"2.5", "-1", "9", "go", "2 3", "MOVE_LEFT: 2", "TRUE"})
    void anOddActionIsRefused(String action) {
        assertThatThrownBy(() -> stepsWith("1\t0\t" + action)).hasMessageContaining("Line 2");
    }

    @Test
    void aRowMayComeTwiceButNotWithTwoValues() throws IOException {
        assertThatThrownBy(() -> stepsWith("1\t0\t2", "1\tagent_0\t4"))
                .hasMessageContainingAll("Line 3", "earlier row");
        for (String name : List.of(TrajectoryFolder.POSITIONS, TrajectoryFolder.RESULTS)) {
            Path out = Fixtures.line(9)
                    .spawn(train().from(0, 1).to(0, 7))
                    .rules(flatland4())
                    .run(forward())
                    .saveTrajectory(Files.createTempDirectory(folder, "t").toString());
            Path log = out.resolve(name);
            List<String> lines = Files.readAllLines(log);
            Files.write(log, lines, StandardOpenOption.APPEND);
            assertThat(Replay.of(out, Optional.empty(), spec -> spec).mismatches())
                    .isEmpty();
            String[] cells = lines.get(4).split("\t", -1);
            boolean positions = name.equals(TrajectoryFolder.POSITIONS);
            cells[List.of(lines.get(0).split("\t", -1)).indexOf(positions ? "position" : "reward")] =
                    positions ? "((0, 0), 1)" : "-5/2";
            Files.write(log, List.of(String.join("\t", cells)), StandardOpenOption.APPEND);
            assertThatThrownBy(() -> Replay.of(out, Optional.empty(), spec -> spec))
                    .hasMessageContaining("an earlier row for this train and time");
        }
    }
}
