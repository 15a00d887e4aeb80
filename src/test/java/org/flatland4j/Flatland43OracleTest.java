package org.flatland4j;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Noisy episodes that record_flatland4.py recorded with flatland-rl 4.2.6 and 4.3.0. */
class Flatland43OracleTest {
    private static final Path FOLDER =
            Path.of(System.getProperty("episodes", "src/test/resources/conformance/episodes"));

    static List<Path> episodes() {
        return Fixtures.files(FOLDER, ".txt.gz");
    }

    @ParameterizedTest
    @MethodSource("episodes")
    void trainsMoveAndBreakDownAsRecorded(Path file) {
        RecordedEpisode episode = new RecordedEpisode(file);
        assertSameLines(episode.trains(), episode.recorded("train"));
    }

    @ParameterizedTest
    @MethodSource("episodes")
    void eachNamedRewardPaysEachTrainAsRecorded(Path file) {
        RecordedEpisode episode = new RecordedEpisode(file);
        assertSameLines(episode.rewards(), episode.recorded("reward"));
    }

    @ParameterizedTest
    @MethodSource("episodes")
    void treesAsInFlatland4HaveTheRecordedFeatures(Path file) {
        RecordedEpisode episode = new RecordedEpisode(file);
        assertSameLines(episode.trees(), episode.recorded("tree"));
    }

    /** Line by line, so that a failure shows the first difference and not thousands of lines. */
    private static void assertSameLines(List<String> ours, List<String> recorded) {
        for (int i = 0; i < Math.min(ours.size(), recorded.size()); i++) {
            assertThat(ours.get(i)).isEqualTo(recorded.get(i));
        }
        assertThat(ours.size()).isPositive().isEqualTo(recorded.size());
    }
}
