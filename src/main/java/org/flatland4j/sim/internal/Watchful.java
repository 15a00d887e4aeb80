package org.flatland4j.sim.internal;

/** A dispatcher that follows the trains through steps that are taken by hand, as the sensors of signalling do. */
public interface Watchful {
    /** Takes in the latest step. */
    void watch(Simulation simulation);
}
