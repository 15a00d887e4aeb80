package org.flatland4j.notebook.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.flatland4j.base.internal.Progress;
import org.flatland4j.render.Displayable;

/** Makes scenarios, episodes, tables, columns and charts show inline. Outside a kernel it falls back on the console. */
public final class Notebook {
    private static final Optional<Kernel> KERNEL = Kernel.running();
    private static final NoticeLimit NOTICES = new NoticeLimit();

    static {
        KERNEL.ifPresent(Kernel::registerRenderers);
        KERNEL.ifPresent(Kernel::watchCode);
    }

    private Notebook() {}

    /** Registers the renderers, and tells whether a kernel is running. The first use of the DSL does this too. */
    public static boolean install() {
        return KERNEL.isPresent();
    }

    /** Shows warnings under the running cell, or on standard error. */
    public static void warn(List<String> warnings) {
        if (warnings.isEmpty()) {
            return;
        }
        Output output = Output.warnings(warnings);
        KERNEL.ifPresentOrElse(kernel -> kernel.display(output), () -> System.err.println(output));
    }

    /** Shows the notices of a run as warnings. In a notebook, one statement shows those of its first few runs only. */
    public static void notices(List<String> notices) {
        warn(NOTICES.pass(KERNEL.isPresent() ? GuardedExecution.SNIPPETS.get() : 0, notices));
    }

    /** A bar that appears once the work has taken a second: in the notebook, or on standard error in a terminal. */
    public static Progress progress(String unit) {
        return new ProgressBar(unit, new Slot(KERNEL), System::nanoTime);
    }

    /** Shows a view in place, and holds each update back to keep to a pace. */
    public static Progress live(Supplier<Displayable> view, double updatesPerSecond) {
        return new LiveView(view, new Slot(KERNEL), updatesPerSecond);
    }
}
