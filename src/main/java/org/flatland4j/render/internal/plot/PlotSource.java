package org.flatland4j.render.internal.plot;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.flatland4j.base.internal.Text;
import org.flatland4j.render.internal.chart.ChartStyle;
import org.knowm.xchart.internal.chartpart.AxesChart;
import tech.tablesaw.api.Table;

/** A table to plot, with the column that groups it and a title of the user's own. */
public record PlotSource(Table table, Optional<String> by, Optional<String> title) {
    Groups groups(String nameOfAll, int most) {
        return Groups.of(table, by, nameOfAll, most);
    }

    /** Styles a chart. The title says what was left out or taken together. */
    <C extends AxesChart<?, ?>> C finish(C chart, String subject, String xTitle, String yTitle, String... notes) {
        String note = chart.getSeriesCollection().isEmpty()
                ? "no data"
                : Arrays.stream(notes).filter(text -> !text.isEmpty()).collect(Collectors.joining("; "));
        ChartStyle.apply(
                chart,
                Text.shorten(
                                title.orElse(subject
                                        + by.map(column -> " by " + column).orElse("")),
                                note.isEmpty() ? 100 : 50)
                        + (note.isEmpty() ? "" : " (" + note + ")"),
                xTitle,
                yTitle);
        chart.getStyler()
                .setLegendVisible(!chart.getSeriesCollection().isEmpty()
                        && (by.isPresent() || chart.getSeriesCollection().size() > 1));
        return chart;
    }

    /** A note on the rows that lack a value in one of the columns. */
    static String missing(double[]... columns) {
        long rows = IntStream.range(0, columns[0].length)
                .filter(row -> Arrays.stream(columns).anyMatch(column -> Double.isNaN(column[row])))
                .count();
        return rows == 0 ? "" : Text.grouped(rows) + " missing";
    }

    /** The values in some rows that are not missing. */
    static DoubleStream present(double[] values, int[] rows) {
        return Arrays.stream(rows).mapToDouble(row -> values[row]).filter(value -> !Double.isNaN(value));
    }
}
