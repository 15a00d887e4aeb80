package org.flatland4j.sim.internal.effects;

/** The random numbers of one effect. A threshold is a probability as {@link MersenneTwister#threshold} gives it. */
interface Draws {
    /** Comes before the draws of a step. */
    default void open() {}

    boolean chance(long threshold);

    /** Takes draws that miss, at most so many, and tells how many it took. It may stop before the first hit. */
    int skipMisses(long threshold, int most);

    /** A whole number, with both ends included. */
    int between(int min, int max);

    Draws copy(SharedGenerator generator);
}
