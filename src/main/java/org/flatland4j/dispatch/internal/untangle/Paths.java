package org.flatland4j.dispatch.internal.untangle;

import static org.flatland4j.rail.internal.RailIndex.NONE;

import java.util.function.IntPredicate;
import org.flatland4j.rail.internal.Distances;

/** Looks for a piece's way to its target while the others stand still. */
final class Paths {
    private final Board board;
    private final int[] parent;
    private final long[] seenIn;
    private final int[] queue;
    private final int[] exits = new int[4];
    private long search;
    private long work;

    Paths(Board board) {
        this.board = board;
        parent = new int[board.compiled.index.nodeCount()];
        seenIn = new long[parent.length];
        queue = new int[parent.length];
    }

    /** How many nodes all its searches have reached. */
    long work() {
        return work;
    }

    /** The nodes that a piece would enter on its shortest way over free cells; none if there is no such way. */
    int[] free(int piece) {
        int goal = search(
                piece,
                node -> board.canEnter(piece, node)
                        || (board.occupant[board.compiled.resource[node]] == piece && board.isUnclaimed(piece, node)));
        int length = 0;
        for (int node = goal; node != NONE; node = parent[node]) {
            length++;
        }
        int[] path = new int[length];
        for (int node = goal; node != NONE; node = parent[node]) {
            path[--length] = node;
        }
        return path;
    }

    /** Whether a piece has a way that passes none of some pieces, and no wall. */
    boolean avoids(int piece, boolean[] fixed) {
        return search(piece, node -> {
                    int other = board.occupant[board.compiled.resource[node]];
                    return other == NONE || (other != Board.WALL && !fixed[other]);
                })
                != NONE;
    }

    private int search(int piece, IntPredicate isOpen) {
        search++;
        int size = 0;
        for (int done = -1; done < size; done++) {
            int node = done < 0 ? NONE : queue[done];
            int count = done < 0 ? board.exits(piece, exits) : board.exits(piece, node, exits);
            work++;
            for (int i = 0; i < count; i++) {
                int next = exits[i];
                if (seenIn[next] != search
                        && board.distance(piece, next) != Distances.UNREACHABLE
                        && isOpen.test(next)) {
                    seenIn[next] = search;
                    parent[next] = node;
                    queue[size++] = next;
                    if (board.compiled.isTarget(board.trains[piece], next)) {
                        return next;
                    }
                }
            }
        }
        return NONE;
    }
}
