package org.flatland4j.sim.internal.rules;

import org.flatland4j.base.FlatlandException;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.sim.TimetableReward;
import org.flatland4j.sim.internal.Settings;
import org.flatland4j.sim.internal.scoring.Flatland3Scoring;
import org.flatland4j.sim.internal.scoring.Flatland4Scoring;
import org.flatland4j.sim.internal.scoring.Scoring;

/** The parts of which a rule set is made. This is the one place where they are chosen. */
public record RuleParts(Motion motion, Scoring scoring) {
    /** The parts for a scenario. It refuses a scenario that its rules cannot run. */
    public static RuleParts of(ScenarioSpec spec, Steering steering) {
        requireFit(spec);
        return switch (spec.ruleSet()) {
            case FLATLAND_3 -> new RuleParts(new Flatland3Motion(spec, steering), new Flatland3Scoring());
            case FLATLAND_4, FLATLAND_4_3 ->
                new RuleParts(new Flatland4Motion(spec, steering), new Flatland4Scoring(spec));
        };
    }

    private static void requireFit(ScenarioSpec spec) {
        if (!spec.ruleSet().hasStops() && spec.get(Settings.REWARD) instanceof TimetableReward) {
            throw new FlatlandException(
                    "Flatland 4's reward needs its rules.",
                    "Add .rules(flatland4()) or .rules(flatland43()), on the command line --rules 4 or 4.3, or use the standard reward.");
        }
        if (spec.rails().isMaze()
                && (spec.ruleSet().storesMoves() || spec.rules().braking() < 1)) {
            throw new FlatlandException(
                    "A maze needs the Flatland 4 rules with a braking of 1, in which no move is stored and agents halt at once.",
                    "Use .rules(flatland4()).");
        }
    }
}
