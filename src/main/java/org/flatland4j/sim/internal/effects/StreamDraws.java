package org.flatland4j.sim.internal.effects;

import org.flatland4j.base.internal.MersenneTwister;

/** Flatland 3's draws, which all come from one stream. */
record StreamDraws(MersenneTwister stream) implements Draws {
    @Override
    public boolean chance(long threshold) {
        return stream.chance(threshold);
    }

    @Override
    public int skipMisses(long threshold, int most) {
        return stream.skipMisses(threshold, most);
    }

    @Override
    public int between(int min, int max) {
        return stream.between(min, max);
    }

    @Override
    public Draws copy(SharedGenerator generator) {
        return new StreamDraws(stream.copy());
    }
}
