package org.flatland4j.sim;

/** Why a train made no progress in a step. If several reasons hold, the first of these counts. */
public enum WaitReason {
    /** It has a malfunction. */
    BROKEN_DOWN,
    /** Its timetable did not let it depart yet. */
    TOO_EARLY,
    /** It was told to stop. */
    TOLD_TO_STOP,
    /** The track does not allow its action, such as forward at a symmetric switch. */
    IMPOSSIBLE_ACTION,
    /** Another train holds the cell that it wants, or has the right of way there. */
    BLOCKED,
    /** It was standing and was told nothing. */
    NO_MOVE_GIVEN,
    /** Its malfunction ended before the exit of its cell, and starting again from there takes one step. */
    RESTARTING,
    /** The cell that it wants is closed, or a switch is stuck against it. This counts before {@link #BLOCKED}. */
    TRACK_CLOSED,
    /** It is a wagon that waits to be picked up.
     * @since 1.1 */
    NOT_COUPLED,
    /** It is coupled to a train that stands.
     * @since 1.1 */
    HAULER_STANDS
}
