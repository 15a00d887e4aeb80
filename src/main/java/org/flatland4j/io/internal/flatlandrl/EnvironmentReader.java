package org.flatland4j.io.internal.flatlandrl;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.io.internal.codec.Data;
import org.flatland4j.io.internal.codec.Value;
import org.flatland4j.scenario.internal.ScenarioSpec;

/**
 * Makes a scenario of a whole RailEnv, as pickle.dump(env) saves it. Its fields are put into the layout of
 * flatland-rl's own files, so that both kinds are read by the same rules.
 */
public final class EnvironmentReader {
    private static final List<String> OWN_GENERATORS =
            List.of("ParamMalfunctionGen", "NoMalfunctionGen", "FileMalfunctionGen");
    private static final int MAX_EFFECTS = 100;

    private final Value env;
    private final Data.Dict saved = new Data.Dict();
    private final List<String> warnings = new ArrayList<>();

    private EnvironmentReader(Value env) {
        this.env = env;
    }

    /** The scenario of a pickled environment, with a warning for each part that is left out. */
    public static ScenarioSpec read(EnvironmentFinder.Found found) {
        EnvironmentReader reader = new EnvironmentReader(found.environment());
        found.wrapper().ifPresent(name -> reader.warnings.add(leftOut("wrapper", name)));
        return reader.scenario();
    }

    /** The warning for a part of which a pickle holds only the name. */
    static String leftOut(String part, String name) {
        return "The environment has the " + part + " " + Text.quote(name)
                + ", which is Python code and is left out. Its episodes may differ.";
    }

    private ScenarioSpec scenario() {
        if (!env.get("rail").isPresent()) {
            throw new FlatlandException(
                    "The environment was saved before its first reset, so it has no rails or trains yet.",
                    "In Python, call env.reset() and save it again.");
        }
        if (!env.get("rail").get("grid").isPresent()) {
            throw new FlatlandException(
                    "The environment's rails are no grid.", "Save a RailEnv: a graph environment cannot be opened.");
        }
        if (!env.className().equals("RailEnv")) {
            warnings.add(leftOut("class", env.className()));
        }
        put("grid", env.get("rail").get("grid"));
        put("level_free_positions", env.find("resource_map").orElse(env).get("level_free_positions"));
        put("max_episode_steps", env.get("_max_episode_steps"));
        put("elapsed_steps", env.get("_elapsed_steps"));
        put("random_seed", env.get("random_seed"));
        saved.put("agents", env.get("agents").map(ScenarioSpec.MAX_TRAINS, EnvironmentReader::agent));
        if (env.keys().contains(SavedStations.KEY)) {
            put(SavedStations.KEY, env.get(SavedStations.KEY));
        }
        putMalfunctions();
        // Only the Flatland 4 rules can go on from a generator's state.
        boolean goesOn = FlatlandRlReader.isFlatland4(Value.root(saved)) && putRandomState(env.get("np_random"));
        ScenarioSpec spec = FlatlandRlReader.readAsSaved(Value.root(saved));
        if (spec.savedState().isPresent() && hasEnded()) {
            spec = spec.withoutSavedState();
            warnings.add(
                    "The environment was saved after its episode had ended. Its trains begin again from their starts.");
        }
        if (!goesOn && spec.malfunctions().rate() > 0) {
            warnings.add("Malfunctions are drawn from the seed, and not from the environment's saved random state."
                    + " They are as frequent and as long as in flatland-rl, but come at other steps.");
        }
        return EnvironmentSettings.apply(env, spec, warnings);
    }

    private boolean hasEnded() {
        return env.find("dones")
                .filter(dones -> Objects.equals(dones.get("__all__").raw(), true))
                .isPresent();
    }

    private void put(String key, Value value) {
        saved.put(key, value.raw());
    }

