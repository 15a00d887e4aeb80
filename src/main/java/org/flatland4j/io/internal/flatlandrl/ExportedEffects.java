package org.flatland4j.io.internal.flatlandrl;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.flatland4j.scenario.MalfunctionEffect;
import org.flatland4j.scenario.MalfunctionEffect.Condition;
import org.flatland4j.scenario.internal.RuleSet;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.scenario.internal.malfunctions.MalfunctionModel;

/** A scenario's malfunctions as the effects of a file for flatland-rl 4. */
final class ExportedEffects {
    private ExportedEffects() {}

    /** The effects that the flatland-rl of the scenario's rules cannot load from a file. */
    static List<MalfunctionEffect> lost(ScenarioSpec spec) {
        return spec.malfunctions().effects().stream()
                .filter(effect -> !fits(effect, spec.ruleSet()))
                .toList();
    }

    private static boolean fits(MalfunctionEffect effect, RuleSet rules) {
        return effect.condition() == Condition.AT_STOP
                ? rules.drawsFromTables() && effect.limit().isEmpty()
                : rules.savesConditionalEffects();
    }

    /** Nothing if the plain record says it all. The table is the state of the plain malfunctions, under flatland-rl's keys. */
    static Optional<Object> write(ScenarioSpec spec, Map<String, Object> table) {
        MalfunctionModel model = MalfunctionModel.of(spec.malfunctions());
        if (lost(spec).size() == model.effects.size()) {
            return Optional.empty();
        }
        int plainAfter = model.plainAfter.orElse(model.effects.size());
        plainAfter =
                plainAfter == MalfunctionModel.NO_PLAIN_DRAWS && model.rate > 0 ? model.effects.size() : plainAfter;
        List<Object> all = new ArrayList<>();
        for (int i = 0; i <= model.effects.size(); i++) {
            if (i == plainAfter) {
                Map<String, Object> settings = new HashMap<>(table);
                settings.put("param_malfunction_gen", draws(model.rate, model.minDuration, model.maxDuration));
                all.add(generator(SavedEffects.PLAIN, settings));
            }
            if (i < model.effects.size() && fits(model.effects.get(i), spec.ruleSet())) {
                all.add(write(model.effects.get(i)));
            }
        }
        return Optional.of(Map.of(
                "cls", "flatland.core.effects_generator.MultiEffectsGeneratorWrapped", "specs", Map.of("args", all)));
    }

    private static Object write(MalfunctionEffect effect) {
        Map<String, Object> settings = new HashMap<>(draws(effect.rate(), effect.minDuration(), effect.maxDuration()));
        settings.put("earliest_malfunction", effect.firstStep());
        effect.limit().ifPresent(most -> settings.put("max_num_malfunctions", most));
        if (effect.condition() == Condition.ON_MAP) {
            settings.put("condition_pkg", SavedEffects.MODULE);
            settings.put("condition_cls", SavedEffects.ON_MAP);
        }
        return generator(
                effect.condition() == Condition.AT_STOP ? SavedEffects.AT_STOPS : SavedEffects.CONDITIONAL, settings);
    }

    private static Map<String, Object> draws(double rate, int minDuration, int maxDuration) {
        return Map.of("malfunction_rate", rate, "min_duration", minDuration, "max_duration", maxDuration);
    }

    private static Object generator(String name, Map<String, Object> settings) {
        return Map.of("cls", SavedEffects.MODULE + "." + name, "specs", Map.of("kwargs", settings));
    }
}
