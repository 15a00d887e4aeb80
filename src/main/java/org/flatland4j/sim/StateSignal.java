package org.flatland4j.sim;

/** The seven conditions that decide a train's next state. They have nothing to do with lineside signals. */
public enum StateSignal {
    /** The train is broken down. */
    IN_MALFUNCTION,
    /** The train is not broken down. */
    MALFUNCTION_COUNTER_COMPLETE,
    /** The step is at or after its earliest departure. */
    EARLIEST_DEPARTURE_REACHED,
    /** Its action means stop. */
    STOP_ACTION_GIVEN,
    /** Its action is a move, and it may move. */
    VALID_MOVEMENT_ACTION_GIVEN,
    /** Its move ends on its target. */
    TARGET_REACHED,
    /** It is at the exit of its cell, and may not move. */
    MOVEMENT_CONFLICT
}
