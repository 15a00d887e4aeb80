package org.flatland4j.dispatch.internal.planner.model;

import java.util.BitSet;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.Settings;

/** The terms on which one episode is planned. They never change, so its forks share them. */
public record Terms(CompiledScenario compiled, Costs costs, Spacing spacing, Callings callings) {

    /** The terms for a scenario. After a takeover, or with overrules, delivering the trains comes before the reward. */
    public static Terms of(CompiledScenario compiled, PlannerSettings settings, boolean takesOver) {
        BitSet favoured = new BitSet();
        settings.overrules().stream()
                .filter(overrule -> overrule.kind() == Overrule.Kind.PRIORITY)
                .forEach(overrule -> favoured.set(overrule.numberIn(compiled.spec)));
        return new Terms(
                compiled,
                new Costs(
                        compiled,
                        takesOver || !settings.overrules().isEmpty(),
                        settings.servesAllStops() || compiled.spec.get(Settings.CARRIES_LOADS),
                        favoured),
                new Spacing(compiled),
                new Callings(compiled));
    }
}
