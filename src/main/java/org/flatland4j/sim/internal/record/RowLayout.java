package org.flatland4j.sim.internal.record;

import org.flatland4j.sim.internal.TrainArrays;

/** How a train's row is packed into ints. Each field is wider than its enum needs today, and a test holds that they fit. */
public final class RowLayout {
    /** The highest speed counter that a row can hold. */
    public static final int MAX_COUNTER = 1023;

    // The first word holds the node, the wait reason and the state.
    static final int STATE_BITS = 4;
    static final int REASON_BITS = 5;
    static final int NODE_BITS = Integer.SIZE - REASON_BITS - STATE_BITS;

    // The second holds the steps of malfunction, the stored move and the speed counter.
    static final int COUNTER_BITS = 10;
    static final int MOVE_BITS = 2;
    static final int MALFUNCTION_BITS = Integer.SIZE - MOVE_BITS - COUNTER_BITS;

    // The third holds the blocker, the signals, the given action and the effective one.
    static final int ACTION_BITS = 3;
    static final int SIGNAL_BITS = 9;
    static final int BLOCKER_BITS = Integer.SIZE - SIGNAL_BITS - 2 * ACTION_BITS;

    private RowLayout() {}

    static int place(TrainArrays trains, int train) {
        return (((trains.node[train] << REASON_BITS) | trains.waitReason[train]) << STATE_BITS) | trains.state[train];
    }

    static int node(int place) {
        return place >>> (REASON_BITS + STATE_BITS);
    }

    static int waitReason(int place) {
        return field(place, STATE_BITS, REASON_BITS);
    }

    static int state(int place) {
        return field(place, 0, STATE_BITS);
    }

    static int counters(TrainArrays trains, int train) {
        return (((trains.malfunctionLeft[train] << MOVE_BITS) | trains.storedMove[train]) << COUNTER_BITS)
                | trains.speedCounter[train];
    }

    static int malfunctionLeft(int counters) {
        return counters >>> (MOVE_BITS + COUNTER_BITS);
    }

    static int storedMove(int counters) {
        return field(counters, COUNTER_BITS, MOVE_BITS);
    }

    static int speedCounter(int counters) {
        return field(counters, 0, COUNTER_BITS);
    }

    /** The word for a step's actions, state signals and blocking train, which may be NONE. */
    public static int outcome(int given, int effective, int signals, int blocker) {
        return ((((((blocker + 1) << SIGNAL_BITS) | signals) << ACTION_BITS) | given) << ACTION_BITS) | effective;
    }

    /** An outcome with another given action. */
    public static int withGiven(int outcome, int given) {
        return outcome ^ ((givenAction(outcome) ^ given) << ACTION_BITS);
    }

    static int blocker(int outcome) {
        return (outcome >>> (SIGNAL_BITS + 2 * ACTION_BITS)) - 1;
    }

    static int signals(int outcome) {
        return field(outcome, 2 * ACTION_BITS, SIGNAL_BITS);
    }

    static int givenAction(int outcome) {
        return field(outcome, ACTION_BITS, ACTION_BITS);
    }

    static int effectiveAction(int outcome) {
        return field(outcome, 0, ACTION_BITS);
    }

    private static int field(int word, int lowest, int bits) {
        return (word >> lowest) & ((1 << bits) - 1);
    }
}
