package org.flatland4j.sim;

/**
 * The seven conditions that decide a train's next state. They have nothing to do with lineside signals.
 *
 * <pre>{@code
 * dataset("passing-loop").start().run(forward(), 5).train(0).stateSignals()
 * }</pre>
 */
public enum StateSignal {
    /** The train is broken down. */
    IN_MALFUNCTION,
    /** The train is not broken down. */
    MALFUNCTION_COUNTER_COMPLETE,
    /** The step is at or after the train's earliest departure. */
    EARLIEST_DEPARTURE_REACHED,
    /** The train's action means stop. */
    STOP_ACTION_GIVEN,
    /** The train's action is a move, and it may move. */
    VALID_MOVEMENT_ACTION_GIVEN,
    /** The train's move ends on its target. */
    TARGET_REACHED,
    /** The train is at the exit of its cell, and may not move. */
    MOVEMENT_CONFLICT
}
