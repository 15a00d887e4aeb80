package org.flatland4j.analysis.internal.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import org.flatland4j.base.internal.Progress;

/** Keeps a study's finished episodes in order, so that it can go on after an interrupt. */
public final class StudyRun {

    private final StudyPlan plan;
    private final List<Outcome> outcomes = Collections.synchronizedList(new ArrayList<>());
    private long trainSteps;

    /** A run that has not begun. */
    public StudyRun(StudyPlan plan) {
        this.plan = plan;
    }

    /** What is being run. */
    public StudyPlan plan() {
        return plan;
    }

    /** Runs what is left. With a file, that is what the file lacks. */
    public synchronized void finish(Optional<Path> file, Workers workers, Progress progress) {
        if (file.isEmpty()) {
            run(workers, progress, (outcome, episode) -> {});
            return;
        }
        try (StudyFile rows = new StudyFile(plan, file.get())) {
            List<Outcome> saved = rows.resume();
            outcomes.clear();
            outcomes.addAll(saved);
            run(workers, progress, (outcome, episode) -> rows.append(episode, outcome));
        }
    }

    private void run(Workers workers, Progress progress, ObjIntConsumer<Outcome> store) {
        int total = plan.design.episodes();
        workers.run(outcomes.size(), outcome -> {
            store.accept(outcome, outcomes.size());
            outcomes.add(outcome);
            trainSteps += (long) outcome.steps() * outcome.trains();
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
