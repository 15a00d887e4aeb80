package org.flatland4j;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.ToIntFunction;
import org.flatland4j.analysis.internal.answers.BufferSearch;
import org.flatland4j.analysis.internal.answers.Days;
import org.flatland4j.analysis.internal.study.StudyChecks;
import org.flatland4j.analysis.internal.study.StudyPlan;
import org.flatland4j.analysis.internal.study.StudyRun;
import org.flatland4j.analysis.internal.study.Threads;
import org.flatland4j.analysis.internal.study.UntilNarrow;
import org.flatland4j.analysis.internal.study.Workers;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.FileNames;
import org.flatland4j.base.internal.Progress;
import org.flatland4j.base.internal.Seeds;
import org.flatland4j.notebook.internal.Notebook;
import org.flatland4j.scenario.internal.Times;
import org.flatland4j.sim.Policy;
import org.flatland4j.sim.internal.Gathering;
import org.flatland4j.sim.internal.StudyDesign;
import org.flatland4j.spark.internal.SparkWorkers;
import org.jspecify.annotations.Nullable;

/**
 * An experiment over scenarios × varied settings × policies × seeds, which runs on all cores. Each method gives a new
 * study. The results are the same on any number of threads, as long as the policies keep their state in
 * {@code withState}.
 *
 * <pre>{@code
 * study(dataset("single-track").malfunctions(every(100).lasting(5, 10)))
 *         .policies(planner(), avoidDeadlocks())
 *         .seeds(5)
 *         .run()
 * }</pre>
 */
public final class Study {
    private final StudyDesign design;
    private final Optional<Path> file;
    private final int threads;
    private final boolean onSpark;
    private final AtomicReference<@Nullable StudyRun> begun = new AtomicReference<>();

    Study(StudyDesign design) {
        this(design, Optional.empty(), Runtime.getRuntime().availableProcessors(), false);
    }

    private Study(StudyDesign design, Optional<Path> file, int threads, boolean onSpark) {
        this.onSpark = onSpark;
        this.design = design;
        this.file = file;
        this.threads = threads;
    }

    /**
     * With a setting that takes each of these values, and a lambda that applies one to a scenario.
     *
     * @throws FlatlandException if there are no values, if a value occurs twice, or if the study has that setting
     *     already
     */
    public <T> Study vary(String setting, List<T> values, BiFunction<Scenario, T, Scenario> change) {
        List<T> copy = List.copyOf(values);
        return new Study(
                design.plus(new StudyDesign.Factor(
                        setting, List.copyOf(copy), (spec, number) -> change.apply(new Scenario(spec), copy.get(number))
                                .inside())),
                file,
                threads,
                onSpark);
    }

    /** With these policies. */
    public Study policies(Policy... policies) {
        return new Study(design.withPolicies(List.of(policies)), file, threads, onSpark);
    }

    /**
     * With so many seeds, from 0 on. Unless set, there is one.
     *
     * @throws FlatlandException if the count is less than 1 or too large
     */
    public Study seeds(int count) {
        return seeds(StudyDesign.firstSeeds(count));
    }

    /**
     * With these seeds.
     *
     * @throws FlatlandException if the list is empty, or if a seed occurs twice
     */
    public Study seeds(List<? extends Number> seeds) {
        return new Study(
                design.withSeeds(seeds.stream()
                        .map(seed -> seed instanceof Long whole ? whole : Seeds.parse(seed.toString()))
                        .toList()),
                file,
                threads,
                onSpark);
    }

    /** With a measure of your own, which becomes a column of the episodes, and can be given wherever a measure is asked for.
     * @since 1.1 */
    public Study measure(String name, EpisodeMeasure measure) {
        return measure(name, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, measure);
    }

    /**
     * With a measure of your own whose values lie within limits, such as 0 and 1 for a share. Its intervals then keep
     * within them, and exist also for few seeds.
     *
     * @throws FlatlandException if the lower limit is not below the upper one
     * @since 1.1
     */
    public Study measure(String name, double least, double most, EpisodeMeasure measure) {
        return new Study(
                design.with(design.gathering()
                        .plus(new Gathering.Custom(name, least, most, runner -> measure.of(new Episode(runner))))),
                file,
                threads,
                onSpark);
    }

    /**
     * Keeps the trains, calls, malfunctions and delays of so many seeds while the study runs. By default it keeps as
     * many as fit. With 0 the study is quickest, and episodes are run again when you ask for their details.
     *
     * @throws FlatlandException if the number is negative
     * @since 1.1
     */
    public Study details(int seeds) {
        return new Study(design.with(design.gathering().withDetails(seeds)), file, threads, onSpark);
    }

