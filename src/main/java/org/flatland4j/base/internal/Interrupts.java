package org.flatland4j.base.internal;

import java.util.concurrent.CancellationException;

/** A notebook's stop button only sets the thread's interrupt flag, so every long loop has to look at it. */
public final class Interrupts {
    private Interrupts() {}

    /** Throws if this thread was interrupted, or if the memory is nearly full. The flag stays set for callers further up. */
    public static void check() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("Interrupted.");
        }
        Memory.check();
    }
}
