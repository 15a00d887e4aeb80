package org.flatland4j.analysis.internal.whatif;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.flatland4j.base.internal.Parallel;
import org.flatland4j.sim.internal.Rerun;

/** How much arrivals change if nothing changes but the luck of the planner's search. A what-if's difference of that size means nothing. */
public final class Noise {
    private static final int VARIANTS = 4;

    private final List<Arrivals> runs;

    /** From a step on. It is 0 for a policy that does not search. */
    public Noise(Rerun rerun, int from, boolean searches) {
        runs = new ArrayList<>();
        Parallel.inOrder(
                searches ? 1 + VARIANTS : 0,
                Runtime.getRuntime().availableProcessors(),
                variant -> Arrivals.of(rerun.unchanged(from, variant)),
                (run, variant) -> runs.add(run));
    }

    /** The standard deviation of the difference between two runs, in one train's arrival. */
    public double ofTrain(int train) {
        return of(run -> run.steps().get(train));
    }

    /** The standard deviation of the difference between two runs, in the sum of all arrivals. */
    public double ofSteps() {
        return of(run -> run.after(runs.get(0)));
    }

    double ofReward() {
        return of(Arrivals::reward);
    }

    private double of(ToDoubleFunction<Arrivals> measure) {
        return runs.isEmpty()
                ? 0
                : Math.sqrt(2
                        * Math.max(
                                0,
                                StatUtils.variance(
                                        runs.stream().mapToDouble(measure).toArray())));
    }
}
