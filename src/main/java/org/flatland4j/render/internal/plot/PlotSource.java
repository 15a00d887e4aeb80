package org.flatland4j.render.internal.plot;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.flatland4j.analysis.internal.frames.Columns;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.render.internal.chart.ChartStyle;
import org.flatland4j.render.internal.xchart.Captions;
import org.knowm.xchart.internal.chartpart.AxesChart;
import tech.tablesaw.api.Table;

/** A table to plot, with the column that groups it, the user's options and, for one of several panels, the rows that it shows. */
public record PlotSource(Table table, Optional<String> by, PlotOptions options, Optional<BitSet> panel) {
    /** All rows of a table, with nothing set. */
    public static PlotSource of(Table table) {
        return new PlotSource(table, Optional.empty(), PlotOptions.NONE, Optional.empty());
    }

    /** Grouped by a column. */
    public PlotSource groupedBy(String column) {
        return new PlotSource(table, Optional.of(Columns.named(table, column).name()), options, panel);
    }

    /** With other options. */
    public PlotSource with(PlotOptions changed) {
        return new PlotSource(table, by, changed, panel);
    }

    PlotSource within(int[] rows) {
        return new PlotSource(table, by, options, Optional.of(Groups.asSet(rows)));
    }

    /** The groups are those of the whole table, so that each has the same colour in every panel. */
    Groups groups(String nameOfAll, int most, Groups.Rest rest) {
        Groups all = Groups.of(table, by, nameOfAll, most, rest);
        return panel.map(all::within).orElse(all);
    }

    /** Styles a chart, with a note of these sentences on what was left out or taken together. */
    <C extends AxesChart<?, ?>> C finish(C chart, String subject, String xTitle, String yTitle, String... notes) {
        boolean empty = chart.getSeriesCollection().isEmpty();
        ChartStyle.apply(
                chart,
                options.title().isEmpty()
                        ? subject + by.map(column -> " by " + column).orElse("")
                        : options.title(),
                options.xLabel().isEmpty() ? xTitle : options.xLabel(),
                options.yLabel().isEmpty() ? yTitle : options.yLabel());
        Captions captions = Captions.of(chart)
                .legendTitle(by.orElse(""))
                .note(empty && panel.isEmpty() ? "There is no data to show." : "");
        Arrays.stream(notes).forEach(captions::note);
        chart.getStyler()
                .setXAxisLogarithmic(options.logX() && !empty)
                .setYAxisLogarithmic(options.logY() && !empty)
                .setLegendVisible(
                        !empty && (by.isPresent() || chart.getSeriesCollection().size() > 1));
        return chart;
    }

    /** Refuses a logarithmic axis where a kind of chart has categories. */
    static void requireLinear(boolean logarithmic, String chart, String fix) {
        if (logarithmic) {
            throw new FlatlandException(
                    "That axis of a " + chart + " has categories, so it cannot be logarithmic.", fix);
        }
    }

    /** A note on the rows that lack a value in one of the columns. */
    static String missing(double[]... columns) {
        long rows = IntStream.range(0, columns[0].length)
                .filter(row -> Arrays.stream(columns).anyMatch(column -> Double.isNaN(column[row])))
                .count();
        return rows == 0 ? "" : "Left out: " + Text.count(rows, "row") + " with a missing value.";
    }

    /** The values that an axis can show, with NaN for the others. */
    static double[] showable(double[] values, boolean logarithmic) {
        return logarithmic
                ? Arrays.stream(values)
                        .map(value -> value > 0 ? value : Double.NaN)
                        .toArray()
                : values;
    }

    /** A note on the values that an axis cannot show. */
    static String unshowable(double[] values, boolean logarithmic, String column) {
        long count =
                logarithmic ? Arrays.stream(values).filter(value -> value <= 0).count() : 0;
        return count == 0
                ? ""
                : "Left out of the logarithmic axis: " + Text.count(count, "value") + " of " + column
                        + " at or below 0.";
    }

    /** The values in some rows that are not missing. */
    static DoubleStream present(double[] values, int[] rows) {
        return Arrays.stream(rows).mapToDouble(row -> values[row]).filter(value -> !Double.isNaN(value));
    }
}
