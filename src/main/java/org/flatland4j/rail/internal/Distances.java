package org.flatland4j.rail.internal;

import java.util.Arrays;

/** The distance from every node to the nearest of some target cells: a search over the forks, then O(1) a look-up. */
public final class Distances {
    /** The distance of a node from which no target can be reached. Large, but safe to add to. */
    public static final int UNREACHABLE = 1 << 29;

    private final RailIndex index;
    private final ForkGraph graph;
    private final int[] targetNodes;

    /** Per target node, the distance that is still to go from there. */
    private final int[] beyondTarget;

    /** Nodes that no route may pass. */
    private final int[] barred;

    /** Per fork its distance, complemented where a target or a barred node lies in the fork's own tree. */
    private final int[] atFork;

    /** The distances to the nearest of some nodes, each with a distance to be added, passing none of the barred. */
    Distances(RailIndex index, ForkGraph graph, int[] targetNodes, int[] beyondTarget, int[] barred) {
        this.index = index;
        this.graph = graph;
        this.targetNodes = targetNodes;
        this.beyondTarget = beyondTarget;
        this.barred = barred;
        atFork = search();
        markTrees(targetNodes);
        markTrees(barred);
    }

    private int[] search() {
        ForkSearch search =
                new ForkSearch(graph, barred, Arrays.stream(beyondTarget).min().orElse(0));
        for (int target = 0; target < targetNodes.length; target++) {
            int fork = graph.forkOf[targetNodes[target]];
            for (int edge = graph.into.first[fork]; edge < graph.into.first[fork + 1]; edge++) {
                search.offer(graph.into.fork[edge], 1 + withinTree(graph.edgeNode[edge], target));
            }
        }
        return search.finish();
    }

    private void markTrees(int[] nodes) {
        for (int node : nodes) {
            int fork = graph.forkOf[node];
            atFork[fork] = atFork[fork] < 0 ? atFork[fork] : ~atFork[fork];
        }
    }

    /** About how much memory it takes. */
    long bytes() {
        return 4L * (atFork.length + 2L * targetNodes.length) + 100;
    }

    /** The cells still to enter from a node, or {@link #UNREACHABLE}. */
    public int from(int node) {
        int beyond = atFork[graph.forkOf[node]];
        return beyond >= 0 ? Math.min(beyond + graph.depth[node], UNREACHABLE) : nearTarget(node, ~beyond);
    }

    private int nearTarget(int node, int beyond) {
        int best = graph.firstOf(barred, node) == RailIndex.NONE
                ? Math.min(beyond + graph.depth[node], UNREACHABLE)
                : UNREACHABLE;
        for (int target = 0; target < targetNodes.length; target++) {
            best = Math.min(best, withinTree(node, target));
        }
        return best;
    }

    /** The distance by way of one target, if a node leads to that before any fork or barred node. */
    private int withinTree(int node, int target) {
        int targetNode = targetNodes[target];
        if (!graph.passes(node, targetNode)) {
            return UNREACHABLE;
        }
        int bar = graph.firstOf(barred, node);
        return bar != RailIndex.NONE && graph.depth[bar] >= graph.depth[targetNode]
                ? UNREACHABLE
                : graph.depth[node] - graph.depth[targetNode] + beyondTarget[target];
    }

    /** The next node towards the target, with ties going left, forward, right; {@code NONE} if there is no way. */
    public int next(int node) {
        int best = RailIndex.NONE;
        int bestDistance = UNREACHABLE;
        for (int turn = 3; turn < 7; turn++) {
            int successor = index.successor(node, Nodes.turned(node, turn));
            int distance = successor == RailIndex.NONE ? UNREACHABLE : from(successor);
            if (distance < bestDistance) {
                best = successor;
                bestDistance = distance;
            }
        }
        return best;
    }

    /** The nodes of the shortest route, both ends included; none if there is no route. */
    public int[] route(int start) {
        int distance = from(start);
        int[] nodes = new int[distance == UNREACHABLE ? 0 : distance + 1];
        for (int i = 0; i < nodes.length; i++) {
            nodes[i] = i == 0 ? start : next(nodes[i - 1]);
        }
        return nodes;
    }
}
