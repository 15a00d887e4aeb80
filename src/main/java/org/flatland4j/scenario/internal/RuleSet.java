package org.flatland4j.scenario.internal;

import org.flatland4j.scenario.Rules;

/** The rule sets, oldest first, and what each of them knows. Other code asks for these properties, never for a version. */
public enum RuleSet {
    /** The rules of flatland-rl 3.0.15. */
    FLATLAND_3,
    /** The rules of flatland-rl 4.2.6. */
    FLATLAND_4;

    /** The rule set of some rules. */
    public static RuleSet of(Rules rules) {
        return rules.version() == 3 ? FLATLAND_3 : FLATLAND_4;
    }

    /** Whether trains are expected to call at their stops, and the reward has factors for that. */
    public boolean hasStops() {
        return since(FLATLAND_4);
    }

    /** Whether a bridge holds a train on each level. */
    public boolean hasBridges() {
        return since(FLATLAND_4);
    }

    /** Whether speeds are exact fractions that acceleration and braking change. */
    public boolean hasVariableSpeed() {
        return since(FLATLAND_4);
    }

    /** Whether the first move that a train gets in a cell, or before it departs, binds it. */
    public boolean storesMoves() {
        return !since(FLATLAND_4);
    }

    /** Whether an episode goes on from the step at which its file was saved. */
    public boolean resumesSavedState() {
        return since(FLATLAND_4);
    }

    /** Whether malfunctions are drawn from tables that are made from a file's random state. */
    public boolean drawsFromTables() {
        return since(FLATLAND_4);
    }

    private boolean since(RuleSet first) {
        return compareTo(first) >= 0;
    }
}
