package org.flatland4j.analysis.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Parallel;
import org.flatland4j.base.internal.Progress;

/** Runs a study's episodes on several threads, and keeps the finished ones in order, so that it can go on after an interrupt. */
public final class StudyRun {
    private static final int MAX_THREADS = 1024;
    private static final int EPISODES_PER_JOB = 8;

    private final StudyPlan plan;
    private final List<Outcome> outcomes = Collections.synchronizedList(new ArrayList<>());
    private long trainSteps;

    /** A run that has not begun. */
    public StudyRun(StudyPlan plan) {
        this.plan = plan;
    }

    /** Refuses a number of threads that makes no sense. */
    public static int checkedThreads(int threads) {
        if (threads < 1 || threads > MAX_THREADS) {
            throw new FlatlandException(
                    "A study cannot run on " + threads + " threads.",
                    "Give from 1 to " + MAX_THREADS + ", or leave it out to use all cores.");
        }
        return threads;
    }

    /** Runs what is left. With a file, that is what the file lacks. */
    public synchronized void finish(Optional<Path> file, int threads, Progress progress) {
        if (file.isEmpty()) {
            run(threads, progress, (outcome, episode) -> {});
            return;
        }
        try (StudyFile rows = new StudyFile(plan, file.get())) {
            List<Outcome> saved = rows.resume();
            outcomes.clear();
            outcomes.addAll(saved);
            run(threads, progress, (outcome, episode) -> rows.append(episode, outcome));
        }
    }

    private void run(int threads, Progress progress, ObjIntConsumer<Outcome> store) {
        int first = outcomes.size();
        int total = plan.design.episodes();
        // Handing over each of many short episodes alone would keep the threads waiting for each other.
        int batch = total - first > 1000 * threads ? EPISODES_PER_JOB : 1;
        Parallel.inOrder(
                (total - first + batch - 1) / batch,
                threads,
                job -> IntStream.range(first + job * batch, Math.min(total, first + (job + 1) * batch))
                        .mapToObj(plan::run)
                        .toList(),
                (finished, job) -> {
                    for (Outcome outcome : finished) {
                        store.accept(outcome, outcomes.size());
                        outcomes.add(outcome);
                        trainSteps += (long) outcome.steps() * outcome.trains();
                    }
                    progress.update(outcomes.size(), total);
                });
    }

    /** The rows so far. */
    public StudyRows rows() {
        return new StudyRows(plan, List.copyOf(outcomes));
    }

    /** The steps of all trains that were simulated here, and not read from a file. */
    public long trainSteps() {
        return trainSteps;
    }
}
