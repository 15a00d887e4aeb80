package org.flatland4j.notebook.internal;

import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.flatland4j.base.internal.Progress;
import org.flatland4j.base.internal.Text;
import org.flatland4j.render.Displayable;
import org.flatland4j.render.internal.svg.Markup;

/** Shows how far long work is, a few times a second, and leaves nothing behind. */
final class ProgressBar implements Progress {
    private static final long QUIET_NANOS = 1_000_000_000;
    private static final long NANOS_BETWEEN_UPDATES = 250_000_000;
    private static final int WIDTH = 30;

    private final String unit;
    private final Consumer<Displayable> slot;
    private final LongSupplier clock;
    private long due;
    private boolean shown;

    ProgressBar(String unit, Consumer<Displayable> slot, LongSupplier clock) {
        this.unit = unit;
        this.slot = slot;
        this.clock = clock;
        due = clock.getAsLong() + QUIET_NANOS;
    }

    @Override
    public void update(long done, long total) {
        update(unit, done, total);
    }

    @Override
    public void update(String part, long done, long total) {
        long now = clock.getAsLong();
        if (now - due < 0) {
            return;
        }
        due = now + NANOS_BETWEEN_UPDATES;
        shown = true;
        String count = part + ": " + Text.grouped(done) + (total > 0 ? " of " + Text.grouped(total) : "");
        int filled = total > 0 ? (int) (WIDTH * Math.min(done, total) / total) : 0;
        slot.accept(new Output(
                "<progress" + (total > 0 ? " max=\"" + total + "\" value=\"" + done + "\"" : "") + "></progress> "
                        + Markup.escape(count),
                "[" + "#".repeat(filled) + ".".repeat(WIDTH - filled) + "] " + count));
    }

    @Override
    public void close() {
        if (shown) {
            slot.accept(new Output("", ""));
        }
    }
}
