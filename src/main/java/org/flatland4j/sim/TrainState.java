package org.flatland4j.sim;

/**
 * The seven states of a train. The ordinals are Flatland's numbers, 0 to 6.
 *
 * <pre>{@code
 * dataset("single-track").start().run(planner(), 10).train("Up 1").state() == MOVING
 * }</pre>
 */
public enum TrainState {
    /** Off the map, before its earliest departure. */
    WAITING,
    /** Off the map, and may enter it. */
    READY_TO_DEPART,
    /** Broken down before it has entered the map. */
    MALFUNCTION_OFF_MAP,
    /** On the map and under way. */
    MOVING,
    /** On the map and standing. */
    STOPPED,
    /** On the map and broken down. */
    MALFUNCTION,
    /** Arrived at its target. */
    DONE
}
