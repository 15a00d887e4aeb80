package org.flatland4j.sim.internal;

import org.flatland4j.sim.Actions;

/** What differs between rule sets: how a step moves the trains, and what they are charged. */
interface RuleSet {
    void take(int step, Actions given);

    /** Charges what is due when the episode ends. */
    void finish(int step);
}