    /** The fields of flatland-rl's Agent tuple. Newer versions keep a cell and a heading together. */
    private static List<Object> agent(Value agent) {
        Value start = agent.get("initial_configuration");
        Value now = agent.get("current_configuration");
        List<Value> fields = new ArrayList<>(List.of(
                start.isPresent() ? start.at(0) : agent.get("initial_position"),
                start.isPresent() ? start.at(1) : agent.get("initial_direction"),
                now.isPresent() ? now.at(1) : agent.get("direction"),
                agent.firstOf("target", "targets"),
                agent.get("moving")));
        if (agent.get("speed_data").isPresent()) {
            fields.add(agent.get("speed_data"));
        } else {
            Stream.of("earliest_departure", "latest_arrival", "handle")
                    .map(agent::get)
                    .forEach(fields::add);
            fields.add(now.isPresent() ? now.at(0) : agent.get("position"));
            Stream.of("arrival_time", "old_direction", "old_position", "speed_counter")
                    .map(agent::get)
                    .forEach(fields::add);
            Stream.of("action_saver", "state_machine", "malfunction_handler")
                    .map(agent::get)
                    .forEach(fields::add);
        }
        if (agent.keys().contains("waypoints")) {
            Stream.of("waypoints", "waypoints_earliest_departure", "waypoints_latest_arrival")
                    .map(agent::get)
                    .forEach(fields::add);
        }
        if (agent.keys().contains("target_configuration")) {
            Value arrival = agent.get("target_configuration");
            fields.add(arrival.isPresent() ? arrival.at(0) : arrival);
            fields.add(arrival.isPresent() ? arrival.at(1) : arrival);
        }
        return fields.stream().map(Value::raw).toList();
    }

    private void putMalfunctions() {
        Value effects = env.get("effects_generator");
        boolean described = effects.isObject() && effects.get("cls").isPresent();
        Value generator = described ? env.get("malfunction_generator") : generatorAmong(effects);
        if (generator.isPresent() && !OWN_GENERATORS.contains(generator.className())) {
            warnings.add("The environment's malfunction generator " + Text.quote(generator.className())
                    + " is Python code. The rate and durations that it declares are used in its place.");
        }
        boolean hasParameters = generator.isObject() && generator.get("MFP").isPresent();
        put("malfunction", hasParameters ? generator.get("MFP") : env.get("malfunction_process_data"));
        if (hasParameters) {
            Value tableStart = generator.get("_cached_random_state");
            put("malfunction_cached_random_state", tableStart);
            put("malfunction_rand_idx", generator.get("_rand_idx"));
            if (!tableStart.isPresent() && generator.get("MFP").at(0).asDouble() > 0) {
                put("malfunction_cached_rand", generator.get("_cached_rand"));
            }
        }
        if (described && hasParameters) {
            put("effects_generator", effects);
        } else if (described) {
            SavedEffects.of(env).unknown().forEach(name -> warnings.add(leftOut("effect", name)));
        }
    }

    /** Before 4.2.6 effects were pickled as plain objects, and one of them may hold the generator that counts. */
    private Value generatorAmong(Value effects) {
        Value generator = env.get("malfunction_generator");
        List<Value> all = new ArrayList<>(effects.isPresent() ? List.of(effects) : List.of());
        boolean chosen = false;
        for (int i = 0; i < Math.min(all.size(), MAX_EFFECTS); i++) {
            Value effect = all.get(i);
            String name = effect.className();
            if (effect.isObject() && effect.get("effects_generators").isPresent()) {
                all.addAll(effect.get("effects_generators").map(MAX_EFFECTS, item -> item));
            } else if (name.equals("MalfunctionEffectsGenerator") && !chosen) {
                generator = effect.get("malfunction_generator");
                chosen = true;
            } else if (!name.equals("EffectsGenerator") || hasCallbacks(effect)) {
                warnings.add(leftOut("effect", name));
            }
        }
        return generator;
    }

    private static boolean hasCallbacks(Value effect) {
        return effect.isObject() && effect.keys().stream().map(effect::get).anyMatch(Value::isPresent);
    }

    /** Tells whether it is the Mersenne Twister, as it is unless the user has put in another generator. */
    private boolean putRandomState(Value random) {
        Value state = random.isObject() ? random.get("state") : random;
        if (!state.isObject()
                || !random.className().equals("__randomstate_ctor")
                || !state.get("pos").isPresent()) {
            return false;
        }
        saved.put(
                "np_random_state",
                List.of("MT19937", state.get("key").raw(), state.get("pos").raw()));
        return true;
    }
}
