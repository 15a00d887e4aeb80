package org.flatland4j.sim.internal;

import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.rail.TrainKind;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.scenario.internal.Setting;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.Reward;

/** The parts of a scenario that only the simulation understands. */
public final class Settings {
    /** What trains are paid. */
    public static final Setting<Reward> REWARD = new Setting<>(Reward.standard());

    /** The actions that trains may be given. */
    public static final Setting<Set<Action>> ALLOWED_ACTIONS = new Setting<>(Set.of(Action.values()));

    /** The actions that a kind of train may be given, in place of those. */
    public static final Setting<Map<TrainKind, Set<Action>>> ACTIONS_BY_KIND = new Setting<>(Map.of());

    /** How many of the latest steps are recorded, if the scenario says so. */
    public static final Setting<OptionalInt> KEPT_STEPS = new Setting<>(OptionalInt.empty());

    /** Whether passengers or goods rely on the stops, so that a dispatcher is not to leave one out. */
    public static final Setting<Boolean> CARRIES_LOADS = new Setting<>(false);

    private static final int KEPT_WITHOUT_LIMIT = 10_000;

    private Settings() {}

    /** The scenario with only these actions. Telling a train nothing is always allowed. */
    public static ScenarioSpec allowing(ScenarioSpec spec, Collection<Action> actions) {
        return spec.with(ALLOWED_ACTIONS, withNothing(actions));
    }

    /** The scenario with only these actions for a kind of train. */
    public static ScenarioSpec allowing(ScenarioSpec spec, TrainKind kind, Collection<Action> actions) {
        Map<TrainKind, Set<Action>> byKind = new TreeMap<>(spec.get(ACTIONS_BY_KIND));
        byKind.put(kind, withNothing(actions));
        return spec.with(ACTIONS_BY_KIND, Collections.unmodifiableMap(byKind));
    }

    private static Set<Action> withNothing(Collection<Action> actions) {
        Set<Action> allowed = EnumSet.of(Action.NOTHING);
        allowed.addAll(actions);
        return Collections.unmodifiableSet(allowed);
    }

    /** The scenario with only so many of the latest steps recorded. */
    public static ScenarioSpec keeping(ScenarioSpec spec, int steps) {
        if (steps < 0) {
            throw new FlatlandException(
                    "The recording cannot keep " + steps + " steps.", "Give 0 to turn it off, or more.");
        }
        return spec.with(KEPT_STEPS, OptionalInt.of(steps));
    }

    /** How many of the latest steps an episode of the scenario records. */
    public static int keptSteps(ScenarioSpec spec) {
        return spec.get(KEPT_STEPS).orElse(spec.hasStepLimit() ? Integer.MAX_VALUE : KEPT_WITHOUT_LIMIT);
    }
}
