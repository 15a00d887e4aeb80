package org.flatland4j.analysis.internal.incidents;

import java.util.stream.Stream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;

/** The distributions that durations are fitted to. Each has a shape and a scale, as in SciPy, and begins at 0. */
public enum Family {
    /** Its shape is always 1. */
    EXPONENTIAL,
    /** Its shape is the standard deviation of the logarithms, and its scale the median. */
    LOGNORMAL,
    /** SciPy's weibull_min. */
    WEIBULL,
    /** Its mean is the shape times the scale. */
    GAMMA,
    /** SciPy's fisk. Its scale is the median. */
    LOGLOGISTIC;

    int parameters() {
        return this == EXPONENTIAL ? 1 : 2;
    }

    /** Of a duration in units of the scale. */
    double logDensity(double x, double shape) {
        double log = StrictMath.log(x);
        return switch (this) {
            case EXPONENTIAL -> -x;
            case LOGNORMAL -> -log * log / (2 * shape * shape) - log - StrictMath.log(shape * Math.sqrt(2 * Math.PI));
            case WEIBULL -> StrictMath.log(shape) + (shape - 1) * log - StrictMath.exp(shape * log);
            case GAMMA -> (shape - 1) * log - x - Gamma.logGamma(shape);
            case LOGLOGISTIC ->
                StrictMath.log(shape)
                        + (shape - 1) * log
                        - 2 * (Math.max(0, shape * log) + StrictMath.log1p(StrictMath.exp(-Math.abs(shape * log))));
        };
    }

    /** The share that lasts longer than a duration in units of the scale. */
    double survival(double x, double shape) {
        return switch (this) {
            case EXPONENTIAL -> StrictMath.exp(-x);
            case LOGNORMAL -> Erf.erfc(Math.max(-30, Math.min(30, StrictMath.log(x) / (shape * Math.sqrt(2))))) / 2;
            case WEIBULL -> StrictMath.exp(-StrictMath.pow(x, shape));
            case GAMMA -> x > 1e12 ? 0 : Gamma.regularizedGammaQ(shape, x);
            case LOGLOGISTIC -> 1 / (1 + StrictMath.pow(x, shape));
        };
    }

    /** The duration, in units of the scale, within which a share has ended. */
    double quantile(double share, double shape) {
        return switch (this) {
            case EXPONENTIAL -> -StrictMath.log1p(-share);
            case LOGNORMAL -> StrictMath.exp(shape * Math.sqrt(2) * Erf.erfInv(2 * share - 1));
            case WEIBULL -> StrictMath.pow(-StrictMath.log1p(-share), 1 / shape);
            case GAMMA -> new GammaDistribution(null, shape, 1, 1e-14).inverseCumulativeProbability(share);
            case LOGLOGISTIC -> StrictMath.pow(share / (1 - share), 1 / shape);
        };
    }

    /** The family of a name such as "log-logistic". */
    public static Family named(String name) {
        return Stream.of(values())
                .filter(family -> Text.words(family).equals(Text.normal(name)))
                .findAny()
                .orElseThrow(() -> new FlatlandException(
                        "There is no distribution " + Text.quote(name) + ".",
                        Text.suggest(name, Stream.of(values()).map(Text::words).toList())));
    }
}
