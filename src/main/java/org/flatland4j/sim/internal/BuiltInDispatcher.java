package org.flatland4j.sim.internal;

import org.flatland4j.sim.Dispatcher;

/** A dispatcher with no code of the user's in it, so that its fork can be tried out on a fork of the episode. */
public interface BuiltInDispatcher extends Dispatcher {}
