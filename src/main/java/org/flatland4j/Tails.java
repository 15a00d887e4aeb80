package org.flatland4j;

import org.flatland4j.analysis.internal.answers.BadDays;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.render.Displayable;
import org.flatland4j.render.internal.answer.Findings;
import org.flatland4j.render.internal.answer.StudyCharts;
import org.knowm.xchart.XYChart;
import tech.tablesaw.api.Table;

/**
 * The bad days of a study, by one measure. Low values are the bad ones for a score, a reward and what counts arrivals,
 * and otherwise high ones.
 *
 * <pre>{@code
 * var day = dataset("single-track").malfunctions(every(100).lasting(5, 10));
 * study(day).policies(avoidDeadlocks()).seeds(20).run().tails("score").chanceOfWorseThan(0.9)
 * }</pre>
 *
 * @since 1.1
 */
public final class Tails extends Shown {
    private final BadDays tails;

    Tails(BadDays tails) {
        this.tails = tails;
    }

    /** Sets whether low values of the measure are the bad ones ({@code true}) or high ones ({@code false}). */
    public Tails lowIsBad(boolean low) {
        return new Tails(new BadDays(tails.samples(), low));
    }

    /** The quantiles of the measure that one day in 2, 10, 20 and 100 reaches, with their 95% intervals. */
    public Table table() {
        return tails.quantiles();
    }

    /**
     * The chance of a day that is worse than a value, with its 95% interval.
     *
     * @throws FlatlandException if the value is NaN
     */
    public Table chanceOfWorseThan(double value) {
        return tails.chance(value);
    }

    /**
     * So many of the worst episodes. {@link StudyResult#episode(int)} opens one by its number.
     *
     * @throws FlatlandException if the count is less than 1
     */
    public Table worst(int count) {
        return tails.worst(count);
    }

    /** The chance of a day that is at least as bad as each value. */
    public XYChart plot() {
        return StudyCharts.tails(tails);
    }

    @Override
    Displayable shown() {
        return Findings.of(tails);
    }
}
