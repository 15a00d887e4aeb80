package org.flatland4j.rail.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Spreads distances backwards over the forks, nearest first. Distances are small whole numbers, so buckets do the work
 * of Dijkstra's heap (Dial's method). A bucket spans several distances where edges are long, and a fork that improves
 * within its bucket is simply visited again.
 */
final class ForkSearch {

    private static final int NO_ENTRY = 0;

    private final ForkGraph graph;
    private final @Nullable Shortcuts shortcuts;
    private final ForkEdges into;
    private final int[] barred;
    private final int least;
    private final int[] atFork;

    private int[] firstEntry = new int[256];

    /** Three numbers an entry: the next entry of its bucket, a fork, and the fork's distance when it was entered. */
    private int[] entries = new int[3 * 64];

    private int used = 3;
    private int spare = NO_ENTRY;
    private int waiting;

    /** A search that passes none of the barred nodes, and in which no distance is below {@code least}. */
    ForkSearch(ForkGraph graph, int[] barred, int least) {
        this.graph = graph;
        this.barred = barred;
        this.least = least;
        // A shortcut may lead over a barred node.
        shortcuts = barred.length == 0 ? graph.shortcutsForSearch() : null;
        into = shortcuts == null ? graph.into : shortcuts.into;
        atFork = new int[graph.forkCount];
        Arrays.fill(atFork, Distances.UNREACHABLE);
    }

    /** Notes a way on from a fork. */
    void offer(int fork, int distance) {
        if (distance >= atFork[fork]) {
            return;
        }
        atFork[fork] = distance;
        int bucket = (distance - least) >> graph.bucketShift;
        if (bucket >= firstEntry.length) {
            firstEntry = Arrays.copyOf(firstEntry, 2 * bucket);
        }
        int entry = freshEntry();
        entries[entry] = firstEntry[bucket];
        entries[entry + 1] = fork;
        entries[entry + 2] = distance;
        firstEntry[bucket] = entry;
        waiting++;
    }

    private int freshEntry() {
        if (spare != NO_ENTRY) {
            int entry = spare;
            spare = entries[entry];
            return entry;
        }
        if (used == entries.length) {
            entries = Arrays.copyOf(entries, 2 * used);
        }
        used += 3;
        return used - 3;
    }

    /** The shortest distance of every fork, by way of those offered. */
    int[] finish() {
        for (int bucket = 0; waiting > 0; bucket++) {
            for (int entry = firstEntry[bucket]; entry != NO_ENTRY; entry = firstEntry[bucket]) {
                int fork = entries[entry + 1];
                int distance = entries[entry + 2];
                firstEntry[bucket] = entries[entry];
                entries[entry] = spare;
                spare = entry;
                waiting--;
                if (distance == atFork[fork]) {
                    offerEdgesInto(fork, distance);
                }
            }
        }
        if (shortcuts != null) {
            shortcuts.fillIn(atFork);
        }
        return atFork;
    }

    private void offerEdgesInto(int fork, int distance) {
        for (int edge = into.first[fork]; edge < into.first[fork + 1]; edge++) {
            if (barred.length == 0 || graph.firstOf(barred, graph.edgeNode[edge]) == RailIndex.NONE) {
                offer(into.fork[edge], distance + into.length[edge]);
            }
        }
    }
}
