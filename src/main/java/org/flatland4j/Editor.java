package org.flatland4j;

import java.util.Optional;
import org.flatland4j.base.internal.Facade;
import org.flatland4j.base.internal.Facades;
import org.flatland4j.notebook.internal.Notebook;
import org.flatland4j.notebook.internal.editor.EditorWidget;
import org.flatland4j.notebook.internal.widget.Widget;
import org.flatland4j.render.Displayable;
import org.flatland4j.render.Picture;

/**
 * A scenario that you change with the mouse: track, stations, bridges and trains. It comes from {@link Scenario#edit}, and is live as a
 * cell's last expression. Where there is no kernel it shows as a map, with the code that builds it.
 *
 * <pre>{@code
 * var editor = grid(8, 20).edit();
 * editor
 * }</pre>
 *
 * @since 1.1
 */
public final class Editor extends Facade<Widget> implements Displayable {
    private final EditorWidget widget;

    Editor(Scenario scenario) {
        widget = new EditorWidget(Facades.behind(scenario), Notebook.variableHolding(scenario));
        Notebook.explainWithoutKernel(
                "An editor", "Here, change a scenario with track(...), station(...) and spawn(...).");
    }

    /** The scenario as it is drawn now. It does not follow later edits. */
    public Scenario scenario() {
        return new Scenario(widget.spec());
    }

    /**
     * The code that builds the scenario as it is drawn now, in a variable called {@code drawn}, so that a notebook repeats without the
     * clicks. It begins with the empty grid, the dataset or the variable that the editor began with, and otherwise with {@code scenario}.
     */
    public String code() {
        return widget.code();
    }

    /** Takes the editor off the page, leaves a still picture in its place, and frees what it kept for undoing. The scenario and the code stay. */
    public void close() {
        Notebook.close(widget);
    }

    @Override
    protected Widget inside() {
        return widget;
    }

    /** The map and the code, without controls. */
    @Override
    public String html() {
        return widget.still().html();
    }

    /** The map as it is drawn now, as a picture. */
    @Override
    public Optional<Picture> stillPicture() {
        return widget.still().stillPicture();
    }

    /** The scenario in one line, and the number of edits. */
    @Override
    public String toString() {
        return widget.still().toString();
    }
}
