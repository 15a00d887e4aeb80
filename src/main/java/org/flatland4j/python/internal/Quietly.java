package org.flatland4j.python.internal;

import java.util.Collection;
import java.util.function.Supplier;
import org.flatland4j.Episode;
import org.flatland4j.notebook.internal.Notebook;
import org.flatland4j.notebook.internal.widget.Audience;

/** Keeps the DSL's warnings off the console, so that Python can show them as its own. */
public final class Quietly {
    private Quietly() {}

    static <T> T get(Supplier<T> work) {
        return new Audience(Notebook.progressSlot()).watch(work);
    }

    /** An episode's score. Any doubts about it are added to some warnings. */
    public static double score(Episode episode, Collection<String> warnings) {
        Audience audience = new Audience(Notebook.progressSlot());
        double score = audience.watch(episode::score);
        warnings.addAll(audience.warnings());
        return score;
    }
}
