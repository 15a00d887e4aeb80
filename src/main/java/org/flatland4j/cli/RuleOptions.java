package org.flatland4j.cli;

import org.flatland4j.scenario.internal.RuleSet;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.sim.internal.Settings;
import org.flatland4j.sim.internal.scoring.RewardName;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that set what flatland-rl's files do not hold, or replace what a file says. */
final class RuleOptions {
    @Option(
            names = "--rules",
            paramLabel = "3|4|4.3",
            description = "The rule set, in place of the file's own. 4 is flatland-rl 4.2.6.")
    @Nullable
    String rules;

    @Option(
            names = "--reward",
            paramLabel = "NAME",
            description = "standard, ecml2026, delay or punctuality, in place of the file's own.")
    @Nullable
    String reward;

    @Option(names = "--stay-at-target", description = "Arrived trains stay on the map.")
    boolean stayAtTarget;

    ScenarioSpec apply(ScenarioSpec saved) {
        RuleSet chosen = rules == null ? saved.ruleSet() : RuleSet.named(rules);
        ScenarioSpec spec = chosen == saved.ruleSet() ? saved : saved.withRules(chosen.replacing(saved.rules()));
        spec = reward == null ? spec : spec.with(Settings.REWARD, RewardName.find(reward));
        return stayAtTarget ? spec.withStayAtTarget(true) : spec;
    }
}
