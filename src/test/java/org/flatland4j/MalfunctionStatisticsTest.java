package org.flatland4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.flatland4j.Flatland.avoidDeadlocks;
import static org.flatland4j.Flatland.byRule;
import static org.flatland4j.Flatland.challenge;
import static org.flatland4j.Flatland.every;
import static org.flatland4j.Flatland.forward;
import static org.flatland4j.Flatland.noMalfunctions;
import static org.flatland4j.Flatland.save;
import static org.flatland4j.Flatland.train;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.apache.commons.math3.distribution.UniformIntegerDistribution;
import org.assertj.core.data.Offset;
import org.flatland4j.scenario.Malfunctions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

class MalfunctionStatisticsTest {
    private static final int SAMPLES = Fixtures.FULL ? 4000 : 400;

    /** Trains arrive all through the episode and some never do, so that many spells are cut off. */
    private static final Scenario BUSY = challenge(4).generate();

    static List<Malfunctions> models() {
        return List.of(
                every(150).lasting(2, 12),
                every(60)
                        .lasting(new LogNormalDistribution(1.5, 0.6))
                        .affecting(0.5)
                        .trainEvery(0, 10)
                        .plus(1, 5, 30),
                every(3).lasting(0, 3).onlyAtStations());
    }

    private static Stream<MalfunctionStatistics> samples(Malfunctions model, int count) {
        return IntStream.range(0, count).parallel().mapToObj(seed -> BUSY.malfunctions(model)
                .seed(seed)
                .run(avoidDeadlocks())
                .malfunctionStatistics());
    }

    @ParameterizedTest
    @MethodSource("models")
    void intervalsCoverTheTruthAndTestsRejectItAsOftenAsTheySay(Malfunctions model) {
        List<Table> tables =
                samples(model, SAMPLES).map(MalfunctionStatistics::table).toList();
        Offset<Double> chance = within(3.5 * Math.sqrt(0.05 * 0.95 / SAMPLES) + 0.005);
        for (int measure = 0; measure < 4; measure++) {
            int number = measure;
            List<Row> rows = tables.stream().map(table -> table.row(number)).toList();
            assertThat(share(
                            rows,
                            row -> row.getDouble("low") <= row.getDouble("configured")
                                    && row.getDouble("configured") <= row.getDouble("high")))
                    .as("cover of measure %d", measure)
                    .isCloseTo(0.95, chance);
            if (measure < 3) {
                assertThat(share(rows, row -> row.getDouble("pValue") < 0.05))
                        .as("rejections of measure %d", measure)
                        .isCloseTo(0.05, chance);
            }
        }
    }

    private static double share(List<Row> rows, Predicate<Row> condition) {
        return (double) rows.stream().filter(condition).count() / rows.size();
    }

    @Test
    void aWrongModelIsRejectedByTheTestThatConcernsIt() {
        MalfunctionStatistics statistics =
                BUSY.malfunctions(every(150).lasting(2, 12)).malfunctionStatistics(avoidDeadlocks(), 40);
        assertThat(rejected(statistics)).isEmpty();
        assertThat(rejected(statistics.against(every(170).lasting(2, 12)))).containsExactly("rate", "timeBetween");
        assertThat(rejected(statistics.against(every(150).lasting(new UniformIntegerDistribution(2, 12)))))
                .containsExactly("duration");
        assertThat(rejected(statistics.against(every(150).lasting(new BinomialDistribution(16, 0.5)))))
                .containsExactly("duration");
        MalfunctionStatistics regular = BUSY.malfunctions(
                        byRule((train, step, position, dice) -> (step + train.number()) % 50 == 0 ? 1 : 0))
                .malfunctionStatistics(avoidDeadlocks(), 1);
        assertThat(rejected(regular.against(every(50).lasting(0, 0)))).containsExactly("timeBetween");
    }

    private static List<String> rejected(MalfunctionStatistics statistics) {
        return statistics.table().stream()
                .filter(row -> row.getDouble("pValue") < 0.001)
                .map(row -> row.getString("measure"))
                .toList();
    }

    @Test
    void aSmallCaseIsTheOneOnPaper() {
        // At risk in steps 1 to 4 and 7 to 10, and broken in 4 to 6.
        Episode episode = Fixtures.line(20)
                .spawn(train().from(0, 1).to(0, 18))
                .malfunctions(byRule((train, step, position, dice) -> step == 4 ? 3 : 0))
                .maxSteps(10)
                .run(forward());
        assertThat(episode.malfunctionStatistics()
                        .table()
                        .doubleColumn("observed")
                        .asDoubleArray())
                .containsExactly(new double[] {-Math.log(7 / 8.0), 3, 8, 0.7}, within(1e-12));
        assertThat(episode.malfunctionStatistics()
                        .plotTimeBetween()
                        .getSeries("observed (Kaplan–Meier)")
                        .getYData())
                .startsWith(1, 1, 1, 1, 0.5);
    }

    @Test
    void everyChartCanBeDrawnWithLittleOrNoData(@TempDir Path folder) {
        for (Episode episode : List.of(
                BUSY.start(),
                BUSY.malfunctions(noMalfunctions()).run(forward()),
                BUSY.run(forward()),
                BUSY.malfunctions(byRule((train, step, position, dice) -> 2)).run(forward()))) {
            MalfunctionStatistics statistics = episode.malfunctionStatistics();
            assertThat(statistics.html()).contains("availability");
            assertThat(List.of(
                            statistics.plotRate(),
                            statistics.plotDurations(),
                            statistics.plotTimeBetween(),
                            statistics.plotAvailability(),
                            episode.plotDelays()))
                    .allSatisfy(chart -> assertThat(
                                    save(chart, folder.resolve("c.svg").toString()))
                            .isNotEmptyFile());
        }
    }
}
