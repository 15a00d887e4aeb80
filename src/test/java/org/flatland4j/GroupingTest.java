package org.flatland4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.flatland4j.Flatland.atRate;
import static org.flatland4j.Flatland.dataset;
import static org.flatland4j.Flatland.shortestPath;
import static org.flatland4j.Flatland.study;
import static tech.tablesaw.aggregate.AggregateFunctions.count;
import static tech.tablesaw.aggregate.AggregateFunctions.max;
import static tech.tablesaw.aggregate.AggregateFunctions.sum;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.ColumnType;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.numbers.NumberColumnFormatter;

/** Tablesaw cannot group by a decimal column of its own, but must by ours. */
class GroupingTest {
    private static final Scenario DAY = dataset("small-country");

    private static StudyResult byRate() {
        return study(DAY)
                .vary("rate", List.of(0.0001, 1 / 30.0), (day, rate) -> day.malfunctions(atRate(rate)))
                .policies(shortestPath())
                .seeds(2)
                .run();
    }

    private static Map<Double, Double> summed(Table table, String key, String value) {
        Map<Double, Double> sums = new TreeMap<>();
        for (Row row : table) {
            sums.merge(row.getNumber(key), row.getNumber(value), Double::sum);
        }
        return sums;
    }

    @Test
    void groupsHaveTheSumsOfAPlainLoopAlsoAfterSelectingSortingAndJoining() {
        Table trains = DAY.run(shortestPath()).trains();
        for (Table table : List.of(
                trains,
                trains.where(trains.intColumn("train").isGreaterThan(2)),
                trains.sortDescendingOn("reward").first(7),
                trains.selectColumns("topSpeed", "reward").copy().append(trains.selectColumns("topSpeed", "reward")),
                trains.joinOn("train").inner(trains.selectColumns("train")))) {
            Map<Double, Double> expected = summed(table, "topSpeed", "reward");
            assertThat(expected).hasSizeGreaterThan(1);
            Table groups = table.summarize("reward", sum, max).by("topSpeed");
            assertThat(groups.rowCount()).isEqualTo(expected.size());
            assertThat(summed(groups, "topSpeed", "Sum [reward]")).isEqualTo(expected);
            assertThat(table.splitOn("topSpeed").size()).isEqualTo(expected.size());
            assertThat(table.countBy("topSpeed").rowCount()).isEqualTo(expected.size());
        }
    }

    @Test
    void aStudysOwnSettingComesBackExactlyInAnyLanguage() {
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.GERMANY);
        try {
            Table groups = byRate().trains().summarize("train", count).by("rate", "policy");
            assertThat(groups.doubleColumn("rate").asDoubleArray()).containsExactly(0.0001, 1 / 30.0);
        } finally {
            Locale.setDefault(before);
        }
    }

    @Test
    void everyDecimalColumnOfEveryFrameCanBeGroupedBy() {
        Episode episode = DAY.malfunctions(atRate(0.01)).run(shortestPath());
        StudyResult result = byRate();
        List<Table> frames = Stream.of(
                        episode.steps(),
                        episode.trains(),
                        episode.summary(),
                        episode.cells(),
                        DAY.timetable(),
                        result.episodes(),
                        result.malfunctions(),
                        result.delays(),
                        result.summary("score"))
                .toList();
        int columns = 0;
        for (Table frame : frames) {
            for (var column : frame.columnsOfType(ColumnType.DOUBLE)) {
                double[] values = Arrays.stream(((DoubleColumn) column).asDoubleArray())
                        .map(value -> value + 0.0)
                        .distinct()
                        .toArray();
                assertThat(frame.summarize(frame.column(0), count)
                                .by(column.name())
                                .rowCount())
                        .as(frame.name() + ", " + column.name())
                        .isEqualTo(values.length);
                columns++;
            }
        }
        assertThat(columns).isGreaterThan(15);
    }

    @Test
    void aPrintFormatThatWouldChangeAGroupsValueIsRefused() {
        Table episodes = byRate().episodes();
        episodes.doubleColumn("rate").setPrintFormatter(NumberColumnFormatter.fixedWithGrouping(2));
        assertThatThrownBy(() -> episodes.countBy("rate")).hasMessageContaining("Group first");
    }
}