    /**
     * With so many threads in place of one per core.
     *
     * @throws FlatlandException if the count is less than 1 or too large
     */
    public Study threads(int count) {
        return new Study(design, file, Threads.checked(count), onSpark);
    }

    /** With each row going into a CSV file as its episode ends. Run again, the study goes on where that file ends. */
    public Study saveTo(String csvFile) {
        return new Study(design, Optional.of(FileNames.path(csvFile)), threads, onSpark);
    }

    /**
     * With its episodes running on Apache Spark: in the context that is running, or else in one with the settings of
     * spark-submit. The rows are the same as on one machine. A policy of your own must be {@link Flatland#portable} or
     * serializable, and come from a jar that the workers have.
     */
    public Study onSpark() {
        return new Study(design, file, threads, true);
    }

    /**
     * Runs the study. After an interrupt it returns the episodes that were finished, and running it again resumes from
     * there.
     *
     * @throws FlatlandException if the study has no policy, or if a setting or a measure has the name of another result
     *     column
     */
    public StudyResult run() {
        StudyRun run = Objects.requireNonNullElseGet(begun.get(), () -> new StudyRun(new StudyPlan(design)));
        if (begun.getAndSet(run) == null) {
            Notebook.warn(StudyChecks.idleSettings(run.plan()));
        }
        try (Progress progress = Notebook.progress("Episodes")) {
            run.finish(file, workers(run.plan()), progress);
            begun.set(null);
            Notebook.warn(StudyChecks.memory(run.rows()));
        } catch (CancellationException interrupt) {
            // The interrupt has done its work, and would otherwise stop the next thing that is done with the rows.
            Thread.interrupted();
        }
        Notebook.notices(run.plan().takeNotices());
        return new StudyResult(run.rows(), threads);
    }

    /**
     * Runs more and more of the study's seeds, until the half-width of a measure's 95% interval is at most the margin.
     * With several policies or settings, that applies to each one's difference from the first.
     *
     * @throws FlatlandException if the study has no policy, if the margin is not above 0, if there are too few seeds,
     *     or if {@link #saveTo} is set
     * @since 1.1
     */
    public StudyResult runUntil(String measure, double margin) {
        requireNoFile("run until an interval is narrow");
        try (Progress progress = Notebook.progress("Episodes")) {
            return new StudyResult(
                    UntilNarrow.run(design, measure, margin, this::workers, progress, Notebook::notices), threads);
        }
    }

    /**
     * Spreads so many steps of buffer time over the stops and targets of all trains, so that arrivals are least late.
     * The study must have one scenario and one policy, and is run up to 13 times.
     *
     * @throws FlatlandException if the study has several scenarios, settings or policies, if the buffer is less than 1
     *     step, if there are too few seeds, or if {@link #saveTo} is set
     * @since 1.1
     */
    public BufferPlan placeBuffer(int steps) {
        return placeBuffer(times -> steps);
    }

    /**
     * Spreads buffer time such as {@code "60 min"} over the stops and targets of all trains, so that arrivals are least
     * late. The study must have one scenario and one policy, and is run up to 13 times.
     *
     * @throws FlatlandException if the study has several scenarios, settings or policies, if the buffer is less than 1
     *     step, if there are too few seeds, or if {@link #saveTo} is set
     * @since 1.1
     */
    public BufferPlan placeBuffer(String duration) {
        return placeBuffer(times -> times.steps(duration));
    }

    private BufferPlan placeBuffer(ToIntFunction<Times> total) {
        requireNoFile("place buffer time");
        try (Progress progress = Notebook.progress("Episodes")) {
            return new BufferPlan(new BufferSearch(design, total, trial -> {
                StudyRun run = new StudyRun(new StudyPlan(trial));
                run.finish(Optional.empty(), workers(run.plan()), progress);
                return Days.of(run.rows(), threads, Progress.NONE);
            }));
        }
    }

    private Workers workers(StudyPlan plan) {
        return onSpark ? new SparkWorkers(plan) : new Threads(plan, threads);
    }

    private void requireNoFile(String purpose) {
        if (file.isPresent()) {
            throw new FlatlandException(
                    "A study that is saved to a file cannot " + purpose
                            + ", since the file holds one fixed set of episodes.",
                    "Leave out saveTo(...).");
        }
    }

    /** The rows of a run that was interrupted, for a kernel that drops the result of an interrupted cell. */
    public StudyResult finishedSoFar() {
        return new StudyResult(
                Objects.requireNonNullElseGet(begun.get(), () -> new StudyRun(new StudyPlan(design)))
                        .rows(),
                threads);
    }

    /** The study's size in words. */
    @Override
    public String toString() {
        return design.toString();
    }
}
