package org.flatland4j;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import org.flatland4j.analysis.internal.delays.Delays;
import org.flatland4j.analysis.internal.frames.EpisodeFrames;
import org.flatland4j.analysis.internal.frames.JourneyFrames;
import org.flatland4j.analysis.internal.frames.MalfunctionFrames;
import org.flatland4j.analysis.internal.study.StudyRows;
import org.flatland4j.analysis.internal.study.StudyStatistics;
import org.flatland4j.base.internal.Progress;
import org.flatland4j.notebook.internal.Notebook;
import org.flatland4j.render.Displayable;
import org.flatland4j.render.internal.chart.IntervalCharts;
import org.flatland4j.render.internal.svg.Markup;
import org.flatland4j.render.internal.web.TableView;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.sim.internal.StudyDesign;
import org.flatland4j.transport.internal.LoadSimulation;
import org.knowm.xchart.XYChart;
import tech.tablesaw.api.Table;

/** The finished episodes of a study. A measure is a column of {@link #episodes}, such as "score" or "arrivalRate". In a notebook it shows as the summary of the score. */
public final class StudyResult implements Displayable {
    private final StudyRows rows;
    private final int threads;

    StudyResult(StudyRows rows, int threads) {
        this.rows = rows;
        this.threads = threads;
    }

    /** A row per episode. */
    public Table episodes() {
        return rows.episodes();
    }

    /** A row per train of each episode. It runs the episodes again, as do the other details. */
    public Table trains() {
        return details(EpisodeFrames::trains);
    }

    /** A row per malfunction of each episode. */
    public Table malfunctions() {
        return details(MalfunctionFrames::of);
    }

    /** The delays of each episode. */
    public Table delays() {
        return details(Delays::table);
    }

    /** A row per load of each episode. */
    public Table journeys() {
        return details(simulation -> JourneyFrames.journeys(new LoadSimulation(simulation)));
    }

    private Table details(Function<Simulation, Table> frame) {
        try (Progress progress = Notebook.progress("Episodes")) {
            return rows.details(frame, threads, progress);
        }
    }

    /** The episode with this number, run again with all its history. One that failed stops before the step that did. */
    public Episode episode(int number) {
        return new Episode(rows.episode(number));
    }

    /** Saves {@link #episodes} as .csv, and returns the file. */
    public Path save(String file) {
        return Flatland.save(episodes(), file);
    }

    /** Whether every episode was run. */
    public boolean isComplete() {
        return rows.outcomes().size() == rows.plan().design.episodes();
    }

    /** The mean of a measure with its 95% interval, for each scenario, setting and policy. */
    public Table summary(String measure) {
        return StudyStatistics.summary(rows, measure);
    }

    /** The mean difference in a measure between each two policies on the same seeds, with its 95% interval and p-value. */
    public Table compare(String measure) {
        return StudyStatistics.compare(rows, measure);
    }

    /** A measure for each policy with its 95% interval, against the first setting if there is one. */
    public XYChart plot(String measure) {
        return IntervalCharts.of(
                rows, measure, rows.plan().design.factors().stream().findFirst().map(StudyDesign.Factor::name));
    }

    /** The same against this setting, or against "scenario". All else is averaged. */
    public XYChart plot(String measure, String setting) {
        return IntervalCharts.of(rows, measure, Optional.of(setting));
    }

    @Override
    public String html() {
        return Markup.note(rows.toString()) + new TableView(summary("score")).html();
    }

    /** How far it is, and the summary of the score. */
    @Override
    public String toString() {
        return rows + "\n" + new TableView(summary("score"));
    }
}
