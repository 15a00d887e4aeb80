package org.flatland4j.sim.internal;

import org.flatland4j.rail.internal.RailIndex;

/** The public enums as the small integers that the engine computes with. */
public final class Codes {
    public static final int NONE = RailIndex.NONE;

    public static final int NOTHING = 0;
    public static final int LEFT = 1;
    public static final int FORWARD = 2;
    public static final int RIGHT = 3;
    public static final int STOP = 4;
    public static final int BACK = 5;

    public static final int WAITING = 0;
    public static final int READY_TO_DEPART = 1;
    public static final int MALFUNCTION_OFF_MAP = 2;
    public static final int MOVING = 3;
    public static final int STOPPED = 4;
    public static final int MALFUNCTION = 5;
    public static final int DONE = 6;

    // One bit per StateSignal.
    public static final int IN_MALFUNCTION = 1;
    public static final int MALFUNCTION_COUNTER_COMPLETE = 2;
    public static final int EARLIEST_DEPARTURE_REACHED = 4;
    public static final int STOP_ACTION_GIVEN = 8;
    public static final int VALID_MOVEMENT_ACTION_GIVEN = 16;
    public static final int TARGET_REACHED = 32;
    public static final int MOVEMENT_CONFLICT = 64;

    /** A further bit among the signals, for a train that is coupled to the one in the place of its blocker. */
    public static final int HAULED = 256;

    // A WaitReason's ordinal plus one, leaving 0 for a train that did not wait.
    public static final int BROKEN_DOWN = 1;
    public static final int TOO_EARLY = 2;
    public static final int TOLD_TO_STOP = 3;
    public static final int IMPOSSIBLE_ACTION = 4;
    public static final int BLOCKED = 5;
    public static final int NO_MOVE_GIVEN = 6;
    public static final int RESTARTING = 7;
    public static final int TRACK_CLOSED = 8;
    public static final int NOT_COUPLED = 9;
    public static final int HAULER_STANDS = 10;

    private Codes() {}

    /** Whether a train in this state has yet to come onto the map. */
    public static boolean isBeforeMap(int state) {
        return state < MOVING;
    }

    /** Whether an action asks a train to move. */
    public static boolean isMove(int action) {
        return ((1 << action) & ((1 << LEFT) | (1 << FORWARD) | (1 << RIGHT) | (1 << BACK))) != 0;
    }
}
