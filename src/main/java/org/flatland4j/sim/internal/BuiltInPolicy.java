package org.flatland4j.sim.internal;

/** A policy with settings that holds no code of the user's. */
public interface BuiltInPolicy {}
