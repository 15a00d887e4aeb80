package org.flatland4j.signalling.internal;

import static org.flatland4j.sim.internal.Codes.NONE;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Which signals should be green in a state. An open path into a free segment is not enough, since both ends of the segment could then show green at once. So a path is granted only to a train that approaches it, and of two that conflict only to the first in a fixed order.
 */
final class Interlocking {
    private final Store store;
    private final Map<Integer, TrackPath> granted = new HashMap<>();
    private final BitSet passing = new BitSet();

    Interlocking(Store store) {
        this.store = store;
        Claims claims = new Claims(store);
        for (int train : byPriority(store)) {
            Store.Entry entry = Objects.requireNonNull(store.train(train));
            TrackPath path = store.openPath(entry.signal(), false);
            if (path != null
                    && !granted.containsKey(entry.signal())
                    && claims.allow(train, path)
                    && store.suits.test(train, path)
                    && store.permits.isRoute(train, path)) {
                claims.add(path);
                granted.put(entry.signal(), path);
            }
        }
        IntStream.range(0, store.trainCount())
                .mapToObj(store::train)
                .filter(entry -> entry != null && entry.path() != null)
                .forEach(entry -> passing.set(entry.signal()));
    }

    /** The trains that approach a signal: those that stand at it first, and then by number. One that was stopped by hand asks for nothing. */
    static List<Integer> byPriority(Store store) {
        List<Integer> waiting = new ArrayList<>();
        List<Integer> running = new ArrayList<>();
        for (int train = 0; train < store.trainCount(); train++) {
            Store.Entry entry = store.train(train);
            if (entry != null
                    && entry.path() == null
                    && entry.signal() != NONE
                    && (entry.speed() + entry.speedBeforeStop() > 0 || entry.uncontrolled())) {
                (entry.waits() ? waiting : running).add(train);
            }
        }
        waiting.addAll(running);
        return waiting;
    }

    /** The segments and switches that are spoken for. */
    static final class Claims {
        private final Store store;
        private final BitSet cells = new BitSet();
        private final BitSet segments = new BitSet();

        Claims(Store store) {
            this.store = store;
            for (int train = 0; train < store.trainCount(); train++) {
                Store.Entry entry = store.train(train);
                if (entry != null && entry.path() != null) {
                    cells.or(entry.path().cells());
                }
            }
        }

        boolean allow(int train, TrackPath path) {
            return !store.permits.isOutOfOrder(path, store.layout)
                    && !segments.get(path.segment())
                    && !cells.intersects(path.cells())
                    && store.holderOf(path.segment(), train) == NONE;
        }

        void add(TrackPath path) {
            cells.or(path.cells());
            segments.set(path.segment());
        }
    }

    @Nullable
    TrackPath granted(int signal) {
        return granted.get(signal);
    }

    /** A signal keeps its aspect while its train passes, and turns green only once any that has lost its grant is red. */
    boolean shouldBeGreen(int signal) {
        TrackPath path = granted.get(signal);
        if (passing.get(signal) || path == null) {
            return passing.get(signal) && store.isGreen(signal);
        }
        return store.isGreen(signal)
                || IntStream.range(0, store.layout.signals.size())
                        .filter(other -> store.isGreen(other) && !passing.get(other) && !granted.containsKey(other))
                        .mapToObj(other -> store.openPath(other, false))
                        .noneMatch(other -> other != null
                                && (other.segment() == path.segment()
                                        || other.cells().intersects(path.cells())));
    }
}
