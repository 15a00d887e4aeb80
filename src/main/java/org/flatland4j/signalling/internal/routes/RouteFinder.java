package org.flatland4j.signalling.internal.routes;

import static org.flatland4j.sim.internal.Codes.NONE;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.random.RandomGenerator;
import org.flatland4j.rail.internal.Distances;
import org.flatland4j.signalling.internal.Blocks;
import org.flatland4j.signalling.internal.TrackPath;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.Simulation;
import org.jspecify.annotations.Nullable;

/** Finds a train's earliest way through the gaps between the bookings, by an A* search over signals and gaps, and books it. */
final class RouteFinder {
    /** A time in which a segment is free. */
    private record Gap(long from, long until) {}

    private record Step(
            @Nullable Step before, Passage passage, Gap gap, long taken, long ready, long estimate, int order) {}

    private record Place(int node, int stopsDone, long gapEnd) {}

    private final Simulation simulation;
    private final CompiledScenario compiled;
    private final Blocks layout;
    private final Bookings bookings;
    private final int train;
    private int made;

    RouteFinder(Simulation simulation, Blocks layout, Bookings bookings, int train) {
        this.simulation = simulation;
        this.layout = layout;
        this.bookings = bookings;
        this.train = train;
        compiled = simulation.compiled();
    }

    /** Books the rest of the train's route up to its target, and tells whether there was one. */
    boolean bookAll() {
        PriorityQueue<Step> open =
                new PriorityQueue<>(Comparator.comparingLong(Step::estimate).thenComparingInt(Step::order));
        open.addAll(firstSteps());
        Set<Place> seen = new HashSet<>();
        while (!open.isEmpty()) {
            Step step = open.remove();
            if (step.passage.arrives && (!compiled.spec.staysAtTarget() || step.gap.until == Bookings.FOREVER)) {
                book(step);
                return true;
            }
            if (seen.add(new Place(step.passage.last(), step.passage.stopsDone, step.gap.until))) {
                open.addAll(after(step));
            }
        }
        return false;
    }

    /** Books one more segment, in which a train on the map can then stay. It mostly takes the nearest to its target. */
    boolean bookOne(RandomGenerator dice) {
        List<Step> next = firstSteps().stream()
                .flatMap(first -> after(first).stream())
                .filter(step -> step.gap.until == Bookings.FOREVER)
                .sorted(Comparator.comparingInt(step -> step.passage.cellsLeft(compiled, train)))
                .toList();
        if (!next.isEmpty()) {
            book(next.get(dice.nextBoolean() ? 0 : dice.nextInt(next.size())));
        }
        return !next.isEmpty();
    }

    private List<Step> firstSteps() {
        Bookings.Slot last = bookings.last(train);
        if (last == null) {
            Passage start = Passage.from(layout, compiled, train, compiled.startNode[train], 0);
            return into(null, start, Bookings.now(simulation, train));
        }
        long ready = last.ready;
        for (Bookings.Slot earlier : bookings.in(last.passage.segment)) {
            if (earlier.equals(last)) {
                break;
            }
            ready = Math.max(ready, earlier.until);
        }
        return ready == Bookings.FOREVER
                ? List.of()
                : List.of(new Step(null, last.passage, new Gap(0, Bookings.FOREVER), NONE, ready, 0, made++));
    }

    private List<Step> after(Step step) {
        List<Step> next = new ArrayList<>();
        for (TrackPath path :
                step.passage.signal == NONE ? List.<TrackPath>of() : layout.paths.get(step.passage.signal)) {
            next.addAll(into(step, Passage.over(layout, compiled, train, path, 0, step.passage.stopsDone), step.ready));
        }
        return next;
    }

    private List<Step> into(@Nullable Step before, Passage passage, long earliest) {
        int left = passage.cellsLeft(compiled, train);
        List<Step> steps = new ArrayList<>();
        for (Gap gap : left == Distances.UNREACHABLE ? List.<Gap>of() : gaps(passage.segment, earliest)) {
            long taken = Math.max(earliest, gap.from);
            taken = taken < Integer.MAX_VALUE
                    ? simulation
                            .arrays()
                            .barriers
                            .firstOpen(before == null ? NONE : before.passage.last(), passage.nodes[0], (int) taken)
                    : taken;
            if (before != null && Bookings.cleared(simulation, train, passage, taken) > before.gap.until) {
                break;
            }
            long ready = passage.reaching(simulation, train, 0, taken, passage.nodes.length);
            if (ready < gap.until) {
                steps.add(new Step(
                        before, passage, gap, taken, ready, ready + compiled.motion.steps(train, left, 0), made++));
            }
        }
        return steps;
    }

    /** Those that end after a step. The train's own last slot ends as it moves on, so it leaves a gap. */
    private List<Gap> gaps(int segment, long after) {
        List<Gap> gaps = new ArrayList<>();
        long free = 0;
        for (Bookings.Slot slot : bookings.in(segment)) {
            if (!slot.equals(bookings.last(train))) {
                if (!slot.isGranted && slot.from > Math.max(free, after)) {
                    gaps.add(new Gap(free, slot.from));
                }
                free = Math.max(free, slot.until);
            }
        }
        if (free < Bookings.FOREVER) {
            gaps.add(new Gap(free, Bookings.FOREVER));
        }
        return gaps;
    }

    private void book(Step last) {
        Deque<Step> steps = new ArrayDeque<>();
        for (Step step = last; step != null && step.taken != NONE; step = step.before) {
            steps.addFirst(step);
        }
        steps.forEach(step -> bookings.add(
                new Bookings.Slot(train, step.passage, step.taken, step.ready),
                Bookings.cleared(simulation, train, step.passage, step.taken)));
    }
}
