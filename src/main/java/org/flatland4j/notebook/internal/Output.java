package org.flatland4j.notebook.internal;

import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.flatland4j.analysis.internal.frames.ObservationFrames;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Memory;
import org.flatland4j.base.internal.Text;
import org.flatland4j.observe.GridView;
import org.flatland4j.observe.Tree;
import org.flatland4j.render.Displayable;
import org.flatland4j.render.Picture;
import org.flatland4j.render.internal.chart.ChartDrawing;
import org.flatland4j.render.internal.diagram.TreeDiagram;
import org.flatland4j.render.internal.layer.SignalLayer;
import org.flatland4j.render.internal.map.ViewDrawing;
import org.flatland4j.render.internal.svg.Images;
import org.flatland4j.render.internal.svg.Markup;
import org.flatland4j.render.internal.svg.TableView;
import org.flatland4j.signalling.Layout;
import org.knowm.xchart.internal.chartpart.Chart;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** What a kernel sends for one value: HTML, and plain text for front ends without it. */
record Output(String html, String text) implements Displayable {
    /** The types that {@link #of} can show. */
    static final List<Class<?>> TYPES = List.of(
            Displayable.class, Table.class, Column.class, Chart.class, Tree.class, GridView.class, Layout.class);

    /** Never throws: an {@code Error} that leaves a renderer hangs both kernels for good. */
    static Output of(Object value) {
        try {
            Displayable view = view(value);
            return new Output(view.html(), view.toString());
        } catch (Throwable failure) {
            String why = "Cannot show this " + value.getClass().getSimpleName() + ": " + reasons(failure);
            return new Output(Markup.warnings(List.of(why)), why);
        }
    }

    /** The first few of some warnings. */
    static Output warnings(List<String> warnings) {
        return new Output(
                Markup.warnings(warnings),
                Text.firstFew(warnings).stream()
                        .map(warning -> "Warning: " + warning)
                        .collect(Collectors.joining("\n")));
    }

    private static Displayable view(Object value) {
        if (value instanceof Table table) {
            return new TableView(table);
        }
        if (value instanceof Tree tree) {
            Displayable table = new TableView(ObservationFrames.of(tree));
            return new Output(Images.html(new TreeDiagram(tree)) + table.html(), table.toString());
        }
        if (value instanceof Layout layout) {
            return SignalLayer.map(layout);
        }
        if (value instanceof GridView view) {
            return new Picture(() -> new ViewDrawing(view));
        }
        if (value instanceof Column<?> column) {
            return TableView.of(column);
        }
        return value instanceof Chart<?, ?> chart ? new Picture(() -> new ChartDrawing(chart)) : (Displayable) value;
    }

    private static String reasons(Throwable failure) {
        if (failure instanceof FlatlandException || failure instanceof OutOfMemoryError) {
            return String.valueOf((failure instanceof OutOfMemoryError ? Memory.exhausted() : failure).getMessage());
        }
        String reasons = Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(4)
                .map(cause -> cause instanceof FlatlandException ? cause.getMessage() : cause.toString())
                .collect(Collectors.joining("; "));
        return Text.shorten(reasons, 1000);
    }

    @Override
    public String toString() {
        return text;
    }
}
