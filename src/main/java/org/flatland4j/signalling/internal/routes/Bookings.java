package org.flatland4j.signalling.internal.routes;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.flatland4j.sim.internal.Simulation;
import org.jspecify.annotations.Nullable;

/**
 * Which trains will use each segment, and in which order. Only that order is ever enforced. The times serve to fit a new route in, and since they
 * rise along every route and through every segment's bookings, no trains can wait for each other in a circle, however late they are.
 */
final class Bookings {
    static final long FOREVER = Long.MAX_VALUE / 4;

    /** A train's hold on the segment of a passage: from taking its path until it is in the next segment. */
    static final class Slot {
        final int train;
        final Passage passage;
        long from;
        long until = FOREVER;

        /** When the train could leave the passage's last node. */
        long ready;

        /** Whether the train has been let go, so that no other can be put before it. */
        boolean isGranted;

        Slot(int train, Passage passage, long from, long ready) {
            this.train = train;
            this.passage = passage;
            this.from = from;
            this.ready = ready;
        }

        Slot copy() {
            Slot copy = new Slot(train, passage, from, ready);
            copy.until = until;
            copy.isGranted = isGranted;
            return copy;
        }
    }

    private final List<List<Slot>> bySegment;
    private final List<List<Slot>> byTrain;
    private final boolean staysAtTarget;

    Bookings(int segments, int trains, boolean staysAtTarget) {
        bySegment = Stream.<List<Slot>>generate(ArrayList::new).limit(segments).toList();
        byTrain = Stream.<List<Slot>>generate(ArrayList::new).limit(trains).toList();
        this.staysAtTarget = staysAtTarget;
    }

    Bookings copy() {
        Bookings copy = new Bookings(bySegment.size(), byTrain.size(), staysAtTarget);
        IdentityHashMap<Slot, Slot> copies = new IdentityHashMap<>();
        byTrain.forEach(
                slots -> slots.forEach(slot -> copy.of(slot.train).add(copies.computeIfAbsent(slot, Slot::copy))));
        bySegment.forEach(slots ->
                slots.forEach(slot -> copy.in(slot.passage.segment).add(Objects.requireNonNull(copies.get(slot)))));
        return copy;
    }

    /** A train's slots, from that of the segment that it is in. */
    List<Slot> of(int train) {
        return byTrain.get(train);
    }

    /** A segment's slots in their order. */
    List<Slot> in(int segment) {
        return bySegment.get(segment);
    }

    @Nullable
    Slot last(int train) {
        return of(train).isEmpty() ? null : of(train).get(of(train).size() - 1);
    }

    /** Whether a train's route is booked up to its target. */
    boolean arrives(int train) {
        Slot last = last(train);
        return last != null && last.passage.arrives;
    }

    /** Adds to a train's route. The slot must fit into a gap of its segment. */
    void add(Slot slot, long cleared) {
        Slot before = last(slot.train);
        if (before != null) {
            before.until = cleared;
        }
        slot.until = slot.passage.arrives && !staysAtTarget ? slot.ready + 1 : FOREVER;
        of(slot.train).add(slot);
        List<Slot> others = in(slot.passage.segment);
        int at = others.size();
        while (at > 0 && !others.get(at - 1).isGranted && others.get(at - 1).from > slot.from) {
            at--;
        }
        others.add(at, slot);
    }

    void release(Slot slot) {
        of(slot.train).remove(slot);
        in(slot.passage.segment).remove(slot);
    }

    /** Whether all other trains that are booked before a slot have left its segment. */
    boolean isTurn(Slot slot) {
        for (Slot earlier : in(slot.passage.segment)) {
            if (earlier.equals(slot) || earlier.train != slot.train) {
                return earlier.equals(slot);
            }
        }
        return false;
    }

    /** Works the times out anew from where the trains are, given each one's place in its first slot, and keeps the order. */
    void retime(Simulation simulation, int[] places) {
        long[] freeAt = new long[bySegment.size()];
        IdentityHashMap<Slot, Slot> previous = new IdentityHashMap<>();
        List<Slot> open = new ArrayList<>();
        for (List<Slot> slots : byTrain) {
            for (int nth = 0; nth < slots.size(); nth++) {
                if (nth > 0) {
                    previous.put(slots.get(nth), slots.get(nth - 1));
                }
                if (slots.get(nth).isGranted) {
                    time(simulation, slots.get(nth), previous.get(slots.get(nth)), places, freeAt);
                } else {
                    open.add(slots.get(nth));
                }
            }
        }
        open.sort(Comparator.comparingLong(slot -> slot.from));
        open.forEach(slot -> time(simulation, slot, previous.get(slot), places, freeAt));
    }

    private void time(Simulation simulation, Slot slot, @Nullable Slot before, int[] places, long[] freeAt) {
        Passage passage = slot.passage;
        int place = before == null ? Math.max(0, places[slot.train]) : 0;
        slot.from = before == null ? now(simulation, slot.train) : before.ready;
        if (!slot.isGranted) {
            // Trains that were found in one segment leave it in turn.
            slot.from = Math.max(
                    slot.from, Math.max(freeAt[passage.segment], before == null ? 0 : freeAt[before.passage.segment]));
        }
        slot.ready = Math.max(
                slot.from + 1, passage.reaching(simulation, slot.train, place, slot.from, passage.nodes.length));
        if (before != null) {
            before.until = cleared(simulation, slot.train, passage, slot.from);
            freeAt[before.passage.segment] = Math.max(freeAt[before.passage.segment], before.until);
        }
        if (passage.arrives && !staysAtTarget) {
            slot.until = slot.ready + 1;
            freeAt[passage.segment] = Math.max(freeAt[passage.segment], slot.until);
        }
    }

    /** The first step in which a train can do anything. */
    static long now(Simulation simulation, int train) {
        return simulation.time() + 1L + simulation.arrays().malfunctionLeft[train];
    }

    /** When the segment behind a train that takes a passage in a step is free again. */
    static long cleared(Simulation simulation, int train, Passage passage, long taken) {
        return passage.reaching(simulation, train, 0, taken, passage.inside) + 1;
    }
}
