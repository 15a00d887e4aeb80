package org.flatland4j.notebook.internal.widget;

import java.util.List;
import org.flatland4j.io.internal.codec.Value;
import org.flatland4j.render.Displayable;

/** The Java side of something that the user works in a notebook's page. The page asks, and the widget answers. */
public interface Widget {
    /** The front end's module that draws it, such as "live/desk.js". */
    String module();

    /** The style sheets that the module needs. */
    List<String> styleSheets();

    /**
     * Carries out a request from the page, and gives the records that go back as JSON. A request is input like any other: one that
     * is wrong changes nothing, and throws.
     */
    Object answer(Value request);

    /** A number that changes whenever what it shows does. */
    long revision();

    /** Its present state, as it shows where there is no kernel. */
    Displayable still();

    /** Lets go of what only serves the page, once no page shows it. It must still work afterwards. */
    void release();
}
