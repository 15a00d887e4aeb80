package org.flatland4j.sim.internal.effects;

import static org.flatland4j.sim.internal.Codes.DONE;

import java.util.Arrays;
import org.flatland4j.base.internal.MersenneTwister;
import org.flatland4j.scenario.MalfunctionKind;
import org.flatland4j.scenario.internal.malfunctions.MalfunctionModel;

/** flatland-rl's plain malfunctions. Every train takes its draws whatever its state, so that they do not depend on the policy. */
final class RandomMalfunctions implements Effect {
    private final EffectScope scope;
    private final Draws draws;
    private final long highest;

    RandomMalfunctions(EffectScope scope) {
        this(
                scope,
                scope.compiled().ruleSet.drawsFromTables()
                        ? new TableDraws(
                                scope.generator(), scope.compiled().spec.savedStream())
                        : new StreamDraws(MersenneTwister.forSeed(scope.seed())));
    }

    private RandomMalfunctions(EffectScope scope, Draws draws) {
        this.scope = scope;
        this.draws = draws;
        highest = Arrays.stream(scope.risk().thresholds).max().orElse(0);
    }

    @Override
    public void strike(int step) {
        draws.open();
        long[] thresholds = scope.risk().thresholds;
        // Nothing else reads these numbers, so nobody can tell if draws that never strike are skipped.
        for (int train = 0; highest > 0 && train < thresholds.length; train++) {
            train += draws.skipMisses(highest, thresholds.length - train);
            if (train < thresholds.length && draws.chance(thresholds[train])) {
                hit(train, step, duration(train, step));
            }
        }
    }

    private int duration(int train, int step) {
        MalfunctionModel model = scope.risk().model;
        // The number is taken in any case, so that the durations do not change when malfunctions come.
        int uniform = 1 + draws.between(model.minDuration, model.maxDuration);
        return model.durations.isPresent()
                ? model.durations.get().draw(scope.dice(train, step).nextDouble())
                : uniform;
    }

    private void hit(int train, int step, int duration) {
        if (scope.isAtRisk(train, step)) {
            scope.log().begin(train, step, duration, MalfunctionKind.RANDOM);
        } else if (scope.compiled().ruleSet.drawsFromTables()
                && scope.trains().state[train] == DONE
                && scope.trains().malfunctionLeft[train] == 0
                && scope.risk().model.isPlain()) {
            scope.log().setCounter(train, duration);
        }
    }

    @Override
    public Effect copy(EffectScope forked) {
        return new RandomMalfunctions(forked, draws.copy(forked.generator()));
    }
}
