package org.flatland4j.notebook.internal.interact;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.flatland4j.base.internal.Text;
import org.flatland4j.notebook.internal.Notebook;
import org.flatland4j.notebook.internal.Output;
import org.flatland4j.notebook.internal.widget.Audience;
import org.flatland4j.notebook.internal.widget.Failures;
import org.flatland4j.render.internal.svg.Markup;
import org.jspecify.annotations.Nullable;

/** One call of the user's lambda: what it returned or how it failed, with what it printed and the warnings that came up. */
record Outcome(@Nullable Object result, Optional<Throwable> failure, String printed, List<String> warnings) {
    private static final int MAX_PRINTED = 20_000;
    private static final int MAX_PARTS = 12;

    /** That of a call which was given up. */
    static Outcome interrupted() {
        return new Outcome(null, Optional.of(new CancellationException("Interrupted.")), "", List.of());
    }

    /** Calls it. In a kernel, what it prints would otherwise go to no cell. */
    static Outcome of(Supplier<? extends @Nullable Object> lambda) {
        Audience audience = new Audience(Notebook.progressSlot());
        PrintStream out = System.out;
        PrintStream err = System.err;
        ByteArrayOutputStream printed = new Beginning();
        if (Notebook.install()) {
            System.setOut(new PrintStream(printed, true, UTF_8));
            System.setErr(System.out);
        }
        PrintStream ours = System.out;
        try {
            return new Outcome(
                    audience.watch(lambda),
                    Optional.empty(),
                    printed.toString(UTF_8),
                    List.copyOf(audience.warnings()));
        } catch (RuntimeException | StackOverflowError | OutOfMemoryError | AssertionError | LinkageError failure) {
            return new Outcome(null, Optional.of(failure), printed.toString(UTF_8), List.copyOf(audience.warnings()));
        } finally {
            // A lambda that outlived its interrupt may end in the middle of a later cell.
            if (System.out.equals(ours)) {
                System.setOut(out);
                System.setErr(err);
            }
        }
    }

    /** What shows, from the top down. A list with a picture or a table in it shows item by item. */
    List<Output> parts() {
        List<Output> parts = new ArrayList<>();
        if (!printed.isEmpty()) {
            parts.add(Output.text(printed));
        }
        if (!warnings.isEmpty()) {
            parts.add(Output.warnings(warnings));
        }
        failure.map(Failures::text)
                .ifPresent(why -> parts.add(
                        new Output(Markup.remarks("Error", List.of(why)), "Error: " + why, Optional.empty())));
        if (result instanceof List<?> items && items.stream().limit(MAX_PARTS).anyMatch(Output::isDrawn)) {
            items.stream().limit(MAX_PARTS).map(Output::ofAny).forEach(parts::add);
            if (items.size() > MAX_PARTS) {
                parts.add(Output.text(
                        "The first " + MAX_PARTS + " of " + Text.count(items.size(), "item") + " are shown."));
            }
        } else if (result != null) {
            parts.add(Output.ofAny(result));
        }
        return parts;
    }

    /** Keeps a little more than can be shown, so that the cut is marked. */
    private static final class Beginning extends ByteArrayOutputStream {
        @Override
        public synchronized void write(int letter) {
            write(new byte[] {(byte) letter}, 0, 1);
        }

        @Override
        public synchronized void write(byte[] bytes, int from, int length) {
            super.write(bytes, from, Math.min(length, 5 * MAX_PRINTED - count));
        }
    }
}
