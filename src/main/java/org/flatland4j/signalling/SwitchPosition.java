package org.flatland4j.signalling;

/**
 * How a switch is set. A symmetric switch is LEFT or RIGHT, as seen from its trunk; any other is STRAIGHT or CURVED.
 *
 * <pre>{@code
 * dataset("single-track").jamSwitch(5, 20, at(1, 9), SwitchPosition.CURVED).run(planner()).trains()
 * }</pre>
 */
public enum SwitchPosition {
    /** Straight through. */
    STRAIGHT,
    /** Onto the branch, or round the curves of a slip. */
    CURVED,
    /** To the left of a symmetric switch. */
    LEFT,
    /** To the right of a symmetric switch. */
    RIGHT
}
