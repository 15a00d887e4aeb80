package org.flatland4j.sim;

/** The actions of all trains for one step. A train that is not told anything gets {@link Action#NOTHING}. Only Flatland4J implements it. */
public interface Actions {
    /** Gives the train with this number an action. */
    void set(int train, Action action);

    /** Gives the train with this name an action. */
    void set(String train, Action action);

    /** Gives every train the same action. */
    void setAll(Action action);

    /** The action that a train has been given so far. */
    Action get(int train);

    /** Makes this step the last one, and takes a penalty off every train's reward in it. */
    void forfeit(double penalty);
}
