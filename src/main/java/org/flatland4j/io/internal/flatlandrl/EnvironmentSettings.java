package org.flatland4j.io.internal.flatlandrl;

import java.util.List;
import java.util.Optional;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.io.internal.codec.Value;
import org.flatland4j.observe.Predictor;
import org.flatland4j.observe.TreeObservation;
import org.flatland4j.observe.internal.ObservationSetting;
import org.flatland4j.scenario.Rules;
import org.flatland4j.scenario.internal.Ratio;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.sim.Reward;
import org.flatland4j.sim.TimetableReward;
import org.flatland4j.sim.internal.Settings;

/** What a whole RailEnv holds beyond flatland-rl's own files. Each setting is taken over, or named in a warning. */
final class EnvironmentSettings {
    private static final List<String> TIMETABLE_REWARDS = List.of(
            "Rewards",
            "DefaultRewards",
            "BaseDefaultRewards",
            "ECML2026Rewards",
            "BaseECML2026Rewards",
            "DelayRewards");
    // Before there were reward objects these were constants of the class, so a pickle has only those that a user set.
    private static final List<String> OLDER_FACTORS = List.of(
            "step_penalty",
            "global_reward",
            "invalid_action_penalty",
            "stop_penalty",
            "start_penalty",
            "cancellation_factor",
            "cancellation_time_buffer");

    private final Value env;
    private final List<String> warnings;
    private ScenarioSpec spec;

    private EnvironmentSettings(Value env, ScenarioSpec spec, List<String> warnings) {
        this.env = env;
        this.spec = spec;
        this.warnings = warnings;
    }

    /** The scenario with the settings, and with the given warnings and those that the settings add to them. */
    static ScenarioSpec apply(Value env, ScenarioSpec spec, List<String> warnings) {
        return new EnvironmentSettings(env, spec, warnings).apply();
    }

    private ScenarioSpec apply() {
        Value removes = env.get("remove_agents_at_target");
        spec = spec.withStayAtTarget(
                removes.isPresent() && (removes.isNumber() ? removes.asDouble() == 0 : !removes.asBoolean()));
        takeRules();
        takeReward();
        env.find("obs_builder").ifPresent(this::takeObservation);
        for (String warning : warnings.stream().distinct().toList()) {
            spec = spec.plusWarning(warning);
        }
        return spec;
    }

    private void takeRules() {
        if (spec.ruleSet().hasVariableSpeed()) {
            spec = spec.withRules(
                    spec.rules().acceleration(change("acceleration_delta", 1)).braking(change("braking_delta", -1)));
        } else if (!spec.trains().isEmpty()
                && env.get("agents").at(0).get("speed_data").isPresent()) {
            warnings.add("The environment is of Flatland 2. It runs under the Flatland 3 rules, with their reward.");
        }
        if (spec.savedState().isPresent()
                && spec.trains().stream().anyMatch(train -> !train.stops().isEmpty())) {
            warnings.add("The environment was saved during an episode. Stops that were served before count as missed.");
        }
        if (spec.savedState().isPresent()
                && !env.get("agents").at(0).get("speed_counter").get("distance").isPresent()) {
            warnings.add(
                    "The environment does not say how far trains are within their cells, so each is at the entry.");
        }
    }

    private double change(String name, int sign) {
        Value given = env.get(name);
        // No speed is above 1, so a larger change does the same.
        double amount = given.isPresent() ? Math.min(1, sign * given.asDouble()) : 1;
        try {
            double used = Ratio.of(Rules.flatland4().acceleration(amount).acceleration())
                    .value();
            if (given.isFraction() && Math.abs(used - amount) > 1e-12) {
                warnings.add("The environment's " + name + " of " + Text.number(given.asDouble()) + " is taken as "
                        + Text.number(sign * used) + ". Its episodes may differ.");
            }
            return amount;
        } catch (FlatlandException outOfRange) {
            warnings.add("The environment's " + name + " of " + Text.number(given.asDouble())
                    + " cannot be used, so speeds change at once.");
            return 1;
        }
    }

    private void takeReward() {
        List<String> older =
                OLDER_FACTORS.stream().filter(name -> env.get(name).isPresent()).toList();
        if (!older.isEmpty()) {
            warnings.add("The environment sets " + Text.list(older) + ", which the standard reward does not use.");
        }
        Value rewards = env.get("rewards");
        if (rewards.className().equals("PunctualityRewards")) {
            spec = spec.with(Settings.REWARD, Reward.punctuality());
            return;
        }
        // In Flatland 2 it is a list of what was paid.
        if (!rewards.className().isEmpty() && !TIMETABLE_REWARDS.contains(rewards.className())) {
            warnings.add("The environment's reward " + Text.quote(rewards.className())
                    + " is Python code and is left out. Set one with scenario.reward(...).");
        }
        if (!rewards.isObject()) {
            return;
        }
        Value factors = rewards.find("_proxy").orElse(rewards);
        try {
            TimetableReward reward = reward(factors);
            if (reward.equals(Reward.flatland4())) {
                return;
            }
            if (!spec.ruleSet().hasStops()) {
                warnings.add("The factors of the environment's reward are left out: they need the Flatland 4 rules.");
                return;
            }
            spec = spec.with(Settings.REWARD, reward);
        } catch (FlatlandException unusable) {
            warnings.add("The environment's reward is left out. " + unusable.problem());
        }
    }

    private static TimetableReward reward(Value factors) {
        TimetableReward usual = Reward.flatland4();
        return new TimetableReward(
                factor(factors, usual.cancellationFactor(), "cancellation_factor"),
                factor(factors, usual.cancellationBuffer(), "cancellation_time_buffer"),
                factor(factors, usual.notReachedMinimum(), "target_not_reached_minimum_penalty"),
                factor(factors, usual.notServedPenalty(), "intermediate_not_served_penalty"),
                factor(factors, usual.lateAtStopFactor(), "intermediate_late_arrival_penalty_factor"),
                factor(factors, usual.earlyFromStopFactor(), "intermediate_early_departure_penalty_factor"),
                factor(factors, usual.collisionFactor(), "collision_factor", "crash_penalty_factor"));
    }

    private static double factor(Value factors, double usual, String... names) {
        Value given = factors.firstOf(names);
        return given.isPresent() ? given.asDouble() : usual;
    }

    private void takeObservation(Value builder) {
        String name = builder.className();
        // An environment that was given no observation has the global one.
        if (name.equals("GlobalObsForRailEnv") || name.equals("DummyObservationBuilder")) {
            return;
        }
        Optional<TreeObservation> tree = name.equals("TreeObsForRailEnv") ? tree(builder) : Optional.empty();
        if (tree.isPresent()) {
            spec = spec.with(
                    ObservationSetting.KEY,
                    spec.ruleSet().hasVariableSpeed() ? tree.get().asInFlatland4() : tree.get());
        } else {
            warnings.add("The environment's observation " + Text.quote(name)
                    + " is left out. Set one with scenario.observation(...).");
        }
    }

    /** Empty if its predictor is the user's code, or it is larger than a tree may be here. */
    private static Optional<TreeObservation> tree(Value builder) {
        Optional<Value> predictor = builder.find("predictor");
        if (!predictor.stream().allMatch(given -> given.className().equals("ShortestPathPredictorForRailEnv"))) {
            return Optional.empty();
        }
        try {
            return Optional.of(new TreeObservation(
                    builder.get("max_depth").asInt(),
                    predictor.map(given ->
                            Predictor.shortestPath(given.get("max_depth").asInt())),
                    false));
        } catch (FlatlandException outOfRange) {
            return Optional.empty();
        }
    }
}
