package org.flatland4j.rail.internal;

/** A breadth-first search for the shortest route over the moves that are allowed. It can be used again and again. */
public final class RouteSearch {
    /** Says whether a train may go from one node to the next. */
    public interface Moves {
        /** Whether it may. */
        boolean allows(int from, int to);
    }

    private final RailIndex index;
    private final int[] parent;
    private final int[] depth;
    private final int[] queue;

    /** A search on these rails. */
    public RouteSearch(RailIndex index) {
        this.index = index;
        parent = new int[index.nodeCount()];
        depth = new int[index.nodeCount()];
        queue = new int[index.nodeCount()];
    }

    /** The nodes from the start to a target in at most so many moves, or none. */
    public int[] find(int start, Distances toTarget, int mostMoves, Moves moves) {
        int size = 0;
        queue[size++] = start;
        depth[start] = 1;
        int[] route = new int[0];
        for (int next = 0; next < size && route.length == 0; next++) {
            int node = queue[next];
            if (toTarget.from(node) == 0) {
                route = backFrom(node);
            }
            for (int turn = 3; turn < 7; turn++) {
                int successor = index.successor(node, Nodes.turned(node, turn));
                if (successor != RailIndex.NONE
                        && depth[successor] == 0
                        && depth[node] + toTarget.from(successor) <= mostMoves
                        && moves.allows(node, successor)) {
                    depth[successor] = depth[node] + 1;
                    parent[successor] = node;
                    queue[size++] = successor;
                }
            }
        }
        for (int i = 0; i < size; i++) {
            depth[queue[i]] = 0;
        }
        return route;
    }

    private int[] backFrom(int last) {
        int[] route = new int[depth[last]];
        for (int i = route.length - 1, node = last; i >= 0; i--, node = parent[node]) {
            route[i] = node;
        }
        return route;
    }
}
