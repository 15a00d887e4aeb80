package org.flatland4j.sim.internal.rules;

import org.flatland4j.sim.internal.ActionSheet;

/** What differs between rule sets: how a step moves the trains, and what they are charged. */
public interface RuleSet {
    void take(int step, ActionSheet given);

    /** Charges what is due when the episode ends. */
    void finish(int step);
}
