package org.flatland4j.notebook.internal.widget;

import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Memory;
import org.flatland4j.base.internal.Text;

/** Words for what went wrong in a widget, which shows them in place. */
public final class Failures {
    private static final int LONGEST = 2000;

    private Failures() {}

    /** The problem and its fix, or for an error that is not ours its type and message. */
    public static String text(Throwable failure) {
        if (failure instanceof ExecutionException && failure.getCause() != null) {
            return text(failure.getCause());
        }
        if (failure instanceof CancellationException || failure instanceof InterruptedException) {
            return "Interrupted.";
        }
        Throwable told = failure instanceof OutOfMemoryError ? Memory.exhausted() : failure;
        return Text.shorten(
                told instanceof FlatlandException known ? known.problem() + " " + known.fix() : told.toString(),
                LONGEST);
    }
}
