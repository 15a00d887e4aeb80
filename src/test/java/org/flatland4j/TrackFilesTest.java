package org.flatland4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.flatland4j.Flatland.at;
import static org.flatland4j.Flatland.every;
import static org.flatland4j.Flatland.load;
import static org.flatland4j.Flatland.loadEpisode;
import static org.flatland4j.Flatland.loadStudy;
import static org.flatland4j.Flatland.random;
import static org.flatland4j.Flatland.shortestPath;
import static org.flatland4j.Flatland.study;
import static org.flatland4j.Flatland.train;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.io.internal.ScenarioFiles;
import org.flatland4j.io.internal.trajectory.Replay;
import org.flatland4j.io.internal.trajectory.TrajectoryWriter;
import org.flatland4j.rail.RailGrid;
import org.flatland4j.rail.TileKind;
import org.flatland4j.signalling.SwitchPosition;
import org.flatland4j.sim.Policy;
import org.flatland4j.sim.internal.Simulation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import tech.tablesaw.api.Table;

/** Restrictions and failures of track in files, exports, studies and edits. */
class TrackFilesTest {
    private static final Path SAMPLE = Path.of("src/test/resources/samples/episode-v2.json");

    private final Scenario loop =
            Fixtures.loop().spawn(train().from(1, 1).to(1, 10)).maxSteps(80);

    @TempDir
    Path folder;

    private String file(String name) {
        return folder.resolve(name).toString();
    }

    /** A crowd with every kind of restriction. */
    static Scenario troubled(Scenario crowd, int seed) {
        RailGrid rails = crowd.rails();
        Scenario scenario = crowd.closeTrack(seed % 9, 12, at(0, 1), at(0, 2))
                .failTrack(5 + seed % 11, 7, at(1, 0))
                .limitSpeed(seed % 20, 40, seed % 2 == 0 ? 0.3 : 1.0 / 3, at(0, 0), at(0, 1), at(1, 0), at(2, 0))
                .trackFailures(
                        seed % 3 == 0
                                ? every(300).lasting(List.of(2, 9, 9))
                                : every(300).lasting(0, 12));
        for (int col = 0; col < rails.columns(); col++) {
            TileKind kind = rails.tile(at(0, col)).kind();
            if (kind == TileKind.SYMMETRIC_SWITCH) {
                scenario = scenario.jamSwitch(
                        col, 15, at(0, col), seed % 2 == 0 ? SwitchPosition.LEFT : SwitchPosition.RIGHT);
            } else if (kind == TileKind.LEFT_SWITCH || kind == TileKind.RIGHT_SWITCH) {
                scenario = scenario.jamSwitch(
                        col, 15, at(0, col), seed % 2 == 0 ? SwitchPosition.CURVED : SwitchPosition.STRAIGHT);
            }
        }
        return scenario;
    }

    private static List<Object> story(Episode episode) {
        return List.of(
                Fixtures.content(episode.steps()),
                Simulation.behind(episode.situation()).trackLog());
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL_AND_GENTLE)
    void savingLoadingAndForkingChangeNothing(RuleSets.Share share) {
        share.seeds(20).forEach(seed -> {
            Scenario scenario = troubled(share.crowd(seed, 7, 6), seed).maxSteps(60);
            Policy policy = seed % 2 == 0 ? shortestPath() : random();
            assertThat(story(load(scenario.save(file("s.json"))).run(policy))).isEqualTo(story(scenario.run(policy)));

            Episode episode =
                    scenario.start().failTrack(4, at(6, 6)).run(policy, 6).failTrack(9, at(0, 3), at(6, 2));
            Episode loaded = loadEpisode(episode.save(file("e.json")).toString());
            Episode fork = episode.fork();
            assertThat(story(loaded.run(shortestPath())))
                    .as("seed %d", seed)
                    .isEqualTo(story(episode.run(shortestPath())))
                    .isEqualTo(story(fork.run(shortestPath())));

            List<String> warnings = new ArrayList<>();
            Path zip = TrajectoryWriter.write(
                    Simulation.behind(episode.situation()), folder.resolve("t.zip"), warnings::addAll);
            assertThat(warnings)
                    .singleElement()
                    .asString()
                    .contains("planned works", "speed limits", "random track failures");
            assertThat(Replay.of(zip, Optional.empty(), spec -> spec).mismatches())
                    .isEmpty();
        });
    }

