package org.flatland4j;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Facade;
import org.flatland4j.notebook.internal.Notebook;
import org.flatland4j.notebook.internal.interact.ControlSpec;
import org.flatland4j.notebook.internal.interact.InteractWidget;
import org.flatland4j.notebook.internal.widget.Widget;
import org.flatland4j.render.Displayable;
import org.flatland4j.render.Picture;
import org.jspecify.annotations.Nullable;

/**
 * Controls with the result of a lambda below them, which is called again whenever one of them moves. It comes from
 * {@link Flatland#interact}, and is live as a cell's last expression. Where there is no kernel it shows its latest
 * result.
 *
 * <pre>{@code
 * var day = dataset("single-track");
 * interact(slider("steps", 1, 60), n -> day.breakDown(0, 11, n).run(planner()).trains())
 * }</pre>
 *
 * @since 1.1
 */
public final class Interaction extends Facade<Widget> implements Displayable {
    /**
     * A lambda for three controls.
     *
     * <pre>{@code
     * interact(slider("rows", 1, 9), slider("columns", 1, 9), checkbox("square"),
     *     (rows, columns, square) -> grid(rows, square ? rows : columns))
     * }</pre>
     */
    public interface OfThree<A, B, C> {
        /** What is to be shown for these values. */
        @Nullable
        Object apply(A first, B second, C third);
    }

    /**
     * A lambda for four controls.
     *
     * <pre>{@code
     * interact(slider("cities", 2, 4), slider("trains", 1, 9), slider("size", 40, 60), button("another"),
     *     (count, trains, size, seed) -> cities(count).trains(trains).size(size, size).seed(seed).generate())
     * }</pre>
     */
    public interface OfFour<A, B, C, D> {
        /** What is to be shown for these values. */
        @Nullable
        Object apply(A first, B second, C third, D fourth);
    }

    private final InteractWidget widget;

    Interaction(List<Control<?>> controls, Function<List<Integer>, ? extends @Nullable Object> lambda) {
        Notebook.explainWithoutKernel(
                "interact(...)", "Here its lambda is called once, and result() gives what it returned.");
        widget = new InteractWidget(
                controls.stream().<ControlSpec<?>>map(control -> control.spec).toList(), lambda);
    }

    /** The present value of each control, by its name. */
    public Map<String, Object> values() {
        return widget.values();
    }

    /**
     * What the lambda returned for the present values. After {@link #close} it is called again for that.
     *
     * @throws FlatlandException if the lambda failed
     */
    public @Nullable Object result() {
        return widget.result();
    }

    /** Takes the controls off the page, leaves a still picture in their place, and frees the result. */
    public void close() {
        Notebook.close(widget);
    }

    @Override
    protected Widget inside() {
        return widget;
    }

    /** The values and the result, without controls. */
    @Override
    public String html() {
        return widget.still().html();
    }

    /** The result's picture, if it has one. */
    @Override
    public Optional<Picture> stillPicture() {
        return widget.still().stillPicture();
    }

    /** The values and the result as text. */
    @Override
    public String toString() {
        return widget.still().toString();
    }
}
