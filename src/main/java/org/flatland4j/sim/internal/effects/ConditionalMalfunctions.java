package org.flatland4j.sim.internal.effects;

import static org.flatland4j.sim.internal.Codes.DONE;

import java.util.Optional;
import org.flatland4j.base.internal.MersenneTwister;
import org.flatland4j.scenario.MalfunctionEffect;
import org.flatland4j.sim.internal.TrainArrays;

/** A {@link MalfunctionEffect} at work. It has a table of its own, and only the trains that meet its condition draw from it. */
final class ConditionalMalfunctions implements Effect {
    private final EffectScope scope;
    private final MalfunctionEffect settings;
    private final Draws draws;
    private final long threshold;
    private long left;

    ConditionalMalfunctions(EffectScope scope, MalfunctionEffect settings) {
        this(
                scope,
                settings,
                new TableDraws(scope.generator(), Optional.empty()),
                settings.limit().isPresent() ? settings.limit().getAsInt() : Long.MAX_VALUE);
    }

    private ConditionalMalfunctions(EffectScope scope, MalfunctionEffect settings, Draws draws, long left) {
        this.scope = scope;
        this.settings = settings;
        this.draws = draws;
        this.left = left;
        threshold = MersenneTwister.threshold(1 - StrictMath.exp(-settings.rate()));
    }

    @Override
    public void strike(int step) {
        TrainArrays trains = scope.trains();
        for (int train = 0; step >= settings.firstStep() && left > 0 && train < trains.state.length; train++) {
            if (scope.risk().meets(settings.condition(), train, trains.state[train], trains.node[train])) {
                draws.open();
                if (draws.chance(threshold)) {
                    hit(train, step, 1 + draws.between(settings.minDuration(), settings.maxDuration()));
                }
            }
        }
    }

    private void hit(int train, int step, int duration) {
        if (scope.trains().malfunctionLeft[train] > 0 || scope.risk().spares(train, step)) {
            return;
        }
        if (scope.trains().state[train] != DONE) {
            scope.log().begin(train, step, duration, settings.kind());
            left--;
        } else if (scope.compiled().ruleSet.drawsFromTables()) {
            scope.log().setCounter(train, duration);
            left--;
        }
    }

    @Override
    public Effect copy(EffectScope forked) {
        return new ConditionalMalfunctions(forked, settings, draws.copy(forked.generator()), left);
    }
}
