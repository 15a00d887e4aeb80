package org.flatland4j.dispatch.internal.planner;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.flatland4j.dispatch.internal.planner.model.Route;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.Settings;
import org.jspecify.annotations.Nullable;

/** The latest few plans made before a first step. They do not depend on the seed or the malfunctions, so a study needs each only once. */
public final class FirstPlans {
    private static final int KEPT = 8;

    private final Map<List<Object>, AtomicReference<Route @Nullable []>> plans = new LinkedHashMap<>();

    /** None yet. */
    public FirstPlans() {}

    Route[] of(CompiledScenario compiled, Supplier<Route[]> planning) {
        ScenarioSpec spec = compiled.spec;
        AtomicReference<Route @Nullable []> slot;
        synchronized (plans) {
            slot = plans.computeIfAbsent(
                    List.of(
                            spec.trains(),
                            spec.rails(),
                            spec.maxSteps(),
                            spec.staysAtTarget(),
                            spec.rules(),
                            spec.times(),
                            spec.savedState(),
                            spec.trackPlan().announced(),
                            spec.capacities(),
                            spec.get(Settings.CARRIES_LOADS),
                            compiled.scoring),
                    key -> new AtomicReference<>());
            if (plans.size() > KEPT) {
                plans.remove(plans.keySet().iterator().next());
            }
        }
        synchronized (slot) {
            Route[] plan = Objects.requireNonNullElseGet(slot.get(), planning);
            slot.set(plan);
            return plan;
        }
    }
}
