package org.flatland4j.render;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Stream;
import org.flatland4j.analysis.internal.frames.Columns;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Internal;
import org.flatland4j.base.internal.Text;
import org.flatland4j.render.internal.plot.CategoryPlots;
import org.flatland4j.render.internal.plot.NumberPlots;
import org.flatland4j.render.internal.plot.PlotOptions;
import org.flatland4j.render.internal.plot.PlotSource;
import org.flatland4j.render.internal.plot.SmallMultiples;
import org.flatland4j.render.internal.svg.Drawing;
import org.knowm.xchart.CategoryChart;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.internal.chartpart.AxesChart;
import tech.tablesaw.api.Table;

/**
 * Makes an XChart chart from any table in one line. The chart can be restyled as usual and saved with
 * {@code save(chart, file)}. A note below it says what was left out or aggregated. A plot is immutable: each option
 * gives a new one.
 *
 * <pre>{@code
 * var trains = dataset("single-track").breakDown("Up 1", 11, 30).run(planner()).trains();
 * plot(trains).by("topSpeed").title("Lateness").xLabel("steps late").histogram("stepsLate")
 * }</pre>
 */
public final class Plot {
    private final PlotSource source;

    private Plot(PlotSource source) {
        this.source = source;
    }

    /** The charts of a table. The DSL has it as {@code plot(table)}. */
    @Internal
    public static Plot of(Table table) {
        return new Plot(PlotSource.of(table));
    }

    /**
     * With a series, or a box, for each value of this column. Up to 100 lines are drawn, with their names on them if
     * there are more than 8.
     *
     * @throws FlatlandException if the table has no such column
     */
    public Plot by(String column) {
        return new Plot(source.groupedBy(column));
    }

    /** With this title. */
    public Plot title(String title) {
        return with(source.options().withTitle(title));
    }

    /**
     * With this label on the horizontal axis, in place of the column's name.
     *
     * @since 1.1
     */
    public Plot xLabel(String label) {
        return with(source.options().withLabels(label, source.options().yLabel()));
    }

    /**
     * With this label on the vertical axis, in place of the column's name.
     *
     * @since 1.1
     */
    public Plot yLabel(String label) {
        return with(source.options().withLabels(source.options().xLabel(), label));
    }

    /**
     * With a logarithmic horizontal axis. Values at or below 0 are left out and counted in the note, and a histogram's
     * bins grow by a factor.
     *
     * @since 1.1
     */
    public Plot logX() {
        return with(source.options().withLogarithms(true, source.options().logY()));
    }

    /**
     * With a logarithmic vertical axis. Values at or below 0 are left out, and the note says so.
     *
     * @since 1.1
     */
    public Plot logY() {
        return with(source.options().withLogarithms(source.options().logX(), true));
    }

    private Plot with(PlotOptions options) {
        return new Plot(source.with(options));
    }

    /**
     * Small multiples: a panel for each value of a column, up to 48, all on the same scales. The function makes the
     * chart of one panel.
     *
     * <pre>{@code
     * var steps = dataset("single-track").run(planner()).steps();
     * plot(steps).facet("name", panel -> panel.line("step", "col"))
     * }</pre>
     *
     * @throws FlatlandException if the table has no such column
     * @since 1.1
     */
    public Picture facet(String column, Function<Plot, AxesChart<?, ?>> chart) {
        Drawing panels = new SmallMultiples(
                source, Columns.named(source.table(), column).name(), panel -> chart.apply(new Plot(panel)));
        return new Picture(() -> panels);
    }

    /**
     * A histogram of the numbers in a column.
     *
     * @throws FlatlandException if a column is missing or has the wrong type
     */
    public XYChart histogram(String column) {
        return NumberPlots.histogram(source, column, OptionalInt.empty());
    }

    /**
     * A histogram of the numbers in a column, with about so many bins. Their width is a round number.
     *
     * @throws FlatlandException if a column is missing or has the wrong type, or if the number of bins is less than 1
     *     or too large
     */
    public XYChart histogram(String column, int bins) {
        return NumberPlots.histogram(source, column, OptionalInt.of(bins));
    }

    /**
     * A bar chart of how many rows each category has.
     *
     * @throws FlatlandException if the table has no such column
     */
    public CategoryChart bar(String category) {
        return CategoryPlots.bar(source, category, Optional.empty());
    }

    /**
     * A bar chart of the value of each category, or its mean over several rows.
     *
     * @throws FlatlandException if a column is missing or has the wrong type
     */
    public CategoryChart bar(String category, String value) {
        return CategoryPlots.bar(source, category, Optional.of(value));
    }

    /**
     * A line chart of one or more columns against another. Rows with the same x give their mean, and a missing value
     * gives a gap.
     *
     * @throws FlatlandException if a column is missing or has the wrong type
     */
    public XYChart line(String x, String y, String... moreY) {
        return NumberPlots.line(
                source, x, Stream.concat(Stream.of(y), Arrays.stream(moreY)).toList());
    }

    /**
     * A scatter plot of one column against another, with a dot for each row.
     *
     * @throws FlatlandException if a column is missing or has the wrong type
     */
    public XYChart scatter(String x, String y) {
        return NumberPlots.scatter(source, x, y);
    }

    /**
     * A box plot of the quartiles and outliers of a column.
     *
     * @throws FlatlandException if a column is missing or has the wrong type
     */
    public XYChart box(String column) {
        return CategoryPlots.box(source, column);
    }

    /** What can be drawn, and from which columns. */
    @Override
    public String toString() {
        return "Choose histogram, bar, line, scatter or box. The columns are "
                + Text.list(source.table().columnNames()) + ".";
    }
}
