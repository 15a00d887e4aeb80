package org.flatland4j.sim.internal;

/** A malfunction: its train, the first step in which that is broken, and for how many steps. */
public record Breakdown(int train, int start, int duration) {}
