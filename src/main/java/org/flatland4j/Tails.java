package org.flatland4j;

import org.flatland4j.analysis.internal.answers.BadDays;
import org.flatland4j.render.Displayable;
import org.flatland4j.render.internal.answer.Findings;
import org.flatland4j.render.internal.answer.StudyCharts;
import org.knowm.xchart.XYChart;
import tech.tablesaw.api.Table;

/**
 * The bad days of a study, by one measure. Low values are the bad ones for a score, a reward and what counts arrivals, and otherwise high ones.
 *
 * <pre>{@code
 * result.tails("meanMinutesLate").chanceOfWorseThan(5)
 * }</pre>
 *
 * @since 1.1
 */
public final class Tails extends Shown {
    private final BadDays tails;

    Tails(BadDays tails) {
        this.tails = tails;
    }

    /** With low values as the bad ones, or else high ones. */
    public Tails lowIsBad(boolean low) {
        return new Tails(new BadDays(tails.samples(), low));
    }

    /** The value that one day in 2, 10, 20 and 100 reaches, with its 95% interval. */
    public Table table() {
        return tails.quantiles();
    }

    /** The chance of a day that is worse than a value, with its 95% interval. */
    public Table chanceOfWorseThan(double value) {
        return tails.chance(value);
    }

    /** So many of the worst episodes. {@link StudyResult#episode(int)} opens one by its number. */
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
