package org.flatland4j;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import org.flatland4j.analysis.internal.answers.BadDays;
import org.flatland4j.analysis.internal.answers.Crossings;
import org.flatland4j.analysis.internal.answers.Days;
import org.flatland4j.analysis.internal.answers.DelayShares;
import org.flatland4j.analysis.internal.answers.PunctualityFigures;
import org.flatland4j.analysis.internal.answers.Sensitivity;
import org.flatland4j.analysis.internal.answers.WaitingPlaces;
import org.flatland4j.analysis.internal.frames.JourneyFrames;
import org.flatland4j.analysis.internal.study.Differences;
import org.flatland4j.analysis.internal.study.Samples;
import org.flatland4j.analysis.internal.study.StudyRows;
import org.flatland4j.analysis.internal.study.StudyStatistics;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Progress;
import org.flatland4j.notebook.internal.Notebook;
import org.flatland4j.render.Displayable;
import org.flatland4j.render.internal.answer.DayCharts;
import org.flatland4j.render.internal.answer.Findings;
import org.flatland4j.render.internal.answer.StudyCharts;
import org.flatland4j.render.internal.answer.StudyPage;
import org.flatland4j.render.internal.chart.IntervalCharts;
import org.flatland4j.render.internal.svg.Markup;
import org.flatland4j.render.internal.web.TableView;
import org.flatland4j.sim.internal.StudyDesign;
import org.flatland4j.transport.internal.LoadSimulation;
import org.knowm.xchart.XYChart;
import tech.tablesaw.api.Table;

/**
 * The finished episodes of a study. A measure is a column of {@link #episodes}, such as "score" or "arrivalRate". In a
 * notebook it shows as the summary of the score.
 *
 * <pre>{@code
 * var day = dataset("single-track").malfunctions(every(100).lasting(5, 10));
 * study(day).policies(planner(), avoidDeadlocks()).seeds(5).run().compare("score")
 * }</pre>
 */
public final class StudyResult implements Displayable {
    private final StudyRows rows;
    private final int threads;

    StudyResult(StudyRows rows, int threads) {
        this.rows = rows;
        this.threads = threads;
    }

    /** A row per episode, with its scenario, settings, policy, seed and measures. */
    public Table episodes() {
        return rows.episodes();
    }

    /**
     * A row per train of each episode. Episodes whose details were not gathered are run again for it.
     *
     * @throws FlatlandException if the table would have too many rows
     */
    public Table trains() {
        return withProgress(progress -> rows.trains(threads, progress));
    }

    /**
     * A row per malfunction of each episode.
     *
     * @throws FlatlandException if the table would have too many rows
     */
    public Table malfunctions() {
        return withProgress(progress -> rows.malfunctions(threads, progress));
    }

    /**
     * The delays of each episode.
     *
     * @throws FlatlandException if the table would have too many rows
     */
    public Table delays() {
        return withProgress(progress -> rows.delays(threads, progress));
    }

    /**
     * The calls of all episodes, each row with its episode, settings, policy and seed.
     *
     * @throws FlatlandException if the table would have too many rows
     * @since 1.1
     */
    public Table calls() {
        return withProgress(progress -> rows.calls(threads, progress));
    }

    /**
     * A row per load of each episode.
     *
     * @throws FlatlandException if the table would have too many rows
     */
    public Table journeys() {
        return withProgress(progress ->
                rows.details(simulation -> JourneyFrames.journeys(new LoadSimulation(simulation)), threads, progress));
    }

    private static <T> T withProgress(Function<Progress, T> work) {
        try (Progress progress = Notebook.progress("Episodes")) {
            return work.apply(progress);
        }
    }

    private Days days() {
        return withProgress(progress -> Days.of(rows, threads, progress));
    }

    /**
     * The episode with this number, run again with its full history. An episode that failed stops before the failing
     * step.
     *
     * @throws FlatlandException if the study has no such episode, or if it ends differently when run again
     */
    public Episode episode(int number) {
        return new Episode(rows.episode(number));
    }

    /**
     * Saves {@link #episodes} as .csv, and returns the file.
     *
     * @throws FlatlandException if the file's extension is not .csv
     */
    public Path save(String file) {
        return Flatland.save(episodes(), file);
    }

    /** Whether every episode was run. */
    public boolean isComplete() {
        return rows.outcomes().size() == rows.plan().design.episodes();
    }

