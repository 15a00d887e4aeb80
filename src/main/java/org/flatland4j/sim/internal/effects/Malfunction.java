package org.flatland4j.sim.internal.effects;

/** A malfunction that happened: at which node, and whether chance brought it, or a script or the user's hand. */
public record Malfunction(int train, int start, int duration, int node, boolean onMap, boolean drawn) {}
