package org.flatland4j.rail.internal;

import java.util.Arrays;

/** A binary min-heap of longs, for searches that pack a cost and a node into one. */
public final class LongHeap {
    private long[] items = new long[64];
    private int size;

    /** An empty heap. */
    public LongHeap() {}

    /** Whether nothing is left. */
    public boolean isEmpty() {
        return size == 0;
    }

    /** Drops everything. */
    public void clear() {
        size = 0;
    }

    /** Adds an item. */
    public void push(long item) {
        if (size == items.length) {
            items = Arrays.copyOf(items, size * 2);
        }
        int at = size++;
        while (at > 0 && items[(at - 1) >> 1] > item) {
            items[at] = items[(at - 1) >> 1];
            at = (at - 1) >> 1;
        }
        items[at] = item;
    }

    /** Removes and returns the smallest item. */
    public long pop() {
        long smallest = items[0];
        long last = items[--size];
        int at = 0;
        for (int child = 1; child < size; child = 2 * at + 1) {
            // Past the end still lies the last item, which stops the descent if it is chosen.
            child += items[child + 1] < items[child] ? 1 : 0;
            if (items[child] >= last) {
                break;
            }
            items[at] = items[child];
            at = child;
        }
        items[at] = last;
        return smallest;
    }
}
