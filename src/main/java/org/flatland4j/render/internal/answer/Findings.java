package org.flatland4j.render.internal.answer;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.flatland4j.analysis.internal.answers.BadDays;
import org.flatland4j.analysis.internal.answers.DelayShares;
import org.flatland4j.analysis.internal.answers.PunctualityFigures;
import org.flatland4j.analysis.internal.answers.WaitingPlaces;
import org.flatland4j.analysis.internal.frames.ClockColumns;
import org.flatland4j.analysis.internal.study.Differences;
import org.flatland4j.render.Displayable;
import org.flatland4j.render.Picture;
import org.flatland4j.render.internal.svg.Markup;
import org.flatland4j.render.internal.web.TableView;
import org.flatland4j.render.internal.xchart.ChartDrawing;
import org.knowm.xchart.XYChart;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** An answer as it is shown: sentences, pictures and a table. */
public record Findings(List<String> sentences, List<Picture> pictures, Table table) implements Displayable {
    /** The picture of a chart. */
    public static Picture picture(Supplier<XYChart> chart) {
        return new Picture(() -> new ChartDrawing(chart.get()));
    }

    /** Those of punctuality. */
    public static Findings of(PunctualityFigures figures) {
        return new Findings(
                figures.sentences(), List.of(picture(() -> DayCharts.punctuality(figures))), figures.table());
    }

    /** Those of the causes of delay. */
    public static Findings of(DelayShares shares) {
        return new Findings(shares.sentences(), List.of(picture(() -> DayCharts.causes(shares))), shares.table());
    }

    /** Those of bottlenecks, with the worst places of each group. */
    public static Findings of(WaitingPlaces places) {
        return new Findings(
                places.sentences(),
                List.of(DayCharts.bottlenecks(places)),
                places.table(places.days.groups().size() > 1 ? 3 : 8));
    }

    /** Those of bad days. */
    public static Findings of(BadDays tails) {
        return new Findings(tails.sentences(), List.of(picture(() -> StudyCharts.tails(tails))), tails.quantiles());
    }

    /** Those of differences. */
    public static Findings of(Differences differences) {
        return new Findings(
                differences.sentences(),
                List.of(picture(() -> StudyCharts.differences(differences))),
                differences.table());
    }

    /** A table for reading: rounded, in clock times and minutes where it has them, and without columns that are empty or name the only scenario or policy. */
    public static TableView brief(Table table) {
        Table shown = Table.create(table.name());
        for (Column<?> column : table.columns()) {

            boolean isSameKey = List.of("scenario", "policy").contains(column.name()) && column.countUnique() == 1;
            if (!isSameKey
                    && (column.isEmpty() || column.countMissing() < column.size())
                    && !ClockColumns.isConverted(table, column.name())) {
                shown.addColumns(
                        column instanceof DoubleColumn numbers
                                ? DoubleColumn.create(
                                        column.name(),
                                        Arrays.stream(numbers.asDoubleArray())
                                                .map(Findings::rounded)
                                                .toArray())
                                : column.copy());
            }
        }
        return new TableView(shown);
    }

    private static double rounded(double value) {
        return Double.isFinite(value) && value != Math.rint(value)
                ? BigDecimal.valueOf(value).round(new MathContext(4)).doubleValue()
                : value;
    }

    @Override
    public String html() {
        return Markup.paragraph(String.join(" ", sentences))
                + pictures.stream().map(Picture::html).collect(Collectors.joining())
                + brief(table).html();
    }

    @Override
    public Optional<Picture> stillPicture() {
        return pictures.stream().findFirst();
    }

    @Override
    public String toString() {
        return String.join("\n", sentences) + "\n" + brief(table);
    }
}
