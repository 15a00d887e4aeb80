package org.flatland4j.analysis.internal.statistics;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.flatland4j.scenario.MalfunctionEffect;
import org.flatland4j.scenario.MalfunctionKind;
import org.flatland4j.scenario.internal.malfunctions.MalfunctionModel;
import org.jspecify.annotations.Nullable;

/** An effect or the plain model, with its hits in one episode. The log names only the kind of a hit, so their number has two bounds. */
final class Source {
    /** Null for the plain model. */
    final @Nullable MalfunctionEffect effect;

    final MalfunctionKind kind;
    private final long limit;
    private long fewestHits;
    private long mostHits;

    private Source(@Nullable MalfunctionEffect effect) {
        this.effect = effect;
        kind = effect == null ? MalfunctionKind.RANDOM : effect.kind();
        limit = effect == null || effect.limit().isEmpty()
                ? Long.MAX_VALUE
                : effect.limit().getAsInt();
    }

    /** The sources of a model, in the order in which they strike. A rule of the user's comes before all effects. */
    static List<Source> inOrder(MalfunctionModel model) {
        List<Source> sources = model.effects.stream().map(Source::new).collect(Collectors.toCollection(ArrayList::new));
        int plainAfter = model.plainAfter.orElse(sources.size());
        sources.add(
                model.rule.isPresent()
                        ? 0
                        : plainAfter == MalfunctionModel.NO_PLAIN_DRAWS ? sources.size() : plainAfter,
                new Source(null));
        return sources;
    }

    boolean hasLimit() {
        return limit != Long.MAX_VALUE;
    }

    boolean isUsedUp() {
        return fewestHits >= limit;
    }

    boolean mayBeUsedUp() {
        return mostHits >= limit;
    }

    /** Whether a malfunction of this duration can be one of its own. */
    boolean canGive(int duration) {
        return effect == null
                || (effect.rate() > 0 && duration > effect.minDuration() && duration <= effect.maxDuration() + 1);
    }

    /** Counts a hit that is its own for certain, or that may be. */
    void count(boolean certain) {
        fewestHits += certain ? 1 : 0;
        mostHits++;
    }

    /** Allows for any number of hits in steps that are no longer recorded. */
    void allowForUnseenHits() {
        mostHits = hasLimit() ? limit : mostHits;
    }
}
