package org.flatland4j.analysis.internal.incidents;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Interrupts;
import org.flatland4j.base.internal.Text;

/** The maximum-likelihood fit of one family. A censored duration counts with the chance of lasting longer. */
public final class CurveFit {
    private static final int FEWEST_ENDED = 5;
    private static final double Z = 1.959963984540054;
    private static final double DELTA = 1e-4;

    /** What was fitted. */
    public final Curve curve;
    /** The logarithm of the likelihood. */
    public final double logLikelihood;

    private final DurationSample sample;
    private final Family family;
    /** The logarithms of the scale and of any shape, in which the likelihood is nearly a parabola. */
    private final double[] best;

    private final Optional<RealMatrix> covariance;

    /** All families, the one with the lowest AIC first. */
    public static List<CurveFit> ranked(DurationSample sample) {
        int ended = Arrays.stream(sample.ended).sum();
        long different = Arrays.stream(sample.ended).filter(count -> count > 0).count();
        if (ended < FEWEST_ENDED || different < 2) {
            throw new FlatlandException(
                    "Nothing can be fitted to " + Text.count(ended, "duration") + " above 0 that ended, with "
                            + Text.count(different, "different value") + ".",
                    "A fit needs at least " + FEWEST_ENDED
                            + ", and not all alike. To draw from the values themselves, use lasting(log).");
        }
        return Stream.of(Family.values())
                .map(family -> new CurveFit(sample, family))
                .sorted(Comparator.comparingDouble(CurveFit::aic))
                .toList();
    }

    private CurveFit(DurationSample sample, Family family) {
        this.sample = sample;
        this.family = family;
        double total = IntStream.range(0, sample.distinct())
                .mapToDouble(at -> sample.minutes[at] * (sample.ended[at] + sample.censored[at]))
                .sum();
        double logMean = StrictMath.log(total / Arrays.stream(sample.ended).sum());
        best = family.parameters() == 1 ? new double[] {logMean} : search(search(new double[] {logMean, 0}));
        curve = curveAt(best);
        logLikelihood = logLikelihood(best);
        DecompositionSolver information = new LUDecomposition(information()).getSolver();
        covariance = information.isNonSingular() ? Optional.of(information.getInverse()) : Optional.empty();
    }

    /** It is called twice, since a simplex can collapse before it reaches the top of a narrow ridge. */
    private double[] search(double[] start) {
        return new SimplexOptimizer(new SimpleValueChecker(1e-14, 1e-12, 1000))
                .optimize(
                        MaxEval.unlimited(),
                        new ObjectiveFunction(this::logLikelihood),
                        GoalType.MAXIMIZE,
                        new InitialGuess(start),
                        new NelderMeadSimplex(new double[] {0.3, 0.3}))
                .getPoint();
    }

    private Curve curveAt(double[] logs) {
        return new Curve(family, logs.length == 1 ? 1 : StrictMath.exp(logs[1]), StrictMath.exp(logs[0]));
    }

    private double logLikelihood(double[] logs) {
        Interrupts.check();
        Curve tried = curveAt(logs);
        double sum = 0;
        for (int at = 0; at < sample.distinct() && tried.shape() < 1e6; at++) {
            double x = sample.minutes[at] / tried.scale();
            sum += sample.ended[at] == 0 ? 0 : sample.ended[at] * (family.logDensity(x, tried.shape()) - logs[0]);
            sum += sample.censored[at] == 0
                    ? 0
                    : sample.censored[at]
                            * StrictMath.log(Math.max(Double.MIN_NORMAL, family.survival(x, tried.shape())));
        }
        return Double.isFinite(sum) && tried.shape() < 1e6 ? sum : -Double.MAX_VALUE;
    }

    private RealMatrix information() {
        RealMatrix matrix = MatrixUtils.createRealMatrix(best.length, best.length);
        for (int row = 0; row < best.length; row++) {
            for (int col = 0; col < best.length; col++) {
                int along = col;
                matrix.setEntry(row, col, -slope(point -> slope(this::logLikelihood, point, along), best, row));
            }
        }
        return matrix;
    }

    private static double slope(ToDoubleFunction<double[]> function, double[] point, int along) {
        double[] above = point.clone();
        double[] below = point.clone();
        above[along] += DELTA;
        below[along] -= DELTA;
        return (function.applyAsDouble(above) - function.applyAsDouble(below)) / (2 * DELTA);
    }

    /** Akaike's information criterion. */
    public double aic() {
        return 2 * family.parameters() - 2 * logLikelihood;
    }

    /** The lower (-1) or the upper (1) bound of the 95% interval of a positive quantity, by the delta method on its logarithm. */
    public double bound(ToDoubleFunction<Curve> quantity, int side) {
        double[] gradient = IntStream.range(0, best.length)
                .mapToDouble(
                        along -> slope(point -> StrictMath.log(quantity.applyAsDouble(curveAt(point))), best, along))
                .toArray();
        RealVector slopes = MatrixUtils.createRealVector(gradient);
        return covariance
                .map(matrix -> quantity.applyAsDouble(curve)
                        * StrictMath.exp(side * Z * Math.sqrt(slopes.dotProduct(matrix.operate(slopes)))))
                .orElse(Double.NaN);
    }
}
