package org.flatland4j.observe;

import org.flatland4j.sim.Situation;

/**
 * A way of looking at the railway from one train. It is worked out only when asked for.
 *
 * <pre>{@code
 * Observation<Integer> distance = (now, train) -> now.train(train).distanceToTarget().orElse(-1);
 * dataset("single-track").start().observe("Up 1", distance)
 * }</pre>
 */
@FunctionalInterface
public interface Observation<T> {
    /** What the train with this number sees now. */
    T of(Situation situation, int train);
}
