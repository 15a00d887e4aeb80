package org.flatland4j.analysis.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.flatland4j.dispatch.Policies;
import org.flatland4j.scenario.ScenarioSpec;
import org.flatland4j.signalling.Signalling;
import org.flatland4j.sim.Policy;
import org.flatland4j.sim.internal.Driver;

/** A column that a study has only if some of its scenarios or policies call for it. */
record Measure(String name, ToDoubleFunction<Driver> value) {
    static List<Measure> of(List<ScenarioSpec> variants, List<Policy> policies) {
        List<Measure> measures = new ArrayList<>();
        if (policies.stream().map(Policies::unnamed).anyMatch(Signalling.class::isInstance)) {
            measures.add(new Measure("violations", driver -> SignalFrames.of(driver)
                    .map(signals ->
                            (double) signals.violations(driver.simulation()).size())
                    .orElse(Double.NaN)));
        }
        return measures;
    }
}
