package org.flatland4j.sim;

import org.flatland4j.base.FlatlandException;

/**
 * The actions of all trains for one step. A train that is not told anything gets {@link Action#NOTHING}. Only
 * Flatland4J implements it.
 *
 * <pre>{@code
 * var policy = allTrains((now, actions) -> {
 *     actions.setAll(STOP);
 *     actions.set("Up 1", now.train("Up 1").towardsTarget());
 * });
 * dataset("single-track").run(policy).trains()
 * }</pre>
 */
public interface Actions {
    /**
     * Gives the train with this number an action.
     *
     * @throws FlatlandException if there is no such train
     */
    void set(int train, Action action);

    /**
     * Gives the train with this name an action.
     *
     * @throws FlatlandException if there is no such train
     */
    void set(String train, Action action);

    /** Gives every train the same action. */
    void setAll(Action action);

    /**
     * The action that a train has been given so far.
     *
     * @throws FlatlandException if there is no such train
     */
    Action get(int train);

    /**
     * Makes this step the last one, and takes a penalty off every train's reward in it.
     *
     * @throws FlatlandException if the penalty is negative or not finite
     */
    void forfeit(double penalty);

    /**
     * Couples a wagon or another train to a train in this step, in which both stand. From then on it shares that train's place, and its own actions are ignored.
     * Both must be in the same cell, and two trains must have the same heading.
     *
     * @since 1.1
     */
    default void couple(int train, int other) {
        throw new UnsupportedOperationException("Only an episode's own actions can couple trains.");
    }

    /**
     * Uncouples a wagon or a train from the train that hauls it in this step, in which both stand. On its own target it has then arrived. A train needs room in the cell.
     *
     * @since 1.1
     */
    default void uncouple(int other) {
        throw new UnsupportedOperationException("Only an episode's own actions can uncouple trains.");
    }
}
