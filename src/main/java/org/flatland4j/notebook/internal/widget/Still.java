package org.flatland4j.notebook.internal.widget;

import java.util.Optional;
import org.flatland4j.render.Displayable;
import org.flatland4j.render.Picture;
import org.flatland4j.render.internal.svg.Markup;

/** A widget's still picture as an output of its own. A live view hides it, so it shows whenever there is none. */
record Still(Displayable state, String name) implements Displayable {
    /** Beside a still picture, JupyterLab's "model not found" for the widget below it says nothing new. */
    private static final String STYLE = "<style>.jp-OutputArea-child:has(.flatland-still)+.jp-OutputArea-child"
            + " .jupyter-widgets:not(:has(*)){display:none}</style>";

    static Still of(Widget widget, String name) {
        return new Still(widget.still(), name);
    }

    @Override
    public String html() {
        return "<div class=\"flatland-still " + name + "\">" + STYLE + state.html()
                + Markup.note(
                        "This is a still picture of a widget that is stale or has no kernel. Run its cell in JupyterLab to work it."
                                + " If it stays still, run \"pip install anywidget\" in Jupyter's environment and reload the page.")
                + "</div>";
    }

    @Override
    public Optional<Picture> stillPicture() {
        return state.stillPicture();
    }

    @Override
    public String toString() {
        return state.toString();
    }
}
