package org.flatland4j.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.flatland4j.Fixtures.scene;
import static org.flatland4j.Flatland.at;
import static org.flatland4j.Flatland.avoidDeadlocks;
import static org.flatland4j.Flatland.dataset;
import static org.flatland4j.Flatland.forward;
import static org.flatland4j.Flatland.loadEpisode;
import static org.flatland4j.Flatland.planner;
import static org.flatland4j.Flatland.random;
import static org.flatland4j.Flatland.shortestPath;
import static org.flatland4j.Flatland.signalling;
import static org.flatland4j.Flatland.train;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.flatland4j.Episode;
import org.flatland4j.Fixtures;
import org.flatland4j.RuleSets;
import org.flatland4j.Scenario;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Heading;
import org.flatland4j.render.internal.web.Scripts;
import org.flatland4j.sim.Policy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.Row;

/** The data that the explorer's script gets. The script itself is tested in a browser. */
class ExplorerTest {
    @TempDir
    Path folder;

    private static List<String> phrases(Episode episode) {
        return scene(episode.explore())
                .get("phrases")
                .valueStream()
                .map(JsonNode::asText)
                .toList();
    }

    /** A train's cell after a step, read from its route and moves. */
    private static Cell cell(JsonNode motion, int step) {
        int hundredths = motion.get("start").asInt();
        for (int at = 0, left = step - motion.get("first").asInt(); left > 0; at += 2) {
            int steps = Math.min(left, motion.get("moves").get(at).asInt());
            hundredths += steps * motion.get("moves").get(at + 1).asInt();
            left -= steps;
        }
        Cell cell = at(motion.get("row").asInt(), motion.get("col").asInt());
        for (int nth = 1; nth <= hundredths / 100; nth++) {
            cell = cell.neighbour(
                    Heading.values()[motion.get("headings").asText().charAt(nth) - '0']);
        }
        return cell;
    }

    private static void assertSameCells(Episode episode, JsonNode runs) {
        for (Row row : episode.steps()) {
            if (!row.isMissing("row")) {
                assertThat(cell(runs.get(row.getInt("train")).get("motion"), row.getInt("step")))
                        .isEqualTo(at(row.getInt("row"), row.getInt("col")));
            }
        }
    }

    @ParameterizedTest
    @MethodSource(RuleSets.ALL_AND_GENTLE)
    void trainsAndGhostsAreWhereTheFramesHaveThemUnderEveryDispatcher(RuleSets.Share share) {
        List<Policy> policies =
                List.of(random(), shortestPath(), avoidDeadlocks(), planner().iterations(20));
        share.seeds(24).forEach(seed -> {
            Scenario scenario = share.crowd(seed, 8, 7);
            Episode episode = scenario.start().run(policies.get(seed % 4), 5 + seed % 30);
            Episode other = episode.isOver() ? episode : episode.fork().run(policies.get((seed + 1) % 4), 40);
            Episode loaded = loadEpisode(other.save(folder + "/other.json").toString());
            JsonNode scene = scene(episode.explore().comparedWith(loaded));
            assertSameCells(episode, scene.get("trains"));
            assertSameCells(other, scene.get("ghosts"));
            assertThat(scene.get("last").asInt()).isEqualTo(other.time());
            assertThat(scene.get("events").findValuesAsText("kind").stream().filter("malfunction"::equals))
                    .hasSize(episode.malfunctions().rowCount());
        });
    }

    @Test
    void aStandingTrainSaysWhyAndForWhom() {
        Scenario queue = Fixtures.line(12)
                .spawn(train("A").from(0, 3).to(0, 10), train("B").from(0, 1).to(0, 9))
                .maxSteps(60);
        assertThat(phrases(queue.breakDown("A", 4, 8).run(forward())))
                .contains("stopped, blocked by A")
                .doesNotContain("stopped, blocked by B");
        assertThat(phrases(queue.breakDown("A", 4, 8)
                        .start()
                        .run(planner(), 2)
                        .run(planner().holding("B", 14))))
                .contains("stopped, as it is told to stop; A goes first")
                .noneMatch(phrase -> phrase.contains("B goes first"));
        assertThat(phrases(dataset("single-track").run(signalling())))
                .anyMatch(phrase -> phrase.contains("its signal is red"));
        assertThat(phrases(queue.failTrack(4, 9, at(0, 7)).run(forward())))
                .contains("stopped, as the track ahead is closed to it");
        assertThat(phrases(queue.failTrack(4, 9, at(0, 7))
                        .start()
                        .run(planner(), 3)
                        .run(planner().holding("A", 9))))
                .contains("stopped, as it is told to stop; track ahead is closed");
    }

    @Test
    void anyPartOfAnyEpisodeCanBeExplored() {
        Scenario line = dataset("single-track").breakDown(0, 11, 12);
        Episode day = line.run(planner());
        JsonNode part = scene(day.explore().only("Down 1").steps(20, 30).comparedWith(line.run(shortestPath())));
        assertThat(part.get("ghosts").findValuesAsText("name")).containsExactly("Down 1");
        assertThat(List.of(part.get("first").asInt(), part.get("last").asInt())).containsExactly(20, 30);
        JsonNode late = scene(day.explore().steps(60, 80));
        assertThat(late.get("trains").get(0).get("arrival").asInt())
                .isEqualTo(day.train(0).arrival().orElseThrow())
                .isLessThan(60);
        assertThat(late.get("stretches")).isEqualTo(scene(day.explore()).get("stretches"));
        assertThat(scene(day.whatIfNot(0).explore()).get("ghosts")).hasSize(6);
        assertThat(scene(line.keepSteps(10).run(planner()).explore())
                        .get("first")
                        .asInt())
                .isGreaterThan(20);
        for (Episode episode : List.of(line.start(), line.run(signalling()))) {
            assertThat(scene(episode.explore()).get("trains")).hasSize(6);
        }
        assertThatThrownBy(() -> day.explore().comparedWith(dataset("ring").start()))
                .hasMessageContaining("different track");
        assertThatThrownBy(() -> line.keepSteps(0).run(planner()).explore().html())
                .hasMessageContaining("keepSteps(0)");
        assertThatThrownBy(() -> day.explore().save(folder + "/x.png")).hasMessageContaining(".html");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"explorer.js", "player.js", "table.js", "live/interact.js", "live/desk.js", "live/editor.js"})
    void theModulesOfAScriptDoNotClash(String module) {
        String script = Scripts.bundle(module).replace("export default", "").replace("</progress>", "");
        assertThat(script).doesNotContain("import ", "export ", "</", "<!--");
        assertThat(Pattern.compile("(?m)^(?:async )?(?:function|class) (\\w+)")
                        .matcher(script)
                        .results()
                        .map(name -> name.group(1)))
                .isNotEmpty()
                .doesNotHaveDuplicates();
    }
}
