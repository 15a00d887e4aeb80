package org.flatland4j.sim.internal.scoring;

/** The books of a rule set's own reward, by train and kind. */
public final class Penalties {
    /** What a train can be charged for. */
    public enum Kind {
        /** Arriving after its deadline. */
        LATE_ARRIVAL,
        /** Never departing. */
        CANCELLATION,
        /** Being under way at the end. */
        TARGET_NOT_REACHED,
        /** Passing or missing stops. */
        STOP_NOT_SERVED,
        /** Reaching stops late. */
        LATE_AT_STOP,
        /** Leaving stops early. */
        EARLY_FROM_STOP,
        /** Halting from speed. */
        COLLISION
    }

    private static final int KINDS = Kind.values().length;

    public final Payments payments;
    private final double[] items;

    Penalties(int trains) {
        payments = new Payments(trains);
        items = new double[trains * KINDS];
    }

    Penalties(Penalties original) {
        payments = new Payments(original.payments);
        items = original.items.clone();
    }

    /** Books an amount, which is negative for a charge, to a train's reward. */
    public void add(int train, Kind kind, double reward) {
        payments.pay(train, reward);
        items[train * KINDS + kind.ordinal()] += reward;
    }

    /** A train's reward so far of one kind. */
    public double of(int train, Kind kind) {
        return items[train * KINDS + kind.ordinal()];
    }
}
