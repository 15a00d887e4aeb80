package org.flatland4j.io.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.flatland4j.Flatland.allStops;
import static org.flatland4j.Flatland.generateAll;
import static org.flatland4j.Flatland.load;
import static org.flatland4j.Flatland.loadEpisode;
import static org.flatland4j.Flatland.loadStudy;
import static org.flatland4j.Flatland.planner;
import static org.flatland4j.Flatland.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.flatland4j.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files of each version of each format, which must open for good. Never write them anew. */
class FrozenSamplesTest {
    private static final Path SAMPLES = Path.of("src/test/resources/samples");

    @TempDir
    Path folder;

    @Test
    void aScenarioWithEverySettingLosesNothing() throws IOException {
        Path file = SAMPLES.resolve("everything-v1.json");
        Scenario scenario = load(file);
        assertThat(scenario.toString())
                .contains("Flatland 4 rules accelerating by 0.5", "1 scripted malfunction", "only at stations");
        assertThat(scenario.run(planner())
                        .journeys()
                        .table()
                        .stringColumn("status")
                        .asList())
                .containsExactly("ARRIVED", "ARRIVED");
        assertThat(scenario.save(folder.resolve("again.json").toString())).hasSameTextualContentAs(file);
    }

    @Test
    void aScenarioWithEverySettingOfVersion2LosesNothing() {
        Path file = SAMPLES.resolve("everything-v2.json");
        Scenario scenario = load(file);
        assertThat(scenario.toString())
                .contains(
                        "Flatland 4.3 rules",
                        "departure delays of 3 to 6 steps",
                        "(at most 2)",
                        "3 track restrictions",
                        "a failure per chosen cell every 100 steps");
        assertThat(scenario.train(0).targetWays()).hasSize(2);
        assertThat(scenario.run(planner()).reward()).isEqualTo(3);
        assertThat(scenario.save(folder.resolve("again.json").toString())).hasSameTextualContentAs(file);
    }

    @Test
    void anEpisodeKeepsItsPolicies() {
        Path file = SAMPLES.resolve("episode-policies-v2.json");
        assertThat(loadEpisode(file).save(folder.resolve("again.json").toString()))
                .hasSameTextualContentAs(file);
        assertThat(loadEpisode(file).run(planner()).arrived()).isEqualTo(4);
    }

    @Test
    void anExperimentAndAStudyOpen() {
        assertThat(load(SAMPLES.resolve("experiment-v1.json")).trainCount()).isEqualTo(2);
        assertThat(loadStudy(SAMPLES.resolve("study-v1.json").toString()))
                .hasToString("Study of 1 scenario × 2 values of interval × 1 policy × 25 seeds");
    }

    @Test
    void aStudyFileResumes() throws IOException {
        Path file = Files.copy(SAMPLES.resolve("study-rows-v1.csv"), folder.resolve("rows.csv"));
        assertThat(study(load(SAMPLES.resolve("everything-v1.json")))
                        .policies(allStops())
                        .seeds(3)
                        .saveTo(file.toString())
                        .run()
                        .isComplete())
                .isTrue();
        assertThat(Files.readAllLines(file))
                .hasSize(4)
                .startsWith(
                        Files.readAllLines(SAMPLES.resolve("study-rows-v1.csv")).toArray(String[]::new));
    }

    @Test
    void aRowOfSumsIsNoScenario() throws IOException {
        Path file = Files.writeString(
                folder.resolve("s.csv"), "name,trains,width,height,cities\na,2,30,30,2\nTotal,2,30,30,2\n");
        assertThatThrownBy(() -> generateAll(file.toString())).hasMessageContainingAll("Line 3", "row of sums");
    }
}
