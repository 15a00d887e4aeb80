package org.flatland4j.rail.internal;

import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/**
 * The distance maps of one network that are still at hand. The latest are kept up to a bound in bytes, and the others
 * for as long as something else uses them, such as an episode. Thread-safe.
 */
final class KeptMaps {

    /** The bound of one network, which holds all the maps of ten times the largest challenge size. */
    static final long MOST_BYTES = Math.min(32L << 20, Runtime.getRuntime().maxMemory() / 16);

    private static final ThreadLocal<Latest> OF_RUNNING_JOB = new ThreadLocal<>();

    private final Map<Set<?>, WeakReference<Distances>> known = new ConcurrentHashMap<>();
    private final Latest latest;

    KeptMaps(long mostBytes) {
        latest = new Latest(mostBytes);
    }

    Distances get(Set<?> targets, Supplier<Distances> search) {
        WeakReference<Distances> reference = known.get(targets);
        Distances distances = reference == null ? null : reference.get();
        if (distances == null) {
            distances = search.get();
            known.put(Set.copyOf(targets), new WeakReference<>(distances));
            latest.add(distances);
            Latest ofJob = OF_RUNNING_JOB.get();
            if (ofJob != null) {
                ofJob.add(distances);
            }
        }
        return distances;
    }

    /** The bytes that it keeps alive. */
    long bytes() {
        return latest.bytes();
    }

    /** Runs a job, and keeps the maps that it makes until it ends, in up to an eighth of the memory. */
    static <T> T during(Supplier<T> job) {
        if (OF_RUNNING_JOB.get() != null) {
            return job.get();
        }
        OF_RUNNING_JOB.set(new Latest(Runtime.getRuntime().maxMemory() / 8));
        try {
            return job.get();
        } finally {
            OF_RUNNING_JOB.remove();
        }
    }

    private static final class Latest {
        private final Deque<Distances> maps = new ArrayDeque<>();
        private final long mostBytes;
        private long bytes;

        Latest(long mostBytes) {
            this.mostBytes = mostBytes;
        }

        synchronized void add(Distances map) {
            maps.add(map);
            bytes += map.bytes();
            while (bytes > mostBytes) {
                bytes -= maps.remove().bytes();
            }
        }

        synchronized long bytes() {
            return bytes;
        }
    }
}
