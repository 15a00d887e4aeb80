package org.flatland4j.rail.internal;

/** Edges between forks, grouped by fork: those of fork {@code f} lie from {@code first[f]} up to {@code first[f + 1]}. */
final class ForkEdges {
    final int[] first;

    /** Per edge, the fork at its other end. */
    final int[] fork;

    /** Per edge, its length in cells. */
    final int[] length;

    ForkEdges(int[] first, int[] fork, int[] length) {
        this.first = first;
        this.fork = fork;
        this.length = length;
    }
}
