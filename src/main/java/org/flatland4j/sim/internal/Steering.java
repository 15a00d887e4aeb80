package org.flatland4j.sim.internal;

import static org.flatland4j.sim.internal.Codes.FORWARD;
import static org.flatland4j.sim.internal.Codes.LEFT;
import static org.flatland4j.sim.internal.Codes.NONE;
import static org.flatland4j.sim.internal.Codes.RIGHT;
import static org.flatland4j.sim.internal.Codes.STOP;

import org.flatland4j.rail.internal.Bits;
import org.flatland4j.rail.internal.Distances;
import org.flatland4j.rail.internal.RailIndex;
import org.flatland4j.sim.Action;

/** What left, forward and right mean at each node of a railway. */
public final class Steering {
    /** Per node and move: the node that it leads to, times four, plus the move it really is; NONE if impossible. */
    private final int[] moves;

    Steering(RailIndex index) {
        moves = new int[index.nodeCount() * 4];
        for (int node = 0; node < index.nodeCount(); node++) {
            int forward = forward(index, node);
            moves[node * 4 + FORWARD] = forward == NONE ? NONE : forward * 4 + FORWARD;
            for (int turn = LEFT; turn <= RIGHT; turn += 2) {
                int branch = index.exitCount(node) > 1 ? index.successor(node, (node + turn - FORWARD) & 3) : NONE;
                moves[node * 4 + turn] = branch == NONE ? moves[node * 4 + FORWARD] : branch * 4 + turn;
            }
        }
    }

    private static int forward(RailIndex index, int node) {
        int exits = Bits.exits(index.bits(node), node & 3);
        return index.successor(
                node, Integer.bitCount(exits) == 1 ? 3 - Integer.numberOfTrailingZeros(exits) : node & 3);
    }

    /** The move that is really made: a turn that the track lacks is forward, and an impossible move is stop. */
    public int meaning(int node, int move) {
        int entry = moves[node * 4 + move];
        return entry == NONE ? STOP : entry & 3;
    }

    /** The node that a move leads to, or {@code NONE}. */
    public int destination(int node, int move) {
        return moves[node * 4 + move] >> 2;
    }

    /** The move from a node to one of its successors; forward if none leads there. */
    public Action towards(int node, int successor) {
        if (destination(node, FORWARD) == successor) {
            return Action.FORWARD;
        }
        return destination(node, LEFT) == successor
                ? Action.LEFT
                : destination(node, RIGHT) == successor ? Action.RIGHT : Action.FORWARD;
    }

    /** The move along the shortest route. With no route left, a train still has to turn at a symmetric switch, or it would block it for good. */
    public Action towardsTarget(int node, Distances distances) {
        int next = distances.next(node);
        return next != NONE ? towards(node, next) : meaning(node, FORWARD) == STOP ? Action.LEFT : Action.FORWARD;
    }
}
