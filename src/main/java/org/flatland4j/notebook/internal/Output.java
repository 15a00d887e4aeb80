package org.flatland4j.notebook.internal;

import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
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
import org.flatland4j.render.internal.diagram.TreeDiagram;
import org.flatland4j.render.internal.image.Pixels;
import org.flatland4j.render.internal.layer.SignalLayer;
import org.flatland4j.render.internal.map.ViewDrawing;
import org.flatland4j.render.internal.svg.Markup;
import org.flatland4j.render.internal.web.TableView;
import org.flatland4j.render.internal.xchart.ChartDrawing;
import org.flatland4j.signalling.Layout;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.internal.chartpart.Chart;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** What a kernel sends for one value: HTML, and for front ends and exports without it a picture or plain text. */
public record Output(String html, String text, Optional<Picture> stillPicture) implements Displayable {
    /** One without a picture. */
    Output(String html, String text) {
        this(html, text, Optional.empty());
    }

    private static final int MAX_TEXT = 20_000;

    /** The types that {@link #of} can show. */
    static final List<Class<?>> TYPES = List.of(
            Displayable.class, Table.class, Column.class, Chart.class, Tree.class, GridView.class, Layout.class);

    /** Never throws: an {@code Error} that leaves a renderer hangs both kernels for good. */
    static Output of(Object value) {
        try {
            Displayable view = view(value);
            return new Output(view.html(), view.toString(), view.stillPicture());
        } catch (Throwable failure) {
            String why = "Cannot show this " + value.getClass().getSimpleName() + ": " + reasons(failure);
            return new Output(Markup.warnings(List.of(why)), why);
        }
    }

    /** Any value as a cell would show it, or as its text if it is of no type that we draw. */
    public static Output ofAny(@Nullable Object value) {
        if (value != null && isDrawn(value)) {
            return of(value);
        }
        return text(value instanceof Object[] items ? Arrays.deepToString(items) : String.valueOf(value));
    }

    /** Plain text, of which only the beginning shows if it is very long. */
    public static Output text(String text) {
        return whole(Text.shorten(text, MAX_TEXT));
    }

    /** Plain text of any length. */
    public static Output whole(String text) {
        String lines = text.lines().map(Markup::escape).collect(Collectors.joining("\n"));
        return new Output("<pre class=\"" + Markup.NO_MATH + "\" style=\"margin:0\">" + lines + "</pre>", text);
    }

    /** Whether a value is of a type that shows as more than its text. */
    public static boolean isDrawn(@Nullable Object value) {
        return TYPES.stream().anyMatch(type -> type.isInstance(value));
    }

    /** The still picture of any value that has one. */
    public static Optional<Picture> pictureOf(Object value) {
        return isDrawn(value) ? view(value).stillPicture() : Optional.empty();
    }

    /** The picture as a small PNG in Base64. Without a font there is none, but the HTML may still show. */
    Optional<String> png() {
        try {
            return stillPicture.map(picture -> Base64.getEncoder().encodeToString(Pixels.smallPng(picture.drawing())));
        } catch (RuntimeException | LinkageError | VirtualMachineError failure) {
            return Optional.empty();
        }
    }

    /** Advice on how to write something. */
    static Output hint(String advice) {
        return new Output(Markup.remarks("Hint", List.of(advice)), "Hint: " + advice);
    }

    /** The first few of some warnings. */
    public static Output warnings(List<String> warnings) {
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
            Picture diagram = new Picture(() -> new TreeDiagram(tree));
            return new Output(diagram.html() + table.html(), table.toString(), Optional.of(diagram));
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
