package org.flatland4j.dispatch.internal.planner;

import java.util.List;
import org.flatland4j.scenario.ScheduledTrain;
import org.flatland4j.scenario.Stop;
import org.flatland4j.sim.internal.CompiledScenario;

/** What a route costs: the reward that it loses, and a little more for running with no time in hand. */
final class Costs {
    /** What a train that does not arrive costs beyond its reward, as a share of the episode: the reward alone would cancel too readily. */
    private static final double MISSING_SHARE = 0.1;

    private static final double STEPS_IN_HAND = 30;
    private static final double COST_PER_STEP_NOT_IN_HAND = 0.05;

    private final CompiledScenario compiled;
    private final double missing;

    Costs(CompiledScenario compiled) {
        this.compiled = compiled;
        missing = MISSING_SHARE * Math.min(compiled.maxSteps, 100_000);
    }

    /** The time scale of a scenario. */
    static int horizon(CompiledScenario compiled) {
        return Math.min(
                compiled.maxSteps,
                2
                                * compiled.spec.trains().stream()
                                        .mapToInt(ScheduledTrain::latestArrival)
                                        .max()
                                        .orElseThrow()
                        + 1);
    }

    double of(int train, Route route) {
        if (!route.arrives) {
            return route.nodes.length == 0 ? ofCancelling(train) : ofStranding();
        }
        double cost = ofArrival(train, route.arrival());
        List<Stop> stops = compiled.spec.train(train).stops();
        for (int place = 1; !stops.isEmpty() && place < route.nodes.length; place++) {
            if (route.stopsDone[place] > route.stopsDone[place - 1]) {
                cost += compiled.scoring.lateAtStop((long) route.enter[place]
                        - stops.get(route.stopsDone[place] - 1).latestArrival());
            }
        }
        return cost;
    }

    double ofArrival(int train, long step) {
        long late = step - compiled.spec.train(train).latestArrival();
        return compiled.scoring.lateArrival(late)
                + COST_PER_STEP_NOT_IN_HAND * Math.max(0, Math.min(STEPS_IN_HAND, late + STEPS_IN_HAND))
                + (step > compiled.maxSteps ? missing : 0);
    }

    /** With no step limit every train has to be sent. */
    double ofCancelling(int train) {
        return !compiled.spec.hasStepLimit()
                ? ofStranding()
                : compiled.scoring.cancellation(compiled.spec.train(train).travelTime()) + missing;
    }

    double ofStranding() {
        return 1e7;
    }

    /** The last step at which an arrival could cost no more than this. */
    int latestArrival(int train, double cost) {
        double latest = compiled.spec.train(train).latestArrival() + cost;
        return (int) Math.min(
                Route.FOREVER - 1, latest > compiled.maxSteps ? Math.max(compiled.maxSteps, latest - missing) : latest);
    }
}
