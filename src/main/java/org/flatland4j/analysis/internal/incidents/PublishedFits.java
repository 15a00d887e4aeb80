package org.flatland4j.analysis.internal.incidents;

import java.util.ArrayList;
import java.util.List;
import org.flatland4j.analysis.internal.frames.Frame;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.io.internal.Datasets;
import org.flatland4j.io.internal.csv.TextTable;
import tech.tablesaw.api.Table;

/** The bundled fits to the durations of Dutch disruptions, by cause. */
public final class PublishedFits {
    private record Row(String cause, int incidents, Curve curve) {}

    private PublishedFits() {}

    private static List<Row> rows() {
        List<Row> rows = new ArrayList<>();
        TextTable.parse(
                Datasets.text("dutch-repair-times.csv"),
                List.of("cause", "incidents", "distribution", "shape", "scale"),
                row -> rows.add(new Row(
                        row.text("cause"),
                        row.integer("incidents"),
                        new Curve(
                                Family.named(row.text("distribution")),
                                Double.parseDouble(row.text("shape")),
                                Double.parseDouble(row.text("scale"))))));
        return rows;
    }

    /** The distribution of a cause. */
    public static Curve of(String cause) {
        List<Row> rows = rows();
        return rows.stream()
                .filter(row -> row.cause.equalsIgnoreCase(cause))
                .findAny()
                .orElseThrow(() -> new FlatlandException(
                        "There are no repair times for " + Text.quote(cause) + ".",
                        Text.suggest(cause, rows.stream().map(Row::cause).toList())))
                .curve;
    }

    /** A row for each cause. */
    public static Table table() {
        return Frame.of("Disruptions of 2023, fitted to data of Rijden de Treinen", rows())
                .texts("cause", Row::cause)
                .ints("incidents", Row::incidents)
                .texts("distribution", row -> Text.words(row.curve.family()))
                .doubles("shape", row -> row.curve.shape())
                .doubles("scale", row -> row.curve.scale())
                .doubles("median", row -> row.curve.quantile(0.5))
                .doubles("percentile99", row -> row.curve.quantile(0.99))
                .table();
    }
}
