package org.flatland4j.python.internal;

import java.util.function.Supplier;
import org.flatland4j.notebook.internal.Notebook;
import org.flatland4j.notebook.internal.widget.Audience;

/** Keeps the DSL's warnings off the console. Python shows those of the scenario as its own. */
final class Quietly {
    private Quietly() {}

    static <T> T get(Supplier<T> work) {
        return new Audience(Notebook.progressSlot()).watch(work);
    }
}
