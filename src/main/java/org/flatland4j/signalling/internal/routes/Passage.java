package org.flatland4j.signalling.internal.routes;

import static org.flatland4j.sim.internal.Codes.NONE;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import org.flatland4j.rail.internal.Distances;
import org.flatland4j.rail.internal.Itinerary;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.scenario.Stop;
import org.flatland4j.signalling.internal.Blocks;
import org.flatland4j.signalling.internal.TrackPath;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.Simulation;
import org.jspecify.annotations.Nullable;

/**
 * A train's way over the switches after a signal and through one segment, up to the next signal or its target. The arrays are never changed.
 */
public final class Passage {
    /** A stop by its number, at a place among the nodes. */
    record Call(int place, int stop) {}

    /** The path into the segment, or null for a train that starts in it. */
    public final @Nullable TrackPath path;

    final int segment;
    final int[] nodes;

    /** The place of the first node that lies in the segment. It is past the end if the train arrives before. */
    final int inside;

    final List<Call> calls;

    /** How many stops are behind the train at its end. */
    final int stopsDone;

    final boolean arrives;

    /** The signal at its end, or NONE. */
    final int signal;

    private Passage(
            @Nullable TrackPath path,
            int segment,
            int[] nodes,
            int inside,
            List<Call> calls,
            int stopsDone,
            boolean arrives,
            int signal) {
        this.path = path;
        this.segment = segment;
        this.nodes = nodes;
        this.inside = inside;
        this.calls = calls;
        this.stopsDone = stopsDone;
        this.arrives = arrives;
        this.signal = signal;
    }

    /** That of a train from a node in a segment on, which ends wherever the track does, even with the target out of reach. */
    static Passage from(Blocks layout, CompiledScenario compiled, int train, int node, int stopsDone) {
        return walk(layout, compiled, train, null, List.of(node), stopsDone);
    }

    /** That of a train over a path, from a place on it. */
    static Passage over(Blocks layout, CompiledScenario compiled, int train, TrackPath path, int place, int stopsDone) {
        return walk(
                layout,
                compiled,
                train,
                path,
                path.nodes().subList(place, path.nodes().size()),
                stopsDone);
    }

    private static Passage walk(
            Blocks layout,
            CompiledScenario compiled,
            int train,
            @Nullable TrackPath path,
            List<Integer> first,
            int stopsDone) {
        Itinerary itinerary = compiled.itinerary(train);
        int segment = layout.segmentOf[Nodes.cell(first.get(first.size() - 1))];
        int most = first.size() + 2 * layout.segments.get(segment).size() * (1 + itinerary.stops());
        IntArrayList nodes = new IntArrayList();
        List<Call> calls = new ArrayList<>(0);
        int done = stopsDone;
        boolean arrives = false;
        int signal = NONE;
        for (int node = first.get(0); node != NONE && !arrives && signal == NONE && nodes.size() < most; ) {
            for (;
                    itinerary.isPlatform(node, done) && itinerary.from(node, done + 1) != Distances.UNREACHABLE;
                    done++) {
                calls.add(new Call(nodes.size(), done));
            }
            nodes.add(node);
            arrives = compiled.isTarget(train, node);
            signal = nodes.size() < first.size() ? NONE : layout.signalAt(node);
            node = nodes.size() < first.size() ? first.get(nodes.size()) : layout.index.onlySuccessor(node);
        }
        return new Passage(
                path, segment, nodes.toIntArray(), first.size() - 1, calls, done, arrives, arrives ? NONE : signal);
    }

    int last() {
        return nodes[nodes.length - 1];
    }

    /** The cells that are left after it by way of all stops, or UNREACHABLE if it misses a stop or uses track that is closed to the train. */
    int cellsLeft(CompiledScenario compiled, int train) {
        for (int node : nodes) {
            if (compiled.motion.isClosedTo(train, node)) {
                return Distances.UNREACHABLE;
            }
        }
        Itinerary itinerary = compiled.itinerary(train);
        return arrives && stopsDone < itinerary.stops() ? Distances.UNREACHABLE : itinerary.from(last(), stopsDone);
    }

    /** When a train that enters a place in a step could enter a later one, or past the end leave the last. It waits for its stops and for closed track. */
    long reaching(Simulation simulation, int train, int place, long entered, int later) {
        CompiledScenario compiled = simulation.compiled();
        long time = entered;
        int call = 0;
        for (int at = place; at < Math.min(later, nodes.length); at++) {
            long arrival = time;
            time += compiled.motion.steps(train, at + 1, 0) - compiled.motion.steps(train, at, 0);
            for (; call < calls.size() && calls.get(call).place <= at; call++) {
                Stop stop = compiled.spec.train(train).stops().get(calls.get(call).stop);
                time = calls.get(call).place < at
                        ? time
                        : Math.max(time + 1, Math.max(stop.earliestDeparture(), arrival + stop.dwell()));
            }
            if (at + 1 < nodes.length && time < Integer.MAX_VALUE) {
                time = simulation.arrays().barriers.firstOpen(nodes[at], nodes[at + 1], (int) time);
            }
        }
        return time;
    }
}
