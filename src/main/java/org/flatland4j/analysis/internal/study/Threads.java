package org.flatland4j.analysis.internal.study;

import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Parallel;

/** Runs a study on this machine. */
public record Threads(StudyPlan plan, int count) implements Workers {
    private static final int MOST = 1024;
    private static final int EPISODES_PER_JOB = 8;

    /** Refuses a number of threads that makes no sense. */
    public static int checked(int count) {
        if (count < 1 || count > MOST) {
            throw new FlatlandException(
                    "A study cannot run on " + count + " threads.",
                    "Give from 1 to " + MOST + ", or leave it out to use all cores.");
        }
        return count;
    }

    @Override
    public void run(int first, Consumer<Outcome> receiver) {
        int total = plan.design.episodes();
        // Handing over each of many short episodes alone would keep the threads waiting for each other.
        int batch = total - first > 1000 * count ? EPISODES_PER_JOB : 1;
        Parallel.inOrder(
                (total - first + batch - 1) / batch,
                count,
                job -> IntStream.range(first + job * batch, Math.min(total, first + (job + 1) * batch))
                        .mapToObj(plan::run)
                        .toList(),
                (finished, job) -> finished.forEach(receiver));
    }
}
