package org.flatland4j.rail.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The rails reduced to their <i>forks</i>, the nodes where a train has a choice. From any other node there is one way
 * on, so those hang in a tree below the next fork. A distance map then needs one number per fork instead of four per
 * cell, which is what lets thousands of targets on a large map fit into memory.
 *
 * <p>Fork 0 stands for all nodes that lead nowhere. A ring without a choice gets one of its nodes as a fork.
 */
final class ForkGraph {
    private static final int SEARCHES_WITHOUT_SHORTCUTS = 32;

    /** Per node: the fork that it leads to, and how many cells away that is. */
    final int[] forkOf;

    final int[] depth;
    final int forkCount;
    /** The ways out of forks, grouped by the fork that they lead to. */
    final ForkEdges into;

    /** The first node of each of those ways. */
    final int[] edgeNode;

    /** A bucket of a {@link ForkSearch} spans two to the power of this, so that there are about as many as edges. */
    final int bucketShift;
    // A node's subtree has the depth-first numbers from its own up to subtreeEnd.
    private final int[] order;
    private final int[] subtreeEnd;

    private int searches;
    private @Nullable Shortcuts shortcuts;

    ForkGraph(RailIndex index) {
        int nodes = index.nodeCount();
        int[] parent = onlySuccessors(index);
        breakRings(parent);
        forkOf = new int[nodes];
        depth = new int[nodes];
        order = new int[nodes];
        subtreeEnd = new int[nodes];
        int[] edges = IntStream.range(0, nodes * 4)
                .filter(way -> parent[way >> 2] == RailIndex.NONE && index.successor(way >> 2, way & 3) >= 0)
                .toArray();
        int forks = 1;
        for (int way : edges) {
            if (forkOf[way >> 2] == 0) {
                forkOf[way >> 2] = forks++;
            }
        }
        forkCount = forks;
        numberTrees(parent);

        int[] firstEdgeInto = new int[forks + 1];
        int[] edgeFork = new int[edges.length];
        edgeNode = new int[edges.length];
        for (int way : edges) {
            firstEdgeInto[forkOf[index.successor(way >> 2, way & 3)]]++;
        }
        Arrays.parallelPrefix(firstEdgeInto, Integer::sum);
        for (int way : edges) {
            int node = index.successor(way >> 2, way & 3);
            int slot = --firstEdgeInto[forkOf[node]];
            edgeFork[slot] = forkOf[way >> 2];
            edgeNode[slot] = node;
        }
        int[] edgeLength = Arrays.stream(edgeNode).map(node -> 1 + depth[node]).toArray();
        into = new ForkEdges(firstEdgeInto, edgeFork, edgeLength);
        int quarterEdge = (int) (Arrays.stream(edgeLength).average().orElse(0) / 4);
        bucketShift = Integer.numberOfTrailingZeros(Integer.highestOneBit(Math.max(1, quarterEdge)));
    }

    /** The shortcuts, once enough searches have been made for them to pay. */
    synchronized @Nullable Shortcuts shortcutsForSearch() {
        if (shortcuts == null && ++searches > SEARCHES_WITHOUT_SHORTCUTS) {
            shortcuts = new Shortcuts(into);
        }
        return shortcuts;
    }

    /** Whether the one way on from a node passes the other, up to and including its fork. */
    boolean passes(int node, int other) {
        return order[other] <= order[node] && order[node] < subtreeEnd[other];
    }

    /** Which of some nodes the one way on from a node passes first, or {@code NONE}. */
    int firstOf(int[] others, int node) {
        int first = RailIndex.NONE;
        for (int other : others) {
            if (passes(node, other) && (first == RailIndex.NONE || depth[other] > depth[first])) {
                first = other;
            }
        }
        return first;
    }

    private static int[] onlySuccessors(RailIndex index) {
        int[] parent = new int[index.nodeCount()];
        for (int node = 0; node < parent.length; node++) {
            int ways = 0;
            for (int exit = 0; exit < 4; exit++) {
                if (index.successor(node, exit) != RailIndex.NONE) {
                    parent[node] = index.successor(node, exit);
                    ways++;
                }
            }
            if (ways != 1) {
                parent[node] = RailIndex.NONE;
            }
        }
        return parent;
    }

    private static void breakRings(int[] parent) {
        int[] walk = new int[parent.length];
        for (int start = 0; start < parent.length; start++) {
            int node = start;
            while (node != RailIndex.NONE && walk[node] == 0) {
                walk[node] = start + 1;
                node = parent[node];
            }
            if (node != RailIndex.NONE && walk[node] == start + 1) {
                parent[node] = RailIndex.NONE;
            }
        }
    }

    private void numberTrees(int[] parent) {
        int[] firstChild = new int[parent.length];
        int[] sibling = new int[parent.length];
        Arrays.fill(firstChild, RailIndex.NONE);
        for (int node = 0; node < parent.length; node++) {
            if (parent[node] != RailIndex.NONE) {
                sibling[node] = firstChild[parent[node]];
                firstChild[parent[node]] = node;
            }
        }
        int next = 0;
        for (int root = 0; root < parent.length; root++) {
            if (parent[root] != RailIndex.NONE) {
                continue;
            }
            order[root] = next++;
            for (int node = root; node != RailIndex.NONE; ) {
                int child = firstChild[node];
                if (child == RailIndex.NONE) {
                    subtreeEnd[node] = next;
                    node = parent[node];
                } else {
                    firstChild[node] = sibling[child];
                    order[child] = next++;
                    depth[child] = depth[node] + 1;
                    forkOf[child] = forkOf[root];
                    node = child;
                }
            }
        }
    }
}
