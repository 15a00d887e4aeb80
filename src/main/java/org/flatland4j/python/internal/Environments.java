package org.flatland4j.python.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ForkJoinPool;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.flatland4j.Episode;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Facades;
import org.flatland4j.io.internal.PolicyNames;
import org.flatland4j.observe.NumericObservation;
import org.flatland4j.sim.Policy;
import org.flatland4j.sim.internal.Codes;
import org.flatland4j.sim.internal.Simulation;
import org.jspecify.annotations.Nullable;

/** Some environments that take each step together. Their results are the same on any number of threads. */
public final class Environments implements AutoCloseable {
    private final Episodes source;
    private final List<Environment> all;
    private final boolean resets;
    private final @Nullable ForkJoinPool pool;
    private final Map<String, Policy> policies = new HashMap<>();

    /** So many, which write into some sheets. If they reset themselves, they do so in the step in which an episode ends. */
    public Environments(
            Episodes source, NumericObservation<?> observation, Sheets sheets, int count, int threads, boolean resets) {
        this.source = source;
        this.resets = resets;
        all = IntStream.range(0, count)
                .mapToObj(number -> new Environment(source, observation, sheets, number, actionCount(source)))
                .toList();
        pool = threads > 1 && count > 1 ? new ForkJoinPool(Math.min(threads, count)) : null;
    }

    /** The number of actions. It refuses a scenario that needs more than an action for each train. */
    public static int actionCount(Episodes source) {
        if (Facades.behind(source.first()).wagonCount() > 0) {
            throw new FlatlandException(
                    "The scenario has wagons, and an environment has no action that couples one.",
                    "Leave them out, or write the policy in Java.");
        }
        return source.first().rails().isMaze() ? Codes.BACK + 1 : Codes.BACK;
    }

    /** Begins new episodes, with a seed and the ones after it. */
    public void reset(long seed) {
        forEach(number -> all.get(number).reset(source.of(seed + number)));
    }

    /** Begins the first episodes. The very first is the scenario as it is. */
    public void resetToFirst() {
        forEach(number -> all.get(number)
                .reset(number == 0 ? source.first() : source.of(source.first().seed() + number)));
    }

    /** Begins the episodes whose seeds follow from the present ones'. */
    public void resetToNext() {
        forEach(number -> all.get(number).resetToNext());
    }

    /** Goes on from where as many others are, independently of them. */
    public void copy(Environments others) {
        policies.putAll(others.policies);
        forEach(number -> all.get(number).copy(others.all.get(number)));
    }

    /** Takes a step with the actions in the sheets. If one of them cannot be given, no environment moves. */
    public void step() {
        for (Environment each : all) {
            each.readActions();
        }
        forEach(number -> all.get(number).step(resets));
    }

    /** Writes what the built-in policy of a name would do in place of the actions. */
    public void advise(String policy) {
        advise(policies.computeIfAbsent(policy, PolicyNames::find));
    }

    /** Writes what a policy would do in place of the actions. */
    public void advise(Policy policy) {
        forEach(number -> all.get(number).advise(policy));
    }

    /** The first of the policies' warnings since the last call, if there are any. */
    public List<String> takeNotices() {
        return all.stream()
                .map(each ->
                        Simulation.behind(each.episode().situation()).notices().take())
                .reduce(List.of(), (first, later) -> first.isEmpty() ? later : first);
    }

    /** The present episode of one of them. */
    public Episode episode(int number) {
        return all.get(number).episode();
    }

    private void forEach(IntConsumer work) {
        if (pool == null) {
            for (int number = 0; number < all.size(); number++) {
                work.accept(number);
            }
        } else {
            pool.submit(() -> IntStream.range(0, all.size()).parallel().forEach(work))
                    .join();
        }
    }

    @Override
    public void close() {
        if (pool != null) {
            pool.shutdown();
        }
    }
}
