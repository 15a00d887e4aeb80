package org.flatland4j.analysis.internal.statistics;

import org.apache.commons.math3.distribution.GammaDistribution;

/** Garwood's exact 95% interval for the mean of a count. */
public final class Poisson {
    private Poisson() {}

    /** The lower bound. */
    public static double low(long count) {
        return count == 0 ? 0 : new GammaDistribution(null, (double) count, 1).inverseCumulativeProbability(0.025);
    }

    /** The upper bound. */
    public static double high(long count) {
        return new GammaDistribution(null, count + 1.0, 1).inverseCumulativeProbability(0.975);
    }
}
