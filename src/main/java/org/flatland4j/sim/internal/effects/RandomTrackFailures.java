package org.flatland4j.sim.internal.effects;

import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.flatland4j.base.internal.Seeds;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.scenario.TrackRestriction;
import org.flatland4j.scenario.internal.malfunctions.MalfunctionModel;
import org.flatland4j.scenario.internal.track.RandomFailures;

/** Track that fails by chance. The draws depend only on the seed and the step, so all policies meet the same failures. */
final class RandomTrackFailures implements Effect {
    private static final long TRACK_STREAM = -8;

    private final EffectScope scope;
    private final RandomFailures settings;
    private final int[] cells;

    /** Per cell at risk, the first step in which it can fail again. */
    private final int[] repairedAt;

    RandomTrackFailures(EffectScope scope, RandomFailures settings) {
        this.scope = scope;
        this.settings = settings;
        cells = settings.cellsAtRisk(scope.compiled().index);
        repairedAt = new int[cells.length];
    }

    private RandomTrackFailures(EffectScope scope, RandomTrackFailures original) {
        this.scope = scope;
        settings = original.settings;
        cells = original.cells;
        repairedAt = original.repairedAt.clone();
    }

    @Override
    public void strike(int step) {
        RandomGenerator dice = new SplittableRandom(Seeds.derive(Seeds.derive(scope.seed(), TRACK_STREAM), step));
        // The number of cells between two hits is geometric, so a step costs its hits and not its cells.
        for (double place = misses(dice); place < cells.length; place += 1 + misses(dice)) {
            hit((int) place, step, duration(dice));
        }
    }

    private double misses(RandomGenerator dice) {
        return Math.floor(
                -StrictMath.log(1 - dice.nextDouble()) / settings.draws().rate());
    }

    private int duration(RandomGenerator dice) {
        MalfunctionModel model = MalfunctionModel.of(settings.draws());
        double uniform = dice.nextDouble();
        return model.durations.isPresent()
                ? model.durations.get().draw(uniform)
                : 1 + model.minDuration + (int) (uniform * (model.maxDuration - model.minDuration + 1));
    }

    private void hit(int place, int step, int duration) {
        if (repairedAt[place] > step) {
            return;
        }
        repairedAt[place] = step + duration;
        Cell cell = scope.compiled().index.cell(Nodes.firstOf(cells[place]));
        if (!settings.spared().contains(new RandomFailures.Spared(cell, step))) {
            scope.track()
                    .begin(
                            TrackRestriction.closing(
                                    TrackRestriction.Kind.RANDOM_FAILURE, step, duration, List.of(cell)),
                            step);
        }
    }

    @Override
    public Effect copy(EffectScope forked) {
        return new RandomTrackFailures(forked, this);
    }
}
