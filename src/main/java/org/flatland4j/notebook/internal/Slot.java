package org.flatland4j.notebook.internal;

import java.io.Console;
import java.util.Optional;
import java.util.function.Consumer;
import org.flatland4j.base.internal.Text;
import org.flatland4j.render.Displayable;
import org.jspecify.annotations.Nullable;

/** One piece of output that is replaced in place: a display in a notebook, or a line of standard error. */
final class Slot implements Consumer<Displayable> {
    private static final int LINE = 79;
    private static final long NANOS_BETWEEN_LOG_LINES = 5_000_000_000L;

    private final Optional<Kernel> kernel;
    private @Nullable String id;
    private String unlogged = "";
    private long nextLogLine = System.nanoTime();

    Slot(Optional<Kernel> kernel) {
        this.kernel = kernel;
    }

    @Override
    public void accept(Displayable content) {
        if (kernel.isEmpty()) {
            String line = Text.shorten(content.toString().lines().findFirst().orElse(""), LINE);
            if (isTerminal()) {
                // The cursor goes back to the start, so that a warning overwrites the line and does not continue it.
                System.err.print(line + " ".repeat(Math.max(0, LINE - line.length())) + "\r");
            } else {
                unlogged = line;
                if (System.nanoTime() - nextLogLine >= 0) {
                    log();
                }
            }
            return;
        }
        // A thread that is marked as interrupted cannot send to the notebook.
        boolean interrupted = Thread.interrupted();
        if (id == null) {
            id = kernel.get().display(content);
        } else {
            kernel.get().update(id, content);
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /** In a log nothing can be overwritten, so it gets a line only now and then. */
    private void log() {
        if (!unlogged.isEmpty()) {
            System.err.println(unlogged);
        }
        unlogged = "";
        nextLogLine = System.nanoTime() + NANOS_BETWEEN_LOG_LINES;
    }

    /** Makes the last content stay on standard error. */
    void keep() {
        if (kernel.isEmpty() && isTerminal()) {
            System.err.println();
        }
        log();
    }

    /** Java 22 to 24 give a console even when the output goes to a file, and have a method that tells. */
    @SuppressWarnings("SystemConsoleNull")
    private static boolean isTerminal() {
        Console console = System.console();
        try {
            return console != null
                    && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException beforeJava22) {
            return true;
        }
    }
}
