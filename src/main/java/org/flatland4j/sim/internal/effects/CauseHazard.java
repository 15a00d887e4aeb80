package org.flatland4j.sim.internal.effects;

import java.util.Arrays;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.special.Gamma;
import org.flatland4j.base.internal.Seeds;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.scenario.internal.malfunctions.CauseModel;
import org.flatland4j.scenario.internal.malfunctions.MalfunctionModel;
import org.flatland4j.sim.internal.CompiledScenario;

/** The chance that one cause strikes a train, step by step through an episode. It keeps the trains' ages, for wear. */
public final class CauseHazard {
    private static final long CAUSE_STREAM = -20;
    private static final long AGE_STREAM = -1;

    /** The cause. */
    public final CauseModel cause;

    private final MalfunctionModel draws;
    private final MalfunctionRisk risk;
    private final CauseFactors factors;
    /** It comes from the name, so that adding or removing another cause changes nothing here. */
    private final long stream;
    /** Per train, its steps at risk since the last repair. */
    private final double[] age;

    private final double weibullScale;
    private double rateNow;

    /** A cause before the first step of an episode. */
    public CauseHazard(CompiledScenario compiled, MalfunctionRisk risk, CauseModel cause, long seed) {
        this.cause = cause;
        this.risk = risk;
        draws = MalfunctionModel.of(cause.draws());
        factors = new CauseFactors(compiled, cause, seed);
        stream = Seeds.derive(Seeds.derive(seed, CAUSE_STREAM), cause.name().hashCode());
        weibullScale = 1 / (draws.rate * Gamma.gamma(1 + 1 / cause.wear()));
        age = new double[cause.wear() == 1 || draws.rate == 0 ? 0 : compiled.trainCount];
        if (age.length > 0) {
            // The ages in a fleet that has run for long. New trains would hardly ever fail on their one journey.
            GammaDistribution ages =
                    new GammaDistribution(new Well19937c(Seeds.derive(stream, AGE_STREAM)), 1 / cause.wear(), 1);
            Arrays.setAll(age, train -> weibullScale * StrictMath.pow(ages.sample(), 1 / cause.wear()));
        }
    }

    CauseHazard(CauseHazard original) {
        cause = original.cause;
        draws = original.draws;
        risk = original.risk;
        factors = new CauseFactors(original.factors);
        stream = original.stream;
        weibullScale = original.weibullScale;
        age = original.age.clone();
    }

    /** Goes on to a step. */
    public void begin(int step) {
        rateNow = draws.rate * factors.ofStep(step);
    }

    /** The chance for a train in order that goes into the step in this state and node. It makes the train a step older. */
    public double chance(int train, int step, int state, int node) {
        if (!risk.isInService(train, step, state) || !risk.isAt(draws.place, train, step, state, node)) {
            return 0;
        }
        double rate = rateNow * factors.ofTrain(train) * factors.ofCell(Nodes.cell(node));
        if (age.length > 0) {
            double before = StrictMath.pow(age[train]++ / weibullScale, cause.wear());
            rate *= (StrictMath.pow(age[train] / weibullScale, cause.wear()) - before) / draws.rate;
        }
        return risk.spares(train, step) ? 0 : -StrictMath.expm1(-rate);
    }

    /** Notes that the cause has struck a train. */
    public void repair(int train) {
        if (age.length > 0) {
            age[train] = 0;
        }
    }

    /** The steps for which a train with this chance is struck, or 0. The random numbers depend only on the train and the step. */
    int draw(int train, int step, double chance) {
        long own = Seeds.derive(stream, train);
        return Seeds.uniform(own, 2L * step) < chance ? draws.duration(Seeds.uniform(own, 2L * step + 1)) : 0;
    }
}
