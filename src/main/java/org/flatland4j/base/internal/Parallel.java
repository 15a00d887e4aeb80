package org.flatland4j.base.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;

/** Runs numbered jobs on several threads, and hands their results over in order on the caller's thread. */
public final class Parallel {
    private static final int AHEAD_PER_THREAD = 16;

    private Parallel() {}

    /** Only a few results wait at any time. An interrupt or a failure stops all threads. */
    public static <T> void inOrder(int jobs, int threads, IntFunction<T> job, ObjIntConsumer<T> receiver) {
        ExecutorService pool = Executors.newFixedThreadPool(threads, work -> {
            Thread thread = new Thread(work, "flatland4j-worker");
            thread.setDaemon(true);
            return thread;
        });
        try {
            Deque<Future<T>> running = new ArrayDeque<>();
            for (int done = 0; done < jobs; done++) {
                while (running.size() < threads * AHEAD_PER_THREAD && done + running.size() < jobs) {
                    int number = done + running.size();
                    running.add(pool.submit(() -> job.apply(number)));
                }
                Interrupts.check();
                receiver.accept(running.remove().get(), done);
            }
        } catch (InterruptedException interrupt) {
            throw new CancellationException("Interrupted.");
        } catch (ExecutionException failure) {
            if (failure.getCause() instanceof Error error) {
                throw error;
            }
            throw failure.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(failure);
        } finally {
            pool.shutdownNow();
        }
    }
}
