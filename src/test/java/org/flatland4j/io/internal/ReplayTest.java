package org.flatland4j.io.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.flatland4j.Flatland.dataset;
import static org.flatland4j.Flatland.flatland4;
import static org.flatland4j.Flatland.forward;
import static org.flatland4j.Flatland.loadEpisode;
import static org.flatland4j.Flatland.train;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.flatland4j.Episode;
import org.flatland4j.Fixtures;
import org.flatland4j.analysis.internal.frames.StepFrame;
import org.flatland4j.base.internal.Facades;
import org.flatland4j.io.internal.json.EpisodeJson;
import org.flatland4j.io.internal.trajectory.Replay;
import org.flatland4j.io.internal.trajectory.TrajectoryFolder;
import org.flatland4j.io.internal.trajectory.TrajectoryWriter;
import org.flatland4j.sim.Reward;
import org.flatland4j.sim.internal.Simulation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ReplayTest {
    private static final Path RECORDED = Path.of("src/test/resources/conformance/flatland4");

    @TempDir
    Path folder;

    static List<Path> recorded() {
        return Fixtures.files(RECORDED, ".zip");
    }

    /** The trajectories called "gentle" were recorded with settings that flatland-rl does not save. */
    private static Replay replay(Path path) {
        return Replay.of(
                path,
                Optional.empty(),
                spec -> !path.toString().contains("gentle")
                        ? spec
                        : Facades.behind(Fixtures.scenario(spec)
                                .rules(flatland4().acceleration(0.25).braking(0.3))
                                .reward(Reward.flatland4().collisionFactor(3))));
    }

    @ParameterizedTest
    @MethodSource("recorded")
    void everyRecordingReplaysAndSurvivesBothExports(Path zip) {
        Replay replay = replay(zip);
        assertThat(replay.mismatches()).isEmpty();
        assertThat(replay.simulation().isOver()).isTrue();
        String steps = Fixtures.content(StepFrame.of(replay.simulation()));
        Replay again = Replay.of(
                TrajectoryWriter.write(replay.simulation(), folder.resolve("out"), warnings -> {}),
                Optional.empty(),
                spec -> spec);
        assertThat(again.mismatches()).isEmpty();
        assertThat(Fixtures.content(StepFrame.of(again.simulation()))).isEqualTo(steps);
        Episode reopened = loadEpisode(EpisodeJson.write(replay.simulation(), folder.resolve("e.json"), warnings -> {})
                .toString());
        assertThat(Fixtures.content(reopened.steps())).isEqualTo(steps);
        assertThat(reopened.save(folder.resolve("report.html").toString())).isNotEmptyFile();
    }

    @Test
    void aTrajectoryFromMidEpisodeHasTheSnapshotOfItsFirstStep() {
        Simulation later = replay(RECORDED.resolve("snapshot-tangle.zip")).simulation();
        Path states = TrajectoryWriter.write(later, folder.resolve("later"), warnings -> {})
                .resolve("serialised_state");
        assertThat(states.resolve("episode_step0015.pkl")).hasSameBinaryContentAs(states.resolve("episode.pkl"));
        Path whole = dataset("ring").rules(flatland4()).run(forward()).saveTrajectory(folder + "/whole");
        assertThat(whole.resolve("serialised_state")).isDirectoryNotContaining("glob:**_step*");
    }

    @Test
    void thePublishedTrajectoriesReplay() {
        assertThat(Fixtures.files(Fixtures.shared("public-files/trajectories"), ".zip"))
                .isNotEmpty()
                .allSatisfy(zip -> assertThat(replay(zip).mismatches()).isEmpty());
    }

    /** An export with only flatland-rl's own files, one of which is changed. */
    private Path exported(String log, UnaryOperator<String> change) throws IOException {
        Path out = Fixtures.line(9)
                .spawn(
                        train().from(0, 4).to(0, 7).arriveBy(3),
                        train().from(0, 1).to(0, 7).speed(0.6))
                .rules(flatland4())
                .run(forward())
                .saveTrajectory(Files.createTempDirectory(folder, "t").toString());
        Files.delete(out.resolve("serialised_state/episode.flatland4j.json"));
        Files.writeString(out.resolve(log), change.apply(Files.readString(out.resolve(log))));
        return out;
    }

    @Test
    void aDoctoredTrajectoryIsCaughtAtItsFirstDifference() throws IOException {
        assertThat(replay(exported(
                                TrajectoryFolder.POSITIONS,
                                log -> log.replace("4\t1\t((0, 2), 1)", "4\t1\t((0, 3), 1)")))
                        .mismatches())
                .singleElement()
                .hasToString("At step 4, train 1 is at (0, 2) EAST, but was recorded at (0, 3) EAST.");
        assertThat(replay(exported(TrajectoryFolder.ACTIONS, log -> log.replace("\t2\t0\t2", "\t2\t0\t4")))
                        .mismatches())
                .first()
                .asString()
                .startsWith("At step 3, train 0");
        assertThat(replay(exported(TrajectoryFolder.RESULTS, log -> log.replace("-2.0", "0.0")))
                        .mismatches())
                .singleElement()
                .asString()
                .contains("step 5, train 0 is paid -2");
        assertThat(replay(exported(TrajectoryFolder.RESULTS, log -> log.replaceFirst("MOVING: 3", "STOPPED: 4")))
                        .mismatches())
                .singleElement()
                .asString()
                .contains("state");
    }

    @Test
    void columnsMayComeInAnyOrderAndSpelling() throws IOException {
        assertThat(replay(exported(
                                TrajectoryFolder.POSITIONS,
                                log -> "\uFEFF"
                                        + log.replaceAll("\t\n", "\t(None, 1)\n")
                                                .replaceAll("\\((\\d), (\\d)\\)", "(np.int64($1), $2)")
                                                .replaceAll("(?m)^(.*?)\t(.*)$", "$2\t$1")
                                                .replace("\n", "\r\n")))
                        .mismatches())
                .isEmpty();
        assertThat(replay(exported(
                                TrajectoryFolder.ACTIONS,
                                log -> log.replace("\t2\n", "\tRailEnvActions.MOVE_FORWARD\n")))
                        .mismatches())
                .isEmpty();
    }

    @Test
    void whatIsNoTrajectoryIsRefused() throws IOException {
        assertThatThrownBy(() -> replay(folder)).hasMessageContaining("is no trajectory");
        Path cut = Files.write(
                folder.resolve("cut.zip"),
                Arrays.copyOf(Files.readAllBytes(recorded().get(0)), 900));
        assertThatThrownBy(() -> replay(cut)).hasMessageContaining("no whole zip");
        assertThatThrownBy(
                        () -> dataset("ring").rules(flatland4()).run(forward()).saveTrajectory(folder.toString()))
                .hasMessageContaining("name that is free");
        assertThat(cut).exists();
    }
}
