package org.flatland4j;

import org.flatland4j.analysis.internal.answers.PunctualityFigures;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.base.internal.TimeText;
import org.flatland4j.render.Displayable;
import org.flatland4j.render.internal.answer.DayCharts;
import org.flatland4j.render.internal.answer.Findings;
import org.knowm.xchart.XYChart;
import tech.tablesaw.api.Table;

/**
 * How punctual an episode or a study was. A train that does not arrive is not punctual, and counts with the lateness
 * that it had at the end.
 *
 * <pre>{@code
 * dataset("single-track").breakDown("Up 1", 11, 30).run(planner()).punctuality().within(5).table()
 * }</pre>
 *
 * @since 1.1
 */
public final class Punctuality extends Shown {
    private final PunctualityFigures figures;

    Punctuality(PunctualityFigures figures) {
        this.figures = figures;
    }

    /**
     * With a call counting as punctual up to so many steps late. Unless given, that is 0, or with a clock three
     * minutes.
     *
     * @throws FlatlandException if the number of steps is negative or too large
     */
    public Punctuality within(int steps) {
        return new Punctuality(new PunctualityFigures(figures.days, times -> steps));
    }

    /**
     * With a call counting as punctual up to a lateness such as {@code "5 min"}.
     *
     * @throws FlatlandException if the text is no duration, or if the scenario has no clock
     */
    public Punctuality within(String duration) {
        return new Punctuality(new PunctualityFigures(figures.days, times -> (int) (TimeText.requireDuration(duration)
                        / times.clockFor("The duration " + Text.quote(duration)).stepSeconds()
                + 1e-9)));
    }

    /** The share of punctual arrivals, and the mean and quantiles of their lateness: at the targets, and at all stops and targets. */
    public Table table() {
        return figures.table();
    }

    /** The share of punctual arrivals, and the mean and quantiles of their lateness, at each station. */
    public Table byStation() {
        return figures.byStation();
    }

    /** The share of trains that reach their target within each lateness. */
    public XYChart plot() {
        return DayCharts.punctuality(figures);
    }

    /** The share of punctual arrivals at each station. */
    public XYChart plotStations() {
        return DayCharts.stations(figures);
    }

    @Override
    Displayable shown() {
        return Findings.of(figures);
    }
}
