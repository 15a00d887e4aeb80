package org.flatland4j.sim;

/**
 * A policy at work in one episode.
 *
 * <pre>{@code
 * Dispatcher allAhead = (now, actions) -> actions.setAll(FORWARD);
 * dataset("ring").run(allTrains(allAhead)).trains()
 * }</pre>
 */
public interface Dispatcher {
    /** Sets the actions for the next step. They all start as {@link Action#NOTHING}. */
    void decide(Situation situation, Actions actions);

    /** The dispatcher for a fork of the episode. One that keeps state must return a copy. */
    default Dispatcher fork() {
        return this;
    }
}
