package org.flatland4j.sim;

/**
 * Why an episode is over. A learner should bootstrap its values only after {@link #TIME_UP}.
 *
 * <pre>{@code
 * dataset("single-track").run(planner()).ending()
 * }</pre>
 */
public enum Ending {
    /** All trains have arrived. */
    ALL_ARRIVED,
    /** The step limit truncated the episode. */
    TIME_UP,
    /** The policy gave up with {@link Actions#forfeit}, as a negotiation does at an illicit intention. */
    FORFEITED
}
