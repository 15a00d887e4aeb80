package org.flatland4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.flatland4j.Flatland.avoidDeadlocks;
import static org.flatland4j.Flatland.dataset;
import static org.flatland4j.Flatland.every;
import static org.flatland4j.Flatland.forward;
import static org.flatland4j.Flatland.loadStudy;
import static org.flatland4j.Flatland.perTrain;
import static org.flatland4j.Flatland.random;
import static org.flatland4j.Flatland.save;
import static org.flatland4j.Flatland.shortestPath;
import static org.flatland4j.Flatland.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.flatland4j.base.internal.Memory;
import org.flatland4j.sim.Policy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.Row;

class StudyTest {
    private static final Scenario COUNTRY = dataset("small-country");

    private final Study study = study(COUNTRY, dataset("ring"))
            .vary(
                    "interval",
                    List.of(20, 200),
                    (scenario, steps) -> scenario.malfunctions(every(steps).lasting(1, 5)))
            .policies(random(), avoidDeadlocks())
            .seeds(5);

    @TempDir
    Path folder;

    @Test
    void eachRowIsItsEpisodeOnAnyNumberOfThreads() {
        StudyResult result = study.threads(7).run();
        assertThat(Fixtures.content(result.episodes()))
                .isEqualTo(Fixtures.content(study.threads(1).run().episodes()));
        Episode alone = COUNTRY.malfunctions(every(200).lasting(1, 5)).seed(3).run(avoidDeadlocks());
        assertThat(Fixtures.content(result.episodes().rows(18)))
                .contains(
                        "18,small-country,200,avoid-deadlocks,3," + alone.time() + ",10," + alone.arrived(),
                        "," + alone.score() + ",");
        assertThat(Fixtures.content(result.episode(18).steps())).isEqualTo(Fixtures.content(alone.steps()));
        assertThat(result.trains().rowCount()).isEqualTo(20 * 10 + 20 * 4);
        assertThat(result.malfunctions().rowCount())
                .isEqualTo((int) result.episodes().intColumn("malfunctions").sum());
    }

    @Test
    void theStatisticsAreThoseOfTheTextbook() {
        StudyResult result = study.run();
        double[] scores = result.episodes().doubleColumn("score").asDoubleArray();
        double[] first = Arrays.copyOfRange(scores, 0, 5);
        double[] second = Arrays.copyOfRange(scores, 5, 10);
        DescriptiveStatistics sample = new DescriptiveStatistics(second);
        assertThat(result.summary("score").row(1).getDouble("mean")).isCloseTo(sample.getMean(), within(1e-12));
        Row pair = result.compare("score").row(0);
        assertThat(List.of(pair.getString("policy"), pair.getString("against")))
                .containsExactly("avoid-deadlocks", "random");
        assertThat(pair.getDouble("difference"))
                .isCloseTo(sample.getMean() - new DescriptiveStatistics(first).getMean(), within(1e-12));
        // Five differences have one sign by chance once in 16 times.
        assertThat(pair.getDouble("pValue")).isGreaterThanOrEqualTo(1 / 16.0);
        assertThat(result.plot("score").getSeries("random").getYData()[0])
                .isCloseTo(
                        IntStream.range(0, 5)
                                        .mapToDouble(seed -> scores[seed] + scores[20 + seed])
                                        .sum()
                                / 10,
                        within(1e-12));
        assertThat(save(
                        result.plot("arrived", "scenario"),
                        folder.resolve("c.svg").toString()))
                .content()
                .contains(">ring, random<");
    }

