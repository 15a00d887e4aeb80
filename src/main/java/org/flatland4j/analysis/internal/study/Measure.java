package org.flatland4j.analysis.internal.study;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.flatland4j.analysis.internal.frames.Call;
import org.flatland4j.analysis.internal.frames.JourneyFrames;
import org.flatland4j.analysis.internal.frames.Lateness;
import org.flatland4j.analysis.internal.frames.SignalFrames;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.base.internal.UserCode;
import org.flatland4j.dispatch.internal.Policies;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.signalling.Signalling;
import org.flatland4j.sim.Policy;
import org.flatland4j.sim.internal.EpisodeRunner;
import org.flatland4j.sim.internal.Gathering;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.transport.internal.Demand;
import org.flatland4j.transport.internal.LoadSimulation;

/** A column that a study has only if some of its scenarios or policies call for it. */
record Measure(List<String> names, Function<EpisodeRunner, List<Double>> values) {
    static List<Measure> of(List<ScenarioSpec> variants, List<Policy> policies, Gathering gathering) {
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
        if (variants.stream().anyMatch(spec -> spec.clock().isPresent())) {
            measures.add(
                    new Measure(List.of("punctuality", "meanMinutesLate"), runner -> lateness(runner.simulation())));
        }
        gathering
                .measures()
                .forEach(own -> measures.add(new Measure(List.of(own.name()), runner -> List.of(ask(own, runner)))));
        return measures;
    }

    /** Over all stops and targets. */
    private static List<Double> lateness(Simulation episode) {
        return episode.spec()
                .clock()
                .map(clock -> {
                    Lateness tally = new Lateness(Lateness.usualThreshold(clock));
                    tally.add(Call.actual(episode), episode.time(), true, call -> call.kind() != Call.Kind.START);
                    return List.of(tally.share(), clock.minutes(tally.mean()));
                })
                .orElse(List.of(Double.NaN, Double.NaN));
    }

    private static double ask(Gathering.Custom measure, EpisodeRunner runner) {
        double value;
        try {
            value = measure.gauge().of(runner.fork());
        } catch (RuntimeException failure) {
            throw UserCode.failed(
                    "The measure " + Text.quote(measure.name()) + " failed", failure, "Try it on one episode first.");
        }
        if (value < measure.least() || value > measure.most()) {
            throw new FlatlandException(
                    "The measure " + Text.quote(measure.name()) + " gave " + Text.number(value)
                            + ", which is outside its limits.",
                    "Widen them.");
        }
        return value;
    }
}
