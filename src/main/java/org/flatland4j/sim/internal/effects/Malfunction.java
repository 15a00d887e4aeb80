package org.flatland4j.sim.internal.effects;

import org.flatland4j.scenario.MalfunctionKind;

/** A malfunction that happened, with the node of its train and its source. The cause is empty unless it is a named one. */
public record Malfunction(
        int train, int start, int duration, int node, boolean onMap, MalfunctionKind kind, String cause) {}
