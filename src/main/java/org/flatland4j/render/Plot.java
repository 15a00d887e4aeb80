package org.flatland4j.render;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.flatland4j.analysis.internal.frames.Columns;
import org.flatland4j.base.internal.Internal;
import org.flatland4j.base.internal.Text;
import org.flatland4j.render.internal.plot.CategoryPlots;
import org.flatland4j.render.internal.plot.NumberPlots;
import org.flatland4j.render.internal.plot.PlotSource;
import org.knowm.xchart.CategoryChart;
import org.knowm.xchart.XYChart;
import tech.tablesaw.api.Table;

/**
 * One line from any table to an XChart chart, which can be restyled as usual. Missing values are left out, and a chart's title says so, as it does when it thins dense data or takes rare groups together.
 */
public final class Plot {
    private final PlotSource source;

    private Plot(PlotSource source) {
        this.source = source;
    }

    /** The charts of a table. The DSL has it as {@code plot(table)}. */
    @Internal
    public static Plot of(Table table) {
        return new Plot(new PlotSource(table, Optional.empty(), Optional.empty()));
    }

    /** With a series, or a box, for each value of this column. */
    public Plot by(String column) {
        return new Plot(new PlotSource(
                source.table(),
                Optional.of(Columns.named(source.table(), column).name()),
                source.title()));
    }

    /** With this title. */
    public Plot title(String title) {
        return new Plot(new PlotSource(source.table(), source.by(), Optional.of(title)));
    }

    /** How the numbers in a column are distributed. */
    public XYChart histogram(String column) {
        return NumberPlots.histogram(source, column, OptionalInt.empty());
    }

    /** The same with about so many bins. Their width is a round number. */
    public XYChart histogram(String column, int bins) {
        return NumberPlots.histogram(source, column, OptionalInt.of(bins));
    }

    /** How many rows each category has. */
    public CategoryChart bar(String category) {
        return CategoryPlots.bar(source, category, Optional.empty());
    }

    /** The value of each category, or its mean over several rows. */
    public CategoryChart bar(String category, String value) {
        return CategoryPlots.bar(source, category, Optional.of(value));
    }

    /** One or more columns against another. Rows with the same x give their mean, and a missing value gives a gap. */
    public XYChart line(String x, String y, String... moreY) {
        return NumberPlots.line(
                source, x, Stream.concat(Stream.of(y), Arrays.stream(moreY)).toList());
    }

    /** A dot for each row. */
    public XYChart scatter(String x, String y) {
        return NumberPlots.scatter(source, x, y);
    }

    /** The quartiles and outliers of a column. */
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
