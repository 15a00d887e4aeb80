package org.flatland4j.analysis.internal.study;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.flatland4j.analysis.internal.frames.JourneyFrames;
import org.flatland4j.analysis.internal.frames.SignalFrames;
import org.flatland4j.dispatch.internal.Policies;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.signalling.Signalling;
import org.flatland4j.sim.Policy;
import org.flatland4j.sim.internal.EpisodeRunner;
import org.flatland4j.transport.internal.Demand;
import org.flatland4j.transport.internal.LoadSimulation;

/** A column that a study has only if some of its scenarios or policies call for it. */
record Measure(List<String> names, Function<EpisodeRunner, List<Double>> values) {
    static List<Measure> of(List<ScenarioSpec> variants, List<Policy> policies) {
        List<Measure> measures = new ArrayList<>();
        if (policies.stream().map(Policies::unwrapped).anyMatch(Signalling.class::isInstance)) {
            measures.add(new Measure(
                    List.of("violations"),
                    runner -> List.of(SignalFrames.of(runner)
                            .map(signals -> (double)
                                    signals.violations(runner.simulation()).size())
                            .orElse(Double.NaN))));
        }
        if (variants.stream().anyMatch(spec -> !spec.get(Demand.LOADS).isEmpty())) {
            measures.add(new Measure(
                    JourneyFrames.FIGURES, runner -> JourneyFrames.figures(new LoadSimulation(runner.simulation()))));
        }
        if (variants.stream().anyMatch(spec -> !spec.trackPlan().isEmpty())) {
            measures.add(new Measure(
                    List.of("trackFailures"),
                    runner -> List.of((double) runner.simulation().trackFailureCount())));
        }
        return measures;
    }
}
