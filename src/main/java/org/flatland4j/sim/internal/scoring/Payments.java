package org.flatland4j.sim.internal.scoring;

import java.util.Arrays;

/** What each train was paid in the latest step, and in all. */
public final class Payments {
    public final double[] latest;
    public final double[] total;
    /** Whether {@link #latest} holds anything, so that the usual step need not look. */
    public boolean any;

    Payments(int trains) {
        latest = new double[trains];
        total = new double[trains];
    }

    Payments(Payments original) {
        latest = original.latest.clone();
        total = original.total.clone();
        any = original.any;
    }

    /** Begins a step, in which nobody has been paid yet. */
    public void clear() {
        if (any) {
            Arrays.fill(latest, 0);
            any = false;
        }
    }

    void pay(int train, double amount) {
        latest[train] += amount;
        total[train] += amount;
        any |= amount != 0;
    }
}
