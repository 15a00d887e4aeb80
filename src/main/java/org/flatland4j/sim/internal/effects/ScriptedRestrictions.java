package org.flatland4j.sim.internal.effects;

import java.util.Comparator;
import java.util.List;
import org.flatland4j.scenario.TrackRestriction;

/** The restrictions of track that a scenario sets for given steps. */
final class ScriptedRestrictions implements Effect {
    private final EffectScope scope;
    private final List<TrackRestriction> byStart;
    private int next;

    ScriptedRestrictions(EffectScope scope, List<TrackRestriction> script) {
        this(
                scope,
                script.stream()
                        .sorted(Comparator.comparingInt(TrackRestriction::start))
                        .toList(),
                0);
    }

    private ScriptedRestrictions(EffectScope scope, List<TrackRestriction> byStart, int next) {
        this.scope = scope;
        this.byStart = byStart;
        this.next = next;
    }

    @Override
    public void strike(int step) {
        for (; next < byStart.size() && byStart.get(next).start() <= step; next++) {
            if (byStart.get(next).holdsIn(step)) {
                scope.track().begin(byStart.get(next), step);
            }
        }
    }

    @Override
    public Effect copy(EffectScope forked) {
        return new ScriptedRestrictions(forked, byStart, next);
    }
}
