package org.flatland4j.notebook.internal;

import java.util.Optional;
import java.util.function.Consumer;
import org.flatland4j.base.internal.Text;
import org.flatland4j.render.Displayable;
import org.jspecify.annotations.Nullable;

/** One piece of output that is replaced in place: a display in a notebook, or a line of standard error. */
final class Slot implements Consumer<Displayable> {
    private static final int LINE = 79;

    private final Optional<Kernel> kernel;
    private @Nullable String id;

    Slot(Optional<Kernel> kernel) {
        this.kernel = kernel;
    }

    @Override
    public void accept(Displayable content) {
        if (kernel.isEmpty()) {
            String line = Text.shorten(content.toString().lines().findFirst().orElse(""), LINE);
            // The cursor goes back to the start, so that a warning overwrites the line and does not continue it.
            System.err.print(line + " ".repeat(Math.max(0, LINE - line.length())) + "\r");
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

    /** Ends the line in a terminal, so that the last content stays. */
    void keep() {
        if (kernel.isEmpty()) {
            System.err.println();
        }
    }
}
