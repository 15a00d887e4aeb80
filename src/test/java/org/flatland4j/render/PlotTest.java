package org.flatland4j.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.flatland4j.Flatland.plot;
import static org.flatland4j.Flatland.save;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.flatland4j.render.internal.xchart.Captions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.knowm.xchart.CategoryChart;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.internal.chartpart.AxesChart;
import org.knowm.xchart.internal.chartpart.Chart;
import tech.tablesaw.api.DateColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class PlotTest {
    private static final double NONE = Double.NaN;
    private static final Table SMALL = Table.create(
            "t",
            StringColumn.create("kind", "a", "a", "a", "b", "b", ""),
            DoubleColumn.create("x", 1, 1, 2, 2, 3, 3),
            DoubleColumn.create("y", 2, 4, 6, NONE, 10, 1));

    @TempDir
    Path folder;

    private static List<Function<Plot, Chart<?, ?>>> kinds() {
        return List.of(
                plot -> plot.histogram("y"),
                plot -> plot.bar("kind"),
                plot -> plot.bar("kind", "y"),
                plot -> plot.line("x", "y"),
                plot -> plot.scatter("x", "y"),
                plot -> plot.box("y"));
    }

    private String svg(Chart<?, ?> chart) throws IOException {
        return Files.readString(save(chart, folder.resolve("chart.svg").toString()));
    }

    private static double[] finite(double[] values) {
        return Arrays.stream(values).filter(Double::isFinite).toArray();
    }

    private static Table many(int rows, int kinds) {
        Random dice = new Random(1);
        return Table.create(
                "t",
                StringColumn.create("kind", IntStream.range(0, rows).mapToObj(row -> "kind " + row % kinds)),
                DoubleColumn.create("x", dice.doubles(rows)),
                DoubleColumn.create(
                        "y", DoubleStream.generate(dice::nextGaussian).limit(rows)));
    }

    @Test
    void barsAreCountsOrMeansAndSayWhatIsMissing() {
        assertThat(plot(SMALL).bar("kind").getSeries("rows").getYData()).containsExactly(3, 2, 1);
        CategoryChart means = plot(SMALL).bar("kind", "y");
        assertThat(means.getSeries("y").getYData()).containsExactly(4, 10, 1);
        assertThat(means.getTitle()).isEqualTo("mean y per kind");
        assertThat(Captions.of(means).note()).isEqualTo("Left out: 1 row with a missing value.");
    }

    @Test
    void aLineJoinsTheMeansOfEachGroup() {
        XYChart chart = plot(SMALL).by("kind").line("x", "y");
        assertThat(finite(chart.getSeries("a").getYData())).containsExactly(3, 6);
        assertThat(finite(chart.getSeries("(missing)").getYData())).containsExactly(1);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7, 1000})
    void theAreaOfAHistogramIsItsRows(int rows) {
        XYSeries bars = plot(many(rows, 1)).histogram("y").getSeries("y");
        double[] xs = finite(bars.getXData());
        double[] ys = finite(bars.getYData());
        double area = IntStream.range(1, xs.length)
                .mapToDouble(i -> (xs[i] - xs[i - 1]) * ys[i])
                .sum();
        assertThat(area / (xs[2] - xs[1])).isCloseTo(rows, within(1e-6));
    }

    @Test
    void aBoxHasTheQuartilesAndLeavesOutliersBeyondItsWhiskers() {
        XYChart chart = plot(Table.create("t", IntColumn.create("v", 1, 2, 3, 4, 5, 6, 7, 8, 100)))
                .box("v");
        assertThat(finite(chart.getSeries("v").getXData())).containsOnly(3, 7);
        assertThat(finite(chart.getSeries("median").getXData())).containsOnly(5);
        assertThat(chart.getSeries("whiskers").getXMax()).isEqualTo(8);
        assertThat(finite(chart.getSeries("outliers").getXData())).containsExactly(100);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 9, 16})
    void everyBoxAndBarHasItsNameAsText(int kinds) throws IOException {
        for (Chart<?, ?> chart : List.of(
                plot(many(64, kinds)).by("kind").box("y"), plot(many(64, kinds)).bar("kind"))) {
            assertThat(svg(chart))
                    .contains(IntStream.range(0, kinds)
                            .mapToObj(kind -> ">kind " + kind + "</text>")
                            .toList());
        }
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void emptyAndHugeTablesGiveSmallCharts(Function<Plot, Chart<?, ?>> kind) throws IOException {
        assertThat(svg(kind.apply(plot(SMALL.emptyCopy())))).contains("no data");
        assertThat(svg(kind.apply(plot(SMALL.emptyCopy()).by("kind")))).contains("no data");
        assertThat(svg(kind.apply(plot(SMALL.rows(3))))).contains("</text>");
        assertThat(svg(kind.apply(plot(many(50_000, 200))))).hasSizeLessThan(150_000);
        assertThat(svg(kind.apply(plot(many(50_000, 200)).by("kind"))))
                .hasSizeLessThan(150_000)
                .contains(" of 200");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-300, 1e-16, 1e-9, 1e30, 1e300})
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void noRangeOfValuesHangsTheAxes(double span) throws IOException {
        for (double base : new double[] {0, 0.3, 1e9}) {
            Table table = Table.create(
                    "t",
                    StringColumn.create("kind", "a".repeat(90), "a".repeat(91)),
                    DoubleColumn.create("x", base, base + span),
                    DoubleColumn.create("y", base + span, base));
            for (var kind : kinds()) {
                assertThat(svg(kind.apply(plot(table).by("kind")))).endsWith("</svg>");
            }
        }
    }

    @Test
    void thinningKeepsAPeak() {
        Table table = many(50_000, 1);
        table.doubleColumn("y").set(12_345, 99);
        assertThat(plot(table).line("x", "y").getSeries("y").getYMax()).isEqualTo(99);
        assertThat(plot(table).scatter("x", "y").getSeries("y").getYMax()).isEqualTo(99);
    }

    @Test
    void datesLabelTheAxis() throws IOException {
        Table table = Table.create(
                "t",
                DateColumn.create("day", LocalDate.of(2024, 3, 1), LocalDate.of(2024, 3, 30)),
                IntColumn.create("y", 1, 2));
        assertThat(svg(plot(table).line("day", "y"))).contains(">2024-03-");
    }

    @Test
    void aWrongColumnIsNamedWithItsFix() {
        assertThatThrownBy(() -> plot(SMALL).by("knd")).hasMessageContainingAll("\"knd\"", "kind");
        assertThatThrownBy(() -> plot(SMALL).histogram("kind"))
                .hasMessageContainingAll("numbers are needed", "bar(\"kind\")");
    }

    @Test
    void fortyGroupsAreFortyLinesWithTheirNames() throws IOException {
        Table table = Table.create(
                "t",
                StringColumn.create("kind", IntStream.range(0, 80).mapToObj(row -> "k" + row / 2)),
                IntColumn.create("x", IntStream.range(0, 80).map(row -> row % 2)),
                IntColumn.create("y", IntStream.range(0, 80).map(row -> row / 2)));
        XYChart chart = plot(table).by("kind").line("x", "y");
        assertThat(chart.getSeriesCollection()).hasSize(40);
        assertThat(finite(chart.getSeries("k39").getYData())).containsExactly(39, 39);
        assertThat(svg(chart))
                .contains(IntStream.range(0, 40)
                        .mapToObj(kind -> ">k" + kind + "<")
                        .toList())
                .doesNotContain("others");
        assertThat(plot(table).by("kind").bar("x", "y").getSeriesCollection())
                .noneMatch(series -> series.getName().contains("others"));
    }

    @Test
    void labelsAndLogarithmsApplyToEveryKindThatHasSuchAnAxis() throws IOException {
        Table table = Table.create(
                "t",
                StringColumn.create("kind", "a", "a", "b", "c"),
                DoubleColumn.create("x", 2, 20, 30, 2000),
                DoubleColumn.create("y", 0, 10, 1000, -1));
        for (var kind : kinds()) {
            assertThat(svg(kind.apply(
                            plot(table).title("Title").xLabel("Across").yLabel("Upwards"))))
                    .contains(">Title<", ">Across<", ">Upwards<");
        }
        XYChart dots = plot(table).logX().logY().scatter("x", "y");
        assertThat(finite(dots.getSeries("y").getYData())).containsExactly(10, 1000);
        assertThat(svg(dots)).contains("2 values of y at or below 0", ">100<", ">1,000<");
        assertThat(finite(plot(table).logY().line("x", "y").getSeries("y").getXData()))
                .contains(20, 30)
                .doesNotContain(2);
        assertThat(svg(plot(table).logY().bar("kind", "y"))).contains("at or below 0");
        XYSeries bins = plot(table).logX().histogram("x", 3).getSeries("x");
        assertThat(Arrays.stream(finite(bins.getXData())).distinct())
                .containsExactly(1.0, 10.0, 100.0, 1000.0, 10_000.0);
        assertThat(bins.getYMax()).isEqualTo(2);
        assertThat(svg(plot(table).logY().histogram("x"))).endsWith("</svg>");
        assertThat(svg(plot(table).logX().box("x"))).contains(">100<");
        assertThatThrownBy(() -> plot(table).logX().box("y")).hasMessageContaining("at or below 0");
        assertThatThrownBy(() -> plot(table).logX().bar("kind")).hasMessageContaining("logY()");
        assertThatThrownBy(() -> plot(table).logY().box("x")).hasMessageContaining("logX()");
    }

    @Test
    void smallMultiplesShareTheirScalesAndColours() {
        List<XYChart> panels = new ArrayList<>();
        String svg = plot(SMALL)
                .by("x")
                .facet("kind", panel -> {
                    panels.add(panel.scatter("x", "y"));
                    return panels.get(panels.size() - 1);
                })
                .svg();
        assertThat(svg)
                .contains(">a<", ">b<", ">(missing)<", ">x:<")
                .containsOnlyOnce(">Left out: 1 row with a missing value.<");
        assertThat(finite(panels.get(0).getSeries("1").getYData())).containsExactly(2, 4);
        assertThat(panels.get(1).getSeries("1")).isNull();
        assertThat(panels.get(1).getSeries("3").getMarkerColor())
                .isEqualTo(panels.get(2).getSeries("3").getMarkerColor())
                .isNotEqualTo(panels.get(0).getSeries("1").getMarkerColor());
        assertThat(panels).hasSize(3).allSatisfy(panel -> assertThat(List.of(
                        panel.getStyler().getYAxisMin(), panel.getStyler().getYAxisMax()))
                .containsExactly(1.0, 10.0));
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void everyKindCanBeAPanelOfAnyTable(Function<Plot, Chart<?, ?>> kind) {
        for (Table table : List.of(SMALL, SMALL.emptyCopy(), SMALL.rows(3), many(500, 60))) {
            assertThat(plot(table)
                            .facet("kind", panel -> (AxesChart<?, ?>) kind.apply(panel))
                            .svg())
                    .contains("for each kind");
        }
    }

    @Test
    void anAxisWritesAllItsNumbersAlikeAndALegendHasATitle() throws IOException {
        Table table = Table.create(
                "t",
                StringColumn.create("kind", "a", "b"),
                DoubleColumn.create("x", 0, 300_000),
                DoubleColumn.create("y", 0, 0.12));
        assertThat(svg(plot(table).by("kind").scatter("x", "y"))).contains(">0.08<", ">0.1<", ">100,000<", ">kind<");
    }

    @Test
    void aLogarithmicAxisHasSomeLabelsAndNotTooMany() throws Exception {
        Table narrow = Table.create("t", IntColumn.create("x", 210, 230, 250, 290));
        assertThat(svg(plot(narrow).logX().scatter("x", "x"))).contains(">200<", ">300<");
        assertThat(plot(narrow).logY().bar("x", "x").getStyler().getYAxisMin()).isEqualTo(10);
        Table wide =
                Table.create("t", StringColumn.create("g", "a", "a", "b", "b"), IntColumn.create("y", 1, 5000, 20, 30));
        assertThat(PictureTest.texts(plot(wide)
                        .logY()
                        .facet("g", panel -> panel.scatter("y", "y"))
                        .svg()))
                .contains("10", "100")
                .doesNotContain("30");
    }

    @Test
    void aBarOfSeveralRowsIsCalledAMean() {
        Table table = Table.create(
                "t",
                StringColumn.create("g", "a", "a", "b", "b"),
                StringColumn.create("h", "u", "u", "v", "v"),
                StringColumn.create("i", "u", "v", "u", "v"),
                IntColumn.create("y", 1, 3, 10, 30));
        assertThat(plot(table).by("h").bar("g", "y").getYAxisTitle()).isEqualTo("mean y");
        assertThat(plot(table).by("i").bar("g", "y").getYAxisTitle()).isEqualTo("y");
    }
}
