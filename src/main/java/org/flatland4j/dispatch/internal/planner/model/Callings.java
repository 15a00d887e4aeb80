package org.flatland4j.dispatch.internal.planner.model;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import org.flatland4j.sim.internal.CompiledScenario;

/** Chooses which of its errands a train does, and keeps the distances of the choices. Forks of an episode share it. */
public final class Callings {
    private static final int MOST_KEPT = 20_000;

    private record Key(int train, List<Errand> errands) {}

    private final CompiledScenario compiled;
    private final Map<Key, Calling> kept = new ConcurrentHashMap<>();

    Callings(CompiledScenario compiled) {
        this.compiled = compiled;
    }

    /** The choice of exactly these errands for a train. */
    public Calling of(int train, List<Errand> errands) {
        if (kept.size() > MOST_KEPT) {
            kept.clear();
        }
        return kept.computeIfAbsent(new Key(train, errands), key -> new Calling(compiled, train, errands));
    }

    /** The choice that would cost least if the train were alone, found by leaving out one errand after another. */
    public Calling cheapest(int train, PlanStart start, Costs costs) {
        Calling best = of(train, start.errands());
        double lowest = costs.alone(train, start, best);
        for (Calling before = null; best != before; ) {
            before = best;
            for (Errand errand : before.errands) {
                if (costs.ofSkipping(train, errand) < lowest) {
                    Calling other = without(train, before, errand);
                    double cost = costs.alone(train, start, other);
                    best = cost < lowest ? other : best;
                    lowest = Math.min(lowest, cost);
                }
            }
        }
        // A detour that serves several stops is saved only by leaving out all of them.
        Calling direct = of(train, List.of());
        return costs.alone(train, start, direct) < lowest ? direct : best;
    }

    /** A choice with one errand less, taken at random. The given choice must have one. */
    public Calling shorter(int train, Calling calling, SplittableRandom dice) {
        return without(train, calling, calling.errands.get(dice.nextInt(calling.errands.size())));
    }

    private Calling without(int train, Calling calling, Errand errand) {
        return of(
                train,
                calling.errands.stream().filter(other -> !other.equals(errand)).toList());
    }
}
