package org.flatland4j.analysis.internal.study;

import java.util.function.Consumer;

/** Whatever runs the episodes of a study: threads here, or a cluster. */
public interface Workers {
    /** Runs the episodes from a number on, and hands over each one's outcome once, in order, on the caller's thread. */
    void run(int first, Consumer<Outcome> receiver);
}