    @Test
    void anEpisodeOfVersion2OpensAndLosesNothing() throws IOException {
        Episode episode = loadEpisode(SAMPLE.toString());
        // The switch lets it leave in step 10, and it has 7 cells to go. Then (1, 9) holds it in steps 15 to 18.
        assertThat(episode.run(shortestPath()).train(0).arrival()).hasValue(20);
        assertThat(loadEpisode(SAMPLE.toString()).save(file("again.json"))).hasSameTextualContentAs(SAMPLE);
        assertThat(Files.readString(loop.run(shortestPath()).save(file("plain.json"))))
                .doesNotContain("\"version\": 2", "track");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "stuckSwitch | jam | trackRestrictions[0].kind",
                "stuckSwitch | works | since a position is given",
                "CURVED | LEFT | has no position LEFT",
                "[[1,3]] | [[1,3],[1,8]] | one cell",
                "[[1,3]] | [[1,300]] | (1, 300)",
                "[[1,9]] | [[2,9]] | where there is none",
                "[[1,9]] | [] | No cell",
                "\"failure\" | \"works\" | injectedTrack[0].kind",
                "\"start\":7 | \"start\":8 | injectedTrack[0].start",
                "\"duration\":12 | \"duration\":0 | for 0 steps"
            })
    void aFaultInAFileIsNamed(String good, String bad, String message) throws IOException {
        Files.writeString(folder.resolve("bad.json"), Files.readString(SAMPLE).replace(good, bad));
        assertThatThrownBy(() -> loadEpisode(file("bad.json")))
                .isInstanceOf(FlatlandException.class)
                .hasMessageContaining(message);
    }

    @Test
    void anExportWarnsOfWhatItLoses() {
        assertThat(ScenarioFiles.write(
                        loop.jamSwitch(1, 5, at(1, 3), SwitchPosition.CURVED).inside(), folder.resolve("a.pkl")))
                .singleElement()
                .asString()
                .contains("no place for stuck switches");
    }

    @Test
    void aStudyKnowsItsTrackPlanAndCanVaryTheRate() throws IOException {
        study(loop.closeTrack(1, 5, at(1, 5)))
                .policies(shortestPath())
                .seeds(1)
                .saveTo(file("rows.csv"))
                .run();
        assertThatThrownBy(() -> study(loop.closeTrack(1, 6, at(1, 5)))
                        .policies(shortestPath())
                        .seeds(1)
                        .saveTo(file("rows.csv"))
                        .run())
                .isInstanceOf(FlatlandException.class)
                .hasMessageContaining("scenario");

        Scenario failing = loop.switchFailures(every(1000).lasting(7));
        failing.save(file("loop.json"));
        Files.writeString(folder.resolve("study.json"), """
                {"format": "flatland4j-study", "version": 2, "scenarios": ["loop.json"],
                 "vary": {"trackInterval": [0, 5]}, "policies": ["shortest-path"], "seeds": 4}""");
        Table rows = loadStudy(file("study.json")).run().episodes();
        for (int seed = 0; seed < 4; seed++) {
            assertThat(rows.intColumn("steps").get(seed)).isEqualTo(11);
            assertThat(rows.intColumn("steps").get(4 + seed))
                    .isEqualTo(loop.switchFailures(every(5).lasting(7))
                            .seed(seed)
                            .run(shortestPath())
                            .time());
        }
        assertThat(rows.intColumn("steps").max()).isGreaterThan(11);
    }

    @Test
    void anExperimentCanLetTrackFail() throws IOException {
        Files.writeString(folder.resolve("x.json"), """
                {"format": "flatland4j-experiment", "version": 2, "dataset": "single-track",
                 "trackFailures": {"interval": 40, "minDuration": 2, "maxDuration": 5, "switchesOnly": true}}""");
        assertThat(story(load(file("x.json")).run(shortestPath())))
                .isEqualTo(story(Flatland.dataset("single-track")
                        .switchFailures(every(40).lasting(2, 5))
                        .run(shortestPath())));
    }

    @Test
    void anEditKeepsThePlanOrIsRefused() {
        Scenario works = loop.closeTrack(1, 20, at(1, 5));
        assertThat(works.track(at(2, 0), at(2, 4)).run(shortestPath()).time()).isEqualTo(26);
        assertThatThrownBy(() -> works.removeTrack(at(1, 5)))
                .hasMessageContainingAll("cannot be removed", "works at (1, 5)");
        assertThatThrownBy(() ->
                        loop.jamSwitch(1, 5, at(1, 3), SwitchPosition.STRAIGHT).tile(at(1, 3), TileKind.STRAIGHT, 90))
                .hasMessageContainingAll("cannot be rebuilt", "stuck switch");
        assertThatThrownBy(() -> loop.trackFailures(every(50), at(0, 5)).removeTrack(at(0, 5)))
                .hasMessageContaining("set to fail");
    }
}
