package org.flatland4j;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.flatland4j.Flatland.dataset;
import static org.flatland4j.Flatland.every;
import static org.flatland4j.Flatland.forward;
import static org.flatland4j.Flatland.study;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StudyFileTest {
    private final AtomicInteger started = new AtomicInteger();

    @TempDir
    Path folder;

    private String expected = "";
    /** The header and three of the four rows. */
    private String saved = "";

    private Path file() {
        return folder.resolve("s.csv");
    }

    private String run() {
        started.set(0);
        return Fixtures.content(study(dataset("single-track").malfunctions(every(40)))
                .vary("share", List.of(0.125), (scenario, share) -> scenario)
                .policies((start, seed) -> {
                    started.incrementAndGet();
                    return forward().start(start, seed);
                })
                .seeds(4)
                .saveTo(file().toString())
                .run()
                .episodes());
    }

    @BeforeEach
    void saveAllButTheLastRow() throws IOException {
        expected = run();
        saved = String.join("\n", Files.readAllLines(file()).subList(0, 4)) + "\n";
    }

    private void resumes(String text, Charset charset) throws IOException {
        Files.writeString(file(), text, charset);
        for (int episodesRun : List.of(1, 0)) {
            assertThat(run()).as(text).isEqualTo(expected);
            assertThat(started).as(text).hasValue(episodesRun);
        }
    }

    @Test
    void blankLinesAndOtherLineEndsDoNotMatter() throws IOException {
        for (String text : List.of(
                saved + "\n",
                saved + " \r\n\r\n",
                saved + ",,,,\n",
                saved.strip(),
                saved.replace("\n", "\n\n"),
                saved.replace("\n", "\r"))) {
            resumes(text, UTF_8);
        }
    }

    @Test
    void aSpreadsheetMayHaveSavedIt() throws IOException {
        resumes("\uFEFF" + saved.replace(".0,", ",").replace("\n", ",,\r\n"), UTF_8);
        resumes("My study\n\n" + saved.replaceAll("[^,\n]+", "\"$0\""), UTF_8);
        resumes(saved.replace(',', '\t'), UTF_16);
        resumes(saved.replace(',', ';').replace('.', ','), UTF_8);
        assertThat(Files.readString(file())).doesNotContain(".");
    }

    @Test
    void anEditIsRefusedByItsCauseAndKept() throws IOException {
        Map<String, UnaryOperator<String>> edits = Map.of(
                "line 5 is no row of a study",
                text -> text + "Total,,,7\n",
                "sorted or removed, from line 3",
                text -> text.replaceFirst("\n1,.*", ""),
                "number 3 is \"part\"",
                text -> text.replace("share", "part"),
                "line 2 has a value after the last column",
                text -> text.replaceFirst("(\n0,.*)", "$1,note"),
                "score is \"85%\"",
                text -> withCell(text, "score", "85%"),
                "reward is empty",
                text -> withCell(text, "reward", ""),
                "steps is empty",
                text -> withCell(text, "steps", ""));
        for (var edit : edits.entrySet()) {
            String text = edit.getValue().apply(saved);
            Files.writeString(file(), text);
            assertThatThrownBy(this::run).hasMessageContaining(edit.getKey());
            assertThat(file()).hasContent(text);
        }
    }

    private static String withCell(String text, String column, String value) {
        List<String> lines = new ArrayList<>(text.lines().toList());
        String[] cells = lines.get(1).split(",", -1);
        cells[List.of(lines.get(0).split(",", -1)).indexOf(column)] = value;
        lines.set(1, String.join(",", cells));
        return String.join("\n", lines) + "\n";
    }
}
