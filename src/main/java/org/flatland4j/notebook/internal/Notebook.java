package org.flatland4j.notebook.internal;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.flatland4j.base.internal.Progress;
import org.flatland4j.notebook.internal.widget.Audience;
import org.flatland4j.notebook.internal.widget.Widget;
import org.flatland4j.render.Displayable;

/** Makes scenarios, episodes, tables, columns and charts show inline. Outside a kernel it falls back on the console. */
public final class Notebook {
    private static final Optional<Kernel> KERNEL = Kernel.running();
    private static final NoticeLimit NOTICES = new NoticeLimit();
    private static final Set<String> EXPLAINED = ConcurrentHashMap.newKeySet();

    static {
        KERNEL.ifPresent(Kernel::registerRenderers);
        KERNEL.ifPresent(Kernel::watchCode);
    }

    private Notebook() {}

    /** Registers the renderers, and tells whether a kernel is running. The first use of the DSL does this too. */
    public static boolean install() {
        return KERNEL.isPresent();
    }

    /** Shows warnings in the widget that is at work, under the running cell, or on standard error. */
    public static void warn(List<String> warnings) {
        if (Audience.current().isPresent()) {
            Audience.current().get().warn(warnings);
        } else if (!warnings.isEmpty()) {
            Output output = Output.warnings(warnings);
            KERNEL.ifPresentOrElse(kernel -> kernel.display(output), () -> System.err.println(output));
        }
    }

    /** Shows the notices of a run as warnings. In a notebook, one statement shows those of its first few runs only. */
    public static void notices(List<String> notices) {
        boolean inCell = KERNEL.isPresent() && Audience.current().isEmpty();
        warn(inCell ? NOTICES.pass(GuardedExecution.SNIPPETS.get(), notices) : notices);
    }

    /** A bar that appears once the work has taken a second: in the widget that is at work, in the notebook, or on standard error in a terminal. */
    public static Progress progress(String unit) {
        return new ProgressBar(unit, progressSlot(), System::nanoTime);
    }

    /** The place in which a progress bar shows now. */
    public static Consumer<Displayable> progressSlot() {
        return Audience.current().map(Audience::progress).orElseGet(() -> new Slot(KERNEL));
    }

    /** Outside a kernel, says once that a kind of widget has no page there, and what can be done without one. */
    public static void explainWithoutKernel(String widget, String advice) {
        if (KERNEL.isEmpty() && EXPLAINED.add(widget)) {
            warn(List.of(
                    widget + " can be worked with the mouse only in a Jupyter notebook, with the kernel Flatland4J. "
                            + advice));
        }
    }

    /** Closes the displays of a widget, and lets it free what only served them. */
    public static void close(Widget widget) {
        KERNEL.ifPresent(kernel -> kernel.widgets().close(widget));
        widget.release();
    }

    /** The name of a variable in the notebook that holds this very object, if that can be found out. */
    public static Optional<String> variableHolding(Object value) {
        return KERNEL.flatMap(kernel -> kernel.variableHolding(value));
    }

    /** Shows a view in place, and holds each update back to keep to a pace. */
    public static Progress live(Supplier<Displayable> view, double updatesPerSecond) {
        return new LiveView(view, new Slot(KERNEL), updatesPerSecond);
    }
}
