package org.flatland4j.spark.internal;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.flatland4j.analysis.internal.study.Outcome;
import org.flatland4j.analysis.internal.study.StudyPlan;
import org.flatland4j.analysis.internal.study.Workers;

/** Runs a study on Spark in rounds of a few seconds, so that rows come in as it goes and little is lost with the driver. */
public final class SparkWorkers implements Workers {
    /** A second round keeps the cores busy while the first waits for its slowest task. */
    private static final int ROUNDS_AT_ONCE = 2;

    private static final int TASKS_PER_CORE = 2;
    private static final int MOST_EPISODES_PER_ROUND = 200_000;
    private static final Duration SHORT_ROUND = Duration.ofSeconds(1);
    private static final Duration LONG_ROUND = Duration.ofSeconds(10);

    private final SerializedStudy serialized;
    private final int total;

    private record Round(Future<?> job, int episodes) {}

    /** Refuses a study that cannot be sent. */
    public SparkWorkers(StudyPlan plan) {
        serialized = new SerializedStudy(plan);
        total = plan.design.episodes();
    }

    /** Whether this program was given a master, as spark-submit does. */
    public static boolean isSubmitted() {
        return System.getProperty("spark.master") != null;
    }

    @Override
    public void run(int first, Consumer<Outcome> receiver) {
        Deque<Round> rounds = new ArrayDeque<>();
        try (Spark spark = new Spark(serialized)) {
            try {
                int perTask = 1;
                for (int next = first; next < total || !rounds.isEmpty(); ) {
                    while (next < total && rounds.size() < ROUNDS_AT_ONCE) {
                        rounds.add(submit(spark, next, perTask));
                        next += rounds.getLast().episodes;
                    }
                    long began = System.nanoTime();
                    collect(rounds.element(), receiver);
                    rounds.remove();
                    perTask = resized(perTask, Duration.ofNanos(System.nanoTime() - began));
                }
            } finally {
                rounds.forEach(round -> round.job.cancel(true));
            }
        }
    }

    /** The episodes are dealt out in turn, so that each task gets its share of the slow ones. */
    private Round submit(Spark spark, int first, int perTask) {
        int slots = TASKS_PER_CORE * spark.cores();
        int episodes = (int) Math.min((long) slots * perTask, Math.min(MOST_EPISODES_PER_ROUND, total - first));
        int tasks = Math.min(slots, episodes);
        return new Round(
                spark.submit(IntStream.range(0, tasks)
                        .mapToObj(task -> IntStream.iterate(
                                        first + task, episode -> episode < first + episodes, episode -> episode + tasks)
                                .toArray())
                        .toList()),
                episodes);
    }

    private static void collect(Round round, Consumer<Outcome> receiver) {
        try {
            List<?> tasks = (List<?>) round.job.get();
            for (int i = 0; i < round.episodes; i++) {
                receiver.accept(Outcome.fromTexts(((String[][]) tasks.get(i % tasks.size()))[i / tasks.size()]));
            }
        } catch (InterruptedException interrupt) {
            throw new CancellationException("Interrupted.");
        } catch (ExecutionException failure) {
            throw Spark.failure(failure);
        }
    }

    private static int resized(int perTask, Duration took) {
        if (took.compareTo(SHORT_ROUND) < 0) {
            return Math.min(2 * perTask, MOST_EPISODES_PER_ROUND);
        }
        return took.compareTo(LONG_ROUND) > 0 ? Math.max(1, perTask / 4) : perTask;
    }
}
