package org.flatland4j.sim.internal;

import org.flatland4j.sim.Dispatcher;

/** A dispatcher that keeps state and has no code of the user's in it, so that its fork can be tried out on a fork of the episode. */
public interface BuiltInDispatcher extends Dispatcher {
    /** The last step through which it holds a train at the user's wish, or 0. */
    default int holdsUntil() {
        return 0;
    }
}
