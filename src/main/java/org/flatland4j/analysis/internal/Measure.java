package org.flatland4j.analysis.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.flatland4j.dispatch.internal.Policies;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.signalling.Signalling;
import org.flatland4j.sim.Policy;
import org.flatland4j.sim.internal.Driver;
import org.flatland4j.transport.internal.Carriage;
import org.flatland4j.transport.internal.Demand;

/** A column that a study has only if some of its scenarios or policies call for it. */
record Measure(List<String> names, Function<Driver, List<Double>> values) {
    static List<Measure> of(List<ScenarioSpec> variants, List<Policy> policies) {
        List<Measure> measures = new ArrayList<>();
        if (policies.stream().map(Policies::unwrapped).anyMatch(Signalling.class::isInstance)) {
            measures.add(new Measure(
                    List.of("violations"),
                    driver -> List.of(SignalFrames.of(driver)
                            .map(signals -> (double)
                                    signals.violations(driver.simulation()).size())
                            .orElse(Double.NaN))));
        }
        if (variants.stream().anyMatch(spec -> !spec.get(Demand.LOADS).isEmpty())) {
            measures.add(new Measure(
                    JourneyFrames.FIGURES, driver -> JourneyFrames.figures(new Carriage(driver.simulation()))));
        }
        return measures;
    }
}
