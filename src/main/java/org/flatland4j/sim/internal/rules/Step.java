package org.flatland4j.sim.internal.rules;

import org.flatland4j.sim.internal.ActionSheet;

/** Moves the trains of one episode by one step, after the effects have struck. */
public interface Step {
    /** Takes the step with this number, under the given actions. */
    void take(int step, ActionSheet given);
}
