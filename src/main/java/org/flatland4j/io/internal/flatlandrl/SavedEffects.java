package org.flatland4j.io.internal.flatlandrl;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.flatland4j.io.internal.codec.Value;

/** The malfunctions in a file of flatland-rl. Newer files describe them as effects, which then count in place of the plain record. */
record SavedEffects(Value record, Value stream, List<String> unknown) {
    private static final int MAX_DEPTH = 5;

    static SavedEffects of(Value saved) {
        Value effects = saved.get("effects_generator");
        if (!effects.isPresent()) {
            return new SavedEffects(saved.get("malfunction"), saved, List.of());
        }
        List<Value> all = flatten(effects, 0).toList();
        Optional<Value> plain = all.stream()
                .filter(effect -> name(effect).equals("MalfunctionEffectsGenerator"))
                .flatMap(effect -> effect.find("specs").stream())
                .map(specs -> specs.get("kwargs"))
                .findFirst();
        List<String> unknown = new ArrayList<>(all.stream()
                .filter(effect -> !List.of("EffectsGenerator", "RecordStepsEffectsGenerator")
                                .contains(name(effect))
                        && !(name(effect).equals("MalfunctionEffectsGenerator")
                                && !effect.get("specs").isPresent()))
                .map(SavedEffects::name)
                .toList());
        unknown.remove("MalfunctionEffectsGenerator");
        return new SavedEffects(plain.orElse(effects).get("param_malfunction_gen"), plain.orElse(saved), unknown);
    }

    private static Stream<Value> flatten(Value effect, int depth) {
        return depth < MAX_DEPTH && name(effect).startsWith("Multi")
                ? effect.get("specs").get("args").map(20, item -> item).stream()
                        .flatMap(item -> flatten(item, depth + 1))
                : Stream.of(effect);
    }

    private static String name(Value effect) {
        return effect.get("cls").asText().replaceAll(".*\\.", "");
    }
}