    /**
     * The mean of a measure with its 95% interval, for each scenario, setting and policy.
     *
     * @throws FlatlandException if the study has no such measure
     */
    public Table summary(String measure) {
        return StudyStatistics.summary(rows, measure);
    }

    /**
     * The mean difference in a measure between each two policies on the same seeds, with its 95% interval, its p-value,
     * and that p-value adjusted for the number of pairs.
     *
     * @throws FlatlandException if the study has no such measure, or if it has only one policy
     */
    public Table compare(String measure) {
        return new Differences(new Samples(rows, measure), "policy").table();
    }

    /**
     * The paired differences in a measure on the same seeds, between the values of a setting, or between those of
     * {@code "policy"} or {@code "scenario"}.
     *
     * @throws FlatlandException if the study has no such measure or setting, or if the setting has only one value
     * @since 1.1
     */
    public Answer differences(String measure, String setting) {
        Differences differences = new Differences(new Samples(rows, measure), setting);
        return new Answer(Findings.of(differences), () -> StudyCharts.differences(differences));
    }

    /**
     * The share of arrivals within a lateness threshold, and how late they are, at the targets and at each station.
     *
     * @throws FlatlandException if no episode has run without an error
     * @since 1.1
     */
    public Punctuality punctuality() {
        return new Punctuality(new PunctualityFigures(days()));
    }

    /**
     * The time lost on an average day, split into stops, usual waiting, trains' own failures and knock-on delay.
     *
     * @throws FlatlandException if no episode has run without an error
     * @since 1.1
     */
    public Answer causes() {
        DelayShares shares = new DelayShares(days());
        return new Answer(Findings.of(shares), () -> DayCharts.causes(shares));
    }

    /**
     * The places where trains wait, ranked by the time lost there on an average day, as a table and a map.
     *
     * @throws FlatlandException if no episode has run without an error
     * @since 1.1
     */
    public Bottlenecks bottlenecks() {
        return new Bottlenecks(new WaitingPlaces(days()));
    }

    /**
     * The quantiles and tail probabilities of a measure, and its worst episodes.
     *
     * @throws FlatlandException if the study has no such measure
     * @since 1.1
     */
    public Tails tails(String measure) {
        Samples samples = new Samples(rows, measure);
        return new Tails(new BadDays(samples, samples.isLowBad()));
    }

    /**
     * The value of a setting at which the mean of a measure crosses a threshold, with its 95% interval.
     *
     * @throws FlatlandException if the study has no such measure or setting, if the setting does not have at least two
     *     values that are all numbers, or if the threshold is not finite
     * @since 1.1
     */
    public Answer crossing(String measure, String setting, double threshold) {
        Crossings crossings = new Crossings(new Samples(rows, measure), setting, threshold);
        return Answer.of(crossings.sentences(), crossings.table(), () -> StudyCharts.crossings(crossings));
    }

    /**
     * The settings and their interactions, ranked by the share of a measure's variance that they explain.
     *
     * @throws FlatlandException if the study has no such measure, or if it varies nothing or too many things
     * @since 1.1
     */
    public Answer sensitivity(String measure) {
        Sensitivity ranking = new Sensitivity(new Samples(rows, measure));
        return Answer.of(ranking.sentences(), ranking.table(), () -> StudyCharts.sensitivity(ranking));
    }

    /** A report of the set-up, punctuality, causes, bottlenecks and bad days, which shows inline and saves as one HTML file.
     * @since 1.1 */
    public StudyReport report() {
        return new StudyReport(withProgress(progress -> new StudyPage(rows, threads, progress)));
    }

    /**
     * A measure for each policy with its 95% interval, against the first setting if there is one.
     *
     * @throws FlatlandException if the study has no such measure
     */
    public XYChart plot(String measure) {
        return IntervalCharts.of(
                rows, measure, rows.plan().design.factors().stream().findFirst().map(StudyDesign.Factor::name));
    }

    /**
     * A measure for each policy with its 95% interval, against this setting or against {@code "scenario"}. It averages
     * over all other settings.
     *
     * @throws FlatlandException if the study has no such measure or setting
     */
    public XYChart plot(String measure, String setting) {
        return IntervalCharts.of(rows, measure, Optional.of(setting));
    }

    @Override
    public String html() {
        return Markup.note(rows.toString()) + new TableView(summary("score")).html();
    }

    /** The study's progress, and the summary of the score. */
    @Override
    public String toString() {
        return rows + "\n" + new TableView(summary("score"));
    }
}
