package org.flatland4j.rail.internal;

import java.util.Arrays;
import java.util.Collection;
import java.util.stream.IntStream;
import org.flatland4j.rail.Cell;

/** The distance from every node to the nearest of some target cells: Dijkstra over the forks, then O(1) a look-up. */
public final class Distances {
    /** The distance of a node from which no target can be reached. Large, but safe to add to. */
    public static final int UNREACHABLE = 1 << 29;

    private final RailIndex index;
    private final ForkGraph graph;
    private final int[] targetNodes;
    /** Per fork its distance, complemented where a target lies in the fork's own tree. */
    private final int[] atFork;

    Distances(RailIndex index, ForkGraph graph, Collection<Cell> targets) {
        this.index = index;
        this.graph = graph;
        targetNodes = targets.stream()
                .mapToInt(index::number)
                .filter(cell -> cell != RailIndex.NONE)
                .flatMap(cell -> IntStream.range(cell * 4, cell * 4 + 4))
                .toArray();
        atFork = new int[graph.forkCount];
        Arrays.fill(atFork, UNREACHABLE);
        search();
        for (int target : targetNodes) {
            int fork = graph.forkOf[target];
            atFork[fork] = atFork[fork] < 0 ? atFork[fork] : ~atFork[fork];
        }
    }

    private void search() {
        LongHeap open = new LongHeap();
        for (int target : targetNodes) {
            int fork = graph.forkOf[target];
            for (int edge = graph.firstEdgeInto[fork]; edge < graph.firstEdgeInto[fork + 1]; edge++) {
                if (graph.passes(graph.edgeNode[edge], target)) {
                    relax(open, edge, -graph.depth[target]);
                }
            }
        }
        while (!open.isEmpty()) {
            long entry = open.pop();
            int fork = (int) entry;
            if (entry >> 32 == atFork[fork]) {
                for (int edge = graph.firstEdgeInto[fork]; edge < graph.firstEdgeInto[fork + 1]; edge++) {
                    relax(open, edge, atFork[fork]);
                }
            }
        }
    }

    private void relax(LongHeap open, int edge, int beyondEdge) {
        int distance = 1 + graph.depth[graph.edgeNode[edge]] + beyondEdge;
        int fork = graph.edgeFork[edge];
        if (distance < atFork[fork]) {
            atFork[fork] = distance;
            open.push(((long) distance << 32) | fork);
        }
    }

    /** The cells still to enter from a node, or {@link #UNREACHABLE}. */
    public int from(int node) {
        int beyond = atFork[graph.forkOf[node]];
        return beyond >= 0 ? Math.min(beyond + graph.depth[node], UNREACHABLE) : nearTarget(node, ~beyond);
    }

    private int nearTarget(int node, int beyond) {
        int best = Math.min(beyond + graph.depth[node], UNREACHABLE);
        for (int target : targetNodes) {
            if (graph.passes(node, target)) {
                best = Math.min(best, graph.depth[node] - graph.depth[target]);
            }
        }
        return best;
    }

    /** The next node towards the target, with ties going left, forward, right; {@code NONE} if there is no way. */
    public int next(int node) {
        int best = RailIndex.NONE;
        int bestDistance = UNREACHABLE;
        for (int turn = 3; turn < 7; turn++) {
            int successor = index.successor(node, (node + turn) & 3);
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
