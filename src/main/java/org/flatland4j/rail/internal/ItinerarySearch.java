package org.flatland4j.rail.internal;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;

/** An A* search for the shortest route through the stops of an itinerary, over the moves that are allowed. */
public final class ItinerarySearch {
    private final RailIndex index;
    private final Itinerary itinerary;
    private final int mostMoves;

    /** Per state, which is a node and the number of stops behind it, the state before it. */
    private final Int2IntOpenHashMap parent = new Int2IntOpenHashMap();

    /** Per state, the least length that a route through it can have. */
    private final Int2IntOpenHashMap lengthVia = new Int2IntOpenHashMap();

    private final LongHeap open = new LongHeap();

    private ItinerarySearch(RailIndex index, Itinerary itinerary, int mostMoves) {
        this.index = index;
        this.itinerary = itinerary;
        this.mostMoves = mostMoves;
        lengthVia.defaultReturnValue(Integer.MAX_VALUE);
    }

    /** The nodes from a start, with so many stops behind it, to the target in at most so many moves; or none. */
    public static int[] find(
            RailIndex index, Itinerary itinerary, int start, int stopsDone, int mostMoves, RouteSearch.Moves moves) {
        ItinerarySearch search = new ItinerarySearch(index, itinerary, mostMoves);
        search.offer(start, stopsDone, 0, RailIndex.NONE);
        return search.run(moves);
    }

    private int[] run(RouteSearch.Moves moves) {
        while (!open.isEmpty()) {
            long entry = open.pop();
            int state = (int) entry;
            int node = state % index.nodeCount();
            int done = state / index.nodeCount();
            if (entry >> 32 > lengthVia.get(state)) {
                continue;
            }
            if (itinerary.from(node, done) == 0) {
                return backFrom(state);
            }
            int made = lengthVia.get(state) - itinerary.from(node, done);
            for (int exit = 0; exit < 4; exit++) {
                int next = index.successor(node, exit);
                if (next != RailIndex.NONE && moves.allows(node, next)) {
                    offer(next, done, made + 1, state);
                }
            }
        }
        return new int[0];
    }

    private void offer(int node, int done, int made, int before) {
        int state = done * index.nodeCount() + node;
        long length = (long) made + itinerary.from(node, done);
        if (length <= mostMoves && length < lengthVia.get(state)) {
            lengthVia.put(state, (int) length);
            parent.put(state, before);
            open.push((length << 32) | state);
            if (itinerary.isPlatform(node, done)) {
                offer(node, done + 1, made, before);
            }
        }
    }

    private int[] backFrom(int last) {
        IntArrayList backwards = new IntArrayList();
        for (int state = last; state != RailIndex.NONE; state = parent.get(state)) {
            backwards.add(state % index.nodeCount());
        }
        return IntArrays.reverse(backwards.toIntArray());
    }
}
