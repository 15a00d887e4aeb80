package org.flatland4j.notebook.internal;

import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Interrupts;
import org.flatland4j.base.internal.Progress;
import org.flatland4j.base.internal.Text;
import org.flatland4j.render.Displayable;

/** Redraws a view while a run goes on, and slows the run down to a pace that can be watched. */
final class LiveView implements Progress {
    private static final long NANOS_BETWEEN_FRAMES = 80_000_000;

    private final Supplier<Displayable> view;
    private final Slot slot;
    private final long nanosPerUpdate;
    private long nextUpdate;
    private long nextFrame;

    LiveView(Supplier<Displayable> view, Slot slot, double updatesPerSecond) {
        if (!(updatesPerSecond >= 0.01)) {
            throw new FlatlandException(
                    "An episode cannot be watched at " + Text.number(updatesPerSecond) + " steps a second.",
                    "Give 0.01 or more, such as 10.");
        }
        this.view = view;
        this.slot = slot;
        nanosPerUpdate = (long) (1e9 / updatesPerSecond);
        draw();
        nextUpdate = System.nanoTime();
    }

    @Override
    public void update(long done, long total) {
        nextUpdate += nanosPerUpdate;
        while (System.nanoTime() - nextUpdate < 0) {
            Interrupts.check();
            LockSupport.parkNanos(nextUpdate - System.nanoTime());
        }
        if (System.nanoTime() - nextFrame >= 0) {
            draw();
        }
    }

    private void draw() {
        long start = System.nanoTime();
        slot.accept(Output.of(view.get()));
        // A large map gets fewer frames, so that drawing never takes most of the time.
        nextFrame = start + Math.max(NANOS_BETWEEN_FRAMES, 3 * (System.nanoTime() - start));
    }

    @Override
    public void close() {
        draw();
        slot.keep();
    }
}
