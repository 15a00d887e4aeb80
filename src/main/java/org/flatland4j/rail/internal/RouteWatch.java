package org.flatland4j.rail.internal;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;

/**
 * Watches for a route that is blocked now. It is an A* search that can be taken up again: it remembers the moves that
 * were refused, and later goes on from those that have opened. It takes no notice of moves that have closed since, so
 * it can promise a route that is gone, but never misses one.
 */
public final class RouteWatch {

    private final RailIndex index;
    private final int start;
    private final Distances toTarget;
    private final int mostMoves;

    /** Per fork that was reached, the least length that a route through it can have. */
    private final Int2IntOpenHashMap lengthVia = new Int2IntOpenHashMap();

    /** Each move is a number: the least length of a route with it, then the node that it leaves, and its heading. */
    private final LongArrayList refused = new LongArrayList();

    /** A watch for a route from a node to a target in at most so many moves. */
    public RouteWatch(RailIndex index, int start, Distances toTarget, int mostMoves) {
        this.index = index;
        this.start = start;
        this.toTarget = toTarget;
        this.mostMoves = mostMoves;
        lengthVia.defaultReturnValue(Integer.MAX_VALUE);
    }

    /** The node that the route starts from. */
    public int start() {
        return start;
    }

    /** About how much memory it takes. */
    public long bytes() {
        return 16L * (lengthVia.size() + refused.size()) + 500;
    }

    /**
     * A length that no route over these moves is shorter than, or {@link Distances#UNREACHABLE} if there is no route.
     * The first answer is exact. After any answer but "no route" the watch is used up.
     */
    public int leastLength(RouteSearch.Moves moves) {
        if (toTarget.from(start) == 0) {
            return 0;
        }
        LongHeap open = new LongHeap();
        if (lengthVia.isEmpty()) {
            branch(start, toTarget.from(start), open);
        }
        reopen(moves, open);
        while (!open.isEmpty()) {
            long move = open.pop();
            if (reachesTarget(move, moves, open)) {
                return length(move);
            }
        }
        return Distances.UNREACHABLE;
    }

    private void reopen(RouteSearch.Moves moves, LongHeap open) {
        int stillRefused = 0;
        for (int i = 0; i < refused.size(); i++) {
            long move = refused.getLong(i);
            if (moves.allows(from(move), to(move))) {
                open.push(move);
            } else {
                refused.set(stillRefused++, move);
            }
        }
        refused.size(stillRefused);
    }

    /** Follows the track from a move up to the target, a refused move or the next fork. */
    private boolean reachesTarget(long move, RouteSearch.Moves moves, LongHeap open) {
        int node = from(move);
        int next = to(move);
        for (int left = toTarget.from(next); next != RailIndex.NONE; left--) {
            if (!moves.allows(node, next)) {
                refused.add(move(length(move), node, next));
                return false;
            }
            if (left == 0) {
                return true;
            }
            node = next;
            next = index.onlySuccessor(node);
        }
        branch(node, length(move), open);
        return false;
    }

    private void branch(int fork, int length, LongHeap open) {
        if (length >= lengthVia.get(fork)) {
            return;
        }
        lengthVia.put(fork, length);
        int movesMade = length - toTarget.from(fork);
        for (int exit = 0; exit < 4; exit++) {
            int next = index.successor(fork, exit);
            if (next != RailIndex.NONE && movesMade + 1 + toTarget.from(next) <= mostMoves) {
                open.push(move(movesMade + 1 + toTarget.from(next), fork, next));
            }
        }
    }

    private static long move(int length, int from, int to) {
        return ((long) length << 32) | (from * 4L + Nodes.heading(to));
    }

    private static int length(long move) {
        return (int) (move >> 32);
    }

    private static int from(long move) {
        return (int) move >> 2;
    }

    private int to(long move) {
        return index.successor(from(move), (int) move & 3);
    }
}