    @Test
    void aFailureBecomesARow() {
        Policy fragile = (start, seed) -> (now, actions) -> {
            if (seed == 1 && now.time() == 4) {
                throw new IllegalStateException("a, \"b\"\nc");
            }
        };
        Study failing = study(COUNTRY)
                .policies(fragile)
                .seeds(3)
                .saveTo(folder.resolve("f.csv").toString());
        for (StudyResult result : List.of(failing.run(), failing.run())) {
            assertThat(result.episodes().stringColumn("error").asList())
                    .containsExactly(
                            "", "The policy failed in step 5: java.lang.IllegalStateException: a, \"b\" c", "");
            assertThat(result.summary("arrived").row(0).getInt("episodes")).isEqualTo(2);
            assertThat(result.episode(1).time()).isEqualTo(4);
            assertThat(result.toString()).contains("1 failed", "custom");
        }
    }

    @Test
    void aLackOfMemoryStopsTheStudyAndIsNoEpisodesResult() {
        Study starved = study(dataset("ring"))
                .policies(perTrain((train, now) -> {
                    throw Memory.exhausted();
                }))
                .seeds(2);
        assertThatThrownBy(starved::run).hasMessageStartingWith("There is not enough memory");
    }

    @Test
    void aFileCutAnywhereIsCompletedToTheSameBytes() throws IOException {
        Path file = folder.resolve("s.csv");
        String rows = Fixtures.content(study.saveTo(file.toString()).run().episodes());
        byte[] whole = Files.readAllBytes(file);
        for (int length : IntStream.concat(
                        IntStream.of(0, 9, whole.length - 1, whole.length), new Random(1).ints(12, 0, whole.length))
                .toArray()) {
            Files.write(file, Arrays.copyOf(whole, length));
            assertThat(Fixtures.content(study.saveTo(file.toString()).run().episodes()))
                    .isEqualTo(rows);
            assertThat(file).hasBinaryContent(whole);
        }
    }

    @Test
    void aFileOfAnotherStudyIsRefusedAndKept() throws IOException {
        String file = folder.resolve("s.csv").toString();
        Study small = study(COUNTRY).policies(forward()).seeds(2).saveTo(file);
        small.run();
        String saved = Files.readString(Path.of(file));
        Map.of(
                        "seeds",
                        small.seeds(3),
                        "policies",
                        small.policies(random()),
                        "settings",
                        small.vary("x", List.of(1), (scenario, x) -> scenario),
                        "scenarios",
                        study(COUNTRY.maxSteps(9)).policies(forward()).seeds(2).saveTo(file))
                .forEach((part, other) ->
                        assertThatThrownBy(other::run).hasMessageContaining("differs in its " + part + "."));
        assertThat(Path.of(file)).hasContent(saved);
        for (String foreign : List.of("my notes", "a,b\n1,2\n")) {
            Files.writeString(Path.of(file), foreign);
            assertThatThrownBy(small::run).hasMessageContaining("not from this study");
            assertThat(Path.of(file)).hasContent(foreign);
        }
    }

    @Test
    void anInterruptKeepsTheFinishedRowsAndTheNextRunGoesOn() {
        Thread caller = Thread.currentThread();
        AtomicInteger started = new AtomicInteger();
        Study interrupted = study(COUNTRY).seeds(60).threads(1).policies((start, seed) -> {
            if (started.incrementAndGet() == 40) {
                caller.interrupt();
            }
            return shortestPath().start(start, seed);
        });
        StudyResult part = interrupted.run();
        assertThat(part.isComplete()).isFalse();
        assertThat(interrupted.finishedSoFar().episodes().rowCount())
                .isEqualTo(part.episodes().rowCount())
                .isBetween(20, 40);
        assertThat(interrupted.run().episodes().intColumn("seed").asList())
                .isEqualTo(IntStream.range(0, 60).boxed().toList());
        assertThat(started.get()).isLessThan(85);
    }

    @Test
    void theBundledTableOfMalfunctionsIsWhatItsStudyGives() throws IOException {
        assertThat(Fixtures.content(
                        loadStudy("datasets/experiments/robustness.json").run().malfunctions()))
                .isEqualTo(Files.readString(Path.of("datasets/malfunctions.csv")));
    }
}
