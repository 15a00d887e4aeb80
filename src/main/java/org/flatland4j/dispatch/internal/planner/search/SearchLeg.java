package org.flatland4j.dispatch.internal.planner.search;

import java.util.Arrays;

/**
 * What a search keeps for one leg of a way: its open states by rank, and how early each gap has been reached. It is
 * used again and again.
 */
final class SearchLeg {
    /** States that are further than this behind the best that the leg could be share one rank. */
    static final int MAX_RANK = 1 << 15;

    /** Per rank, the top of a stack of states, or 0. */
    private int[] open = new int[256];

    private int lowest;
    private int highest = -1;

    /** Per node and gap, the number of the search that reached it, and how early. */
    private final long[][] reached;

    private long search;

    /** Whether this search has come to the leg. The next four hold only then. */
    boolean isBegun;

    /** The earliest arrival of its first state, from which ranks count. */
    int origin;

    /** The latest arrival that could be cheap enough. */
    int latestArrival;

    /** What the errands before it have cost in lateness. */
    double spent;

    /** What is added to its ranks when they are compared with those of other legs. */
    int handicap;

    /** The rank of the state that was taken off last. */
    int rankInHand;

    SearchLeg(int nodes) {
        reached = new long[nodes][];
    }

    void reset() {
        Arrays.fill(open, 0, highest + 1, 0);
        lowest = MAX_RANK;
        highest = -1;
        isBegun = false;
        rankInHand = 0;
        search++;
    }

    /** Puts a state on top of its rank, and returns the one below it. */
    int push(int rank, int state) {
        if (rank >= open.length) {
            open = Arrays.copyOf(open, 2 * rank);
        }
        int below = open[rank];
        open[rank] = state;
        lowest = Math.min(lowest, rank);
        highest = Math.max(highest, rank);
        return below;
    }

    /** The next state, or 0. */
    int peek() {
        while (lowest <= highest && open[lowest] == 0) {
            lowest++;
        }
        return lowest <= highest ? open[lowest] : 0;
    }

    /** Takes off the state that was just peeked at, given the one below it. */
    void pop(int below) {
        open[lowest] = below;
        rankInHand = lowest;
    }

    /** The rank of the state that was just peeked at, on the scale of all legs. The lowest goes first. */
    int urgency() {
        return lowest + handicap;
    }

    /** Notes that a train can be ready to leave a gap in a step, and tells whether that is earlier than before. */
    boolean improves(int node, int gap, int ready) {
        long[] marks = reached[node];
        if (marks == null || marks.length <= gap) {
            marks = marks == null ? new long[gap + 4] : Arrays.copyOf(marks, 2 * gap + 4);
            reached[node] = marks;
        }
        if (marks[gap] >= mark(ready)) {
            return false;
        }
        marks[gap] = mark(ready);
        return true;
    }

    boolean isEarliest(int node, int gap, int ready) {
        return reached[node][gap] == mark(ready);
    }

    /** Higher for a later search, and within one for an earlier step. */
    private long mark(int ready) {
        return (search << 32) - ready;
    }
}
