package org.flatland4j.sim;

/**
 * Why a train made no progress in a step. If several reasons hold, the first of these counts.
 *
 * <pre>{@code
 * dataset("single-track").breakDown("Up 1", 5, 12).start().run(planner(), 10).train("Up 1").waitReason()
 * }</pre>
 */
public enum WaitReason {
    /** The train has a malfunction. */
    BROKEN_DOWN,
    /** The train's timetable did not let it depart yet. */
    TOO_EARLY,
    /** The train was told to stop. */
    TOLD_TO_STOP,
    /** The track does not allow the train's action, such as forward at a symmetric switch. */
    IMPOSSIBLE_ACTION,
    /** Another train holds the train's next cell, or has the right of way there. */
    BLOCKED,
    /** The train was standing and was given no action. */
    NO_MOVE_GIVEN,
    /** The train's malfunction ended before the exit of its cell, and starting again from there takes one step. */
    RESTARTING,
    /**
     * The train's next cell is closed, or a switch is stuck against it. This counts before {@link #BLOCKED}.
     *
     * @since 1.1
     */
    TRACK_CLOSED,
    /**
     * The vehicle is a wagon that waits to be picked up.
     *
     * @since 1.1
     */
    NOT_COUPLED,
    /**
     * The vehicle is coupled to a train that stands.
     *
     * @since 1.1
     */
    HAULER_STANDS
}
