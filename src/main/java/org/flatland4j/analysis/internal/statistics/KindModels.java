package org.flatland4j.analysis.internal.statistics;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.flatland4j.scenario.MalfunctionEffect;
import org.flatland4j.scenario.MalfunctionKind;
import org.flatland4j.scenario.internal.malfunctions.Durations;
import org.flatland4j.scenario.internal.malfunctions.MalfunctionModel;

/** What a model says about each kind of malfunction. */
final class KindModels {
    private KindModels() {}

    /** Whether a model has a source of this kind. */
    static boolean has(MalfunctionModel model, MalfunctionKind kind) {
        return switch (kind) {
            case RANDOM ->
                model.rule.isPresent()
                        || model.rate > 0
                        || model.trainRates.values().stream().anyMatch(rate -> rate > 0);
            case SCRIPTED -> !model.scripted.isEmpty();
            case BY_CAUSE -> !model.causes.isEmpty();
            case DEPARTURE_DELAY, CONDITIONAL -> !effects(model, kind).isEmpty();
        };
    }

    /** The rate and durations of one kind as a plain model. Scripts, lambdas and effects that do not add up to one rate have none. */
    static Optional<MalfunctionModel> of(MalfunctionModel model, MalfunctionKind kind) {
        return switch (kind) {
            case RANDOM -> model.rule.isPresent() ? Optional.empty() : Optional.of(model);
            case SCRIPTED, BY_CAUSE -> Optional.empty();
            case DEPARTURE_DELAY, CONDITIONAL -> {
                List<MalfunctionEffect> effects = effects(model, kind);
                yield effects.size() < 2 || drawTogether(model, effects)
                        ? Optional.of(pooled(effects))
                        : Optional.empty();
            }
        };
    }

    private static List<MalfunctionEffect> effects(MalfunctionModel model, MalfunctionKind kind) {
        return model.effects.stream().filter(effect -> effect.kind() == kind).toList();
    }

    /** Whether all draw for the same trains in the same steps, with no other source between them. */
    private static boolean drawTogether(MalfunctionModel model, List<MalfunctionEffect> effects) {
        MalfunctionEffect first = effects.get(0);
        List<MalfunctionKind> order = Source.inOrder(model).stream()
                .map(source -> source.kind)
                .filter(kind -> has(model, kind))
                .toList();
        return order.lastIndexOf(first.kind()) - order.indexOf(first.kind()) + 1 == effects.size()
                && effects.stream()
                        .allMatch(effect -> effect.condition() == first.condition()
                                && Math.max(1, effect.firstStep()) == Math.max(1, first.firstStep())
                                && effect.limit().isEmpty());
    }

    /** The rates add up. Each effect gives its durations as often as it strikes where those before it have missed. */
    private static MalfunctionModel pooled(List<MalfunctionEffect> effects) {
        return new MalfunctionModel().with(pooled -> {
            Map<Integer, Double> weights = new HashMap<>();
            for (MalfunctionEffect effect : effects) {
                double weight = Math.exp(-pooled.rate)
                        * -Math.expm1(-effect.rate())
                        / (effect.maxDuration() - effect.minDuration() + 1);
                for (int steps = effect.minDuration() + 1; weight > 0 && steps <= effect.maxDuration() + 1; steps++) {
                    weights.merge(steps, weight, Double::sum);
                }
                pooled.rate += effect.rate();
                pooled.minDuration = effect.minDuration();
                pooled.maxDuration = effect.maxDuration();
            }
            if (effects.size() > 1 && !weights.isEmpty()) {
                pooled.durations = Optional.of(new Durations(weights));
            }
        });
    }
}
