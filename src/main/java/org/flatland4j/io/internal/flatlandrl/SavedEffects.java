package org.flatland4j.io.internal.flatlandrl;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.io.internal.codec.Value;
import org.flatland4j.scenario.MalfunctionEffect;
import org.flatland4j.scenario.MalfunctionEffect.Condition;
import org.flatland4j.scenario.Malfunctions;
import org.flatland4j.scenario.internal.malfunctions.MalfunctionModel;

/**
 * The malfunctions in a file of flatland-rl. Newer files describe them as effects, which then count in place of the plain record.
 *
 * @param record the rate and durations of the plain malfunctions
 * @param stream what holds the state of their table
 * @param effects the effects that the file holds as data, in their order
 * @param plainAfter how many of them strike before the plain malfunctions
 * @param unknown the names of the effects that are code
 */
record SavedEffects(Value record, Value stream, List<MalfunctionEffect> effects, int plainAfter, List<String> unknown) {
    static final String PLAIN = "MalfunctionEffectsGenerator";
    static final String AT_STOPS = "IntermediateStopMalfunctionEffectsGenerator";
    static final String CONDITIONAL = "ConditionalMalfunctionEffectsGenerator";
    static final String MODULE = "flatland.envs.malfunction_effects_generators";
    static final String ON_MAP = "on_map_state_condition";

    private static final List<String> HARMLESS = List.of("EffectsGenerator", "RecordStepsEffectsGenerator");
    private static final int MAX_DEPTH = 20;

    static SavedEffects of(Value saved) {
        Value described = saved.get("effects_generator");
        if (!described.isPresent()) {
            return new SavedEffects(saved.get("malfunction"), saved, List.of(), 0, List.of());
        }
        List<MalfunctionEffect> effects = new ArrayList<>();
        List<String> unknown = new ArrayList<>();
        Optional<Value> plain = Optional.empty();
        int plainAfter = MalfunctionModel.NO_PLAIN_DRAWS;
        for (Value effect : flatten(described)) {
            String name = name(effect);
            Optional<Value> settings = effect.find("specs").flatMap(specs -> specs.find("kwargs"));
            if (name.equals(PLAIN) && settings.isPresent() && plain.isEmpty()) {
                plain = settings;
                plainAfter = effects.size();
            } else if (!HARMLESS.contains(name) && !(name.equals(PLAIN) && settings.isEmpty())) {
                settings.flatMap(given -> effect(name, given))
                        .ifPresentOrElse(effects::add, () -> unknown.add(title(name, settings)));
            }
        }
        return new SavedEffects(
                plain.orElse(described).get("param_malfunction_gen"),
                plain.orElse(saved),
                effects,
                plainAfter,
                unknown);
    }

    /** The plain malfunctions with these effects. */
    Malfunctions addedTo(Malfunctions plain) {
        Malfunctions all = plain;
        for (MalfunctionEffect effect : effects) {
            all = all.plus(effect);
        }
        return all.withPlainDrawsAfter(plainAfter);
    }

    private static Optional<MalfunctionEffect> effect(String name, Value settings) {
        return switch (name) {
            case AT_STOPS -> Optional.of(effect(Condition.AT_STOP, settings));
            case CONDITIONAL -> condition(settings).map(condition -> effect(condition, settings));
            // Further plain malfunctions draw like an effect without a condition, unless their table is under way.
            case PLAIN ->
                settings.find("param_malfunction_gen")
                        .filter(record ->
                                !settings.get("malfunction_cached_random_state").isPresent())
                        .map(record -> effect(Condition.ALWAYS, record));
            default -> Optional.empty();
        };
    }

    private static Optional<Condition> condition(Value settings) {
        if (!settings.get("condition_cls").isPresent()) {
            return Optional.of(Condition.ALWAYS);
        }
        return switch (settings.get("condition_pkg").asText() + "."
                + settings.get("condition_cls").asText()) {
            case MODULE + "." + ON_MAP -> Optional.of(Condition.ON_MAP);
            case MODULE + "." + AT_STOPS + "._condition" -> Optional.of(Condition.AT_STOP);
            default -> Optional.empty();
        };
    }

    /** To flatland-rl a negative rate, step or limit is as good as 0. */
    private static MalfunctionEffect effect(Condition condition, Value settings) {
        return settings.within(() -> new MalfunctionEffect(
                condition,
                Math.max(
                        0,
                        Math.min(
                                Double.MAX_VALUE,
                                settings.get("malfunction_rate").asDouble())),
                settings.get("min_duration").asInt(),
                settings.get("max_duration").asInt(),
                Math.max(
                        0,
                        settings.find("earliest_malfunction")
                                .map(FlatlandRlReader::step)
                                .orElse(0)),
                settings.find("max_num_malfunctions").stream()
                        .mapToInt(most -> Math.max(0, FlatlandRlReader.step(most)))
                        .findFirst()));
    }

    private static String title(String name, Optional<Value> settings) {
        return settings.flatMap(given -> given.find("condition_cls"))
                .map(Value::asText)
                .orElse(name);
    }

    private static List<Value> flatten(Value effect) {
        List<Value> all = new ArrayList<>();
        collect(effect, 0, all);
        return all.stream().filter(each -> !isWrapper(each)).toList();
    }

    private static void collect(Value effect, int depth, List<Value> all) {
        all.add(effect);
        if (depth > MAX_DEPTH || all.size() > 2 * MalfunctionModel.MAX_EFFECTS) {
            throw new FlatlandException(
                    "Its effects are too many or too deeply nested.",
                    "Keep to " + MalfunctionModel.MAX_EFFECTS + " effects, nested " + MAX_DEPTH + " deep at most.");
        }
        if (isWrapper(effect)) {
            effect.get("specs")
                    .get("args")
                    .map(2 * MalfunctionModel.MAX_EFFECTS, item -> item)
                    .forEach(item -> collect(item, depth + 1, all));
        }
    }

    private static boolean isWrapper(Value effect) {
        return name(effect).equals("MultiEffectsGeneratorWrapped");
    }

    private static String name(Value effect) {
        String qualified = effect.get("cls").asText();
        return qualified.substring(qualified.lastIndexOf('.') + 1);
    }
}
