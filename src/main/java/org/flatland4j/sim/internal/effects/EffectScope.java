package org.flatland4j.sim.internal.effects;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.flatland4j.base.internal.Seeds;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.TrainArrays;
import org.flatland4j.sim.internal.track.TrackLog;

/** What the effects of one episode share. */
record EffectScope(
        CompiledScenario compiled,
        TrainArrays trains,
        MalfunctionRisk risk,
        MalfunctionLog log,
        TrackLog track,
        SharedGenerator generator,
        long seed) {
    private static final long DICE_STREAM = -2;

    EffectScope copyFor(TrainArrays forked) {
        return new EffectScope(
                compiled,
                forked,
                risk,
                new MalfunctionLog(log, forked),
                new TrackLog(track, forked),
                generator.copy(),
                seed);
    }

    /** Whether the scenario's own model could strike a train now. */
    boolean isAtRisk(int train, int step) {
        return risk.threatens(train, step, trains.state[train], trains.node[train], trains.malfunctionLeft[train]);
    }

    /** Random numbers that depend only on the seed, the train and the step. */
    RandomGenerator dice(int train, int step) {
        return new SplittableRandom(Seeds.derive(Seeds.derive(Seeds.derive(seed, DICE_STREAM), train), step));
    }
}
