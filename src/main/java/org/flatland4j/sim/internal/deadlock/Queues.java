package org.flatland4j.sim.internal.deadlock;

import static org.flatland4j.rail.internal.RailIndex.NONE;

import java.util.function.IntUnaryOperator;

/**
 * Where the queues of one moment end, when each train waits for at most one other. A queue ends in a train that waits
 * for nobody, or in a ring. Each train is visited once a moment, however many ask.
 */
public final class Queues {

    private final long[] visitedAt;
    private final int[] head;

    /** Per train in a ring, the one behind it there; for any other, {@code NONE}. */
    private final int[] behindInRing;

    private final int[] path;
    private IntUnaryOperator ahead = train -> NONE;
    private long moment = 1;

    /** For so many trains. */
    public Queues(int trains) {
        visitedAt = new long[trains];
        head = new int[trains];
        behindInRing = new int[trains];
        path = new int[trains];
    }

    /** Begins a moment, given for each train the one that it waits for, or {@code NONE}. */
    public void reset(IntUnaryOperator trainAhead) {
        ahead = trainAhead;
        moment++;
    }

    /** The train at the end of a train's queue. In a ring it is the one that lies as many ahead as there are trains. */
    public int head(int train) {
        if (visitedAt[train] != moment) {
            follow(train);
        }
        return head[train];
    }

    /** Whether a train's queue ends in a ring that the train is not part of. */
    public boolean waitsOutsideRing(int train) {
        return behindInRing[head(train)] != NONE && behindInRing[train] == NONE;
    }

    private void follow(int train) {
        int length = 0;
        int next = train;
        for (; next != NONE && visitedAt[next] != moment; next = ahead.applyAsInt(next)) {
            visitedAt[next] = moment;
            head[next] = NONE;
            behindInRing[next] = NONE;
            path[length++] = next;
        }
        if (next == NONE) {
            next = path[--length];
            head[next] = next;
        } else if (head[next] == NONE) {
            length = closeRing(next, length);
        }
        while (length > 0) {
            int behind = path[--length];
            head[behind] = behindInRing[head[next]] == NONE ? head[next] : behindInRing[head[next]];
            next = behind;
        }
    }

    /** Settles the ring at the end of the path, and tells how much of the path lies before it. */
    private int closeRing(int entry, int length) {
        int first = length - 1;
        while (path[first] != entry) {
            first--;
        }
        int size = length - first;
        for (int place = 0; place < size; place++) {
            head[path[first + place]] = path[first + (place + head.length) % size];
            behindInRing[path[first + (place + 1) % size]] = path[first + place];
        }
        return first;
    }
}
