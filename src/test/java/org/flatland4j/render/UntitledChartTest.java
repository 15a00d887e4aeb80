package org.flatland4j.render;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.flatland4j.Flatland;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.knowm.xchart.BoxChart;
import org.knowm.xchart.BoxChartBuilder;
import org.knowm.xchart.CategoryChart;
import org.knowm.xchart.PieChart;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYChartBuilder;
import org.knowm.xchart.internal.chartpart.Chart;

class UntitledChartTest {
    private static final double[] VALUES = {1, 2, 4};

    static Stream<Chart<?, ?>> charts() {
        List<XYChart> lines = List.of(
                new XYChart(300, 200),
                new XYChartBuilder().build(),
                new XYChartBuilder().xAxisTitle("step").build(),
                new XYChartBuilder().yAxisTitle("trains").build(),
                new XYChartBuilder()
                        .title(null)
                        .xAxisTitle(null)
                        .yAxisTitle(null)
                        .build());
        lines.forEach(chart -> chart.addSeries("late", VALUES));
        CategoryChart bars = new CategoryChart(300, 200);
        bars.addSeries("late", VALUES, VALUES);
        BoxChart boxes = new BoxChartBuilder().build();
        boxes.addSeries("late", VALUES);
        PieChart pie = new PieChart(300, 200);
        pie.addSeries("late", 1);
        return Stream.concat(lines.stream(), Stream.of(bars, boxes, pie));
    }

    @ParameterizedTest
    @MethodSource("charts")
    void aChartWithoutTitlesIsSaved(Chart<?, ?> chart, @TempDir Path folder) {
        assertThat(Flatland.save(chart, folder.resolve("chart.svg").toString()))
                .content()
                .contains(">late<")
                .doesNotContain("null");
        assertThat(Flatland.save(chart, folder.resolve("chart.png").toString())).isNotEmptyFile();
    }
}
