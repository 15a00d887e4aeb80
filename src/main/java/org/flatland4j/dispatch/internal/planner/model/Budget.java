package org.flatland4j.dispatch.internal.planner.model;

import java.time.Duration;
import java.util.Optional;

/** What one search may spend: tries, states of the route search, and time from its beginning on. */
public record Budget(int tries, long work, Optional<Duration> time, long begunAt) {

    Budget(int tries, long work, Optional<Duration> time) {
        this(tries, work, time, System.nanoTime());
    }

    /** The share of the budget that so many tries and so much work have spent. It is 1 or more once the budget has run out. */
    public double spent(int triesMade, long workDone) {
        boolean timeIsUp = time.isPresent()
                && Duration.ofNanos(System.nanoTime() - begunAt).compareTo(time.get()) > 0;
        return timeIsUp || triesMade >= tries ? 1 : Math.max((double) triesMade / tries, (double) workDone / work);
    }
}
