package org.flatland4j.scenario.internal.malfunctions;

/** A train that breaks down in a step, and stands for so many steps from that one on. */
public record PlannedMalfunction(int train, int start, int duration) {}
