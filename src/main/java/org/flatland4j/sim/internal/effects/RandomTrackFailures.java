package org.flatland4j.sim.internal.effects;

import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.flatland4j.base.internal.Seeds;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.scenario.TrackRestriction;
import org.flatland4j.scenario.internal.malfunctions.CauseModel;
import org.flatland4j.scenario.internal.malfunctions.MalfunctionModel;
import org.flatland4j.scenario.internal.track.RandomFailures;

/** Track that fails by chance. The draws depend only on the seed and the step, so all policies meet the same failures. */
final class RandomTrackFailures implements Effect {
    private static final long TRACK_STREAM = -8;

    private final EffectScope scope;
    private final RandomFailures settings;
    private final int[] cells;
    private final List<CauseFactors> factors;

    /** Per cell at risk, the first step in which it can fail again. */
    private final int[] repairedAt;

    RandomTrackFailures(EffectScope scope, RandomFailures settings) {
        this.scope = scope;
        this.settings = settings;
        cells = settings.cellsAtRisk(scope.compiled().index);
        repairedAt = new int[cells.length];
        factors = settings.causes().stream()
                .map(cause -> new CauseFactors(scope.compiled(), cause, scope.seed()))
                .toList();
    }

    private RandomTrackFailures(EffectScope scope, RandomTrackFailures original) {
        this.scope = scope;
        settings = original.settings;
        cells = original.cells;
        factors = original.factors.stream().map(CauseFactors::new).toList();
        repairedAt = original.repairedAt.clone();
    }

    @Override
    public void strike(int step) {
        long stream = Seeds.derive(Seeds.derive(scope.seed(), TRACK_STREAM), step);
        MalfunctionModel plain = MalfunctionModel.of(settings.draws());
        RandomGenerator dice = new SplittableRandom(stream);
        // The number of cells between two hits is geometric, so a step costs its hits and not its cells.
        for (double place = misses(dice, plain.rate); place < cells.length; place += 1 + misses(dice, plain.rate)) {
            hit((int) place, step, plain.duration(dice.nextDouble()));
        }
        for (int nth = 0; nth < factors.size(); nth++) {
            CauseModel cause = settings.causes().get(nth);
            strike(
                    step,
                    MalfunctionModel.of(cause.draws()),
                    factors.get(nth),
                    new SplittableRandom(Seeds.derive(stream, cause.name().hashCode())));
        }
    }

    /** Draws at the rate of the cell that is most at risk, and keeps each hit with the share of that which its own cell has. */
    private void strike(int step, MalfunctionModel draws, CauseFactors factor, RandomGenerator dice) {
        double usual = draws.rate * factor.ofStep(step);
        double highest = usual * factor.highestOfCells();
        for (double place = misses(dice, highest); place < cells.length; place += 1 + misses(dice, highest)) {
            int duration = draws.duration(dice.nextDouble());
            if (dice.nextDouble() * -StrictMath.expm1(-highest)
                    < -StrictMath.expm1(-usual * factor.ofCell(cells[(int) place]))) {
                hit((int) place, step, duration);
            }
        }
    }

    private static double misses(RandomGenerator dice, double rate) {
        return Math.floor(-StrictMath.log(1 - dice.nextDouble()) / rate);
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
