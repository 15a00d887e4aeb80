package org.flatland4j.sim.internal;

import static org.flatland4j.sim.internal.Codes.ACTION_SLOTS;
import static org.flatland4j.sim.internal.Codes.BACK;
import static org.flatland4j.sim.internal.Codes.FORWARD;
import static org.flatland4j.sim.internal.Codes.LEFT;
import static org.flatland4j.sim.internal.Codes.NONE;
import static org.flatland4j.sim.internal.Codes.RIGHT;
import static org.flatland4j.sim.internal.Codes.STOP;

import java.util.Arrays;
import org.flatland4j.rail.internal.Bits;
import org.flatland4j.rail.internal.Distances;
import org.flatland4j.rail.internal.RailIndex;
import org.flatland4j.sim.Action;

/** What left, forward and right mean at each node of a railway. */
public final class Steering {
    /** Per node and move: the node that it leads to, times four, plus the move it really is; NONE if impossible. */
    private final int[] moves;

    Steering(RailIndex index, boolean maze) {
        moves = new int[index.nodeCount() * ACTION_SLOTS];
        Arrays.setAll(
                moves,
                entry -> Codes.isMove(entry % ACTION_SLOTS)
                        ? entry(index, entry / ACTION_SLOTS, entry % ACTION_SLOTS, maze)
                        : NONE);
    }

    /** On rails a turn that the track lacks means forward. In a maze each move means only its own side. */
    private static int entry(RailIndex index, int node, int move, boolean maze) {
        int own = index.successor(node, (node + (move == BACK ? 2 : move - FORWARD)) & 3);
        if (maze || (move != BACK && own != NONE && index.exitCount(node) > 1)) {
            return own == NONE ? NONE : own * ACTION_SLOTS + move;
        }
        int forward = move == BACK ? NONE : forward(index, node);
        return forward == NONE ? NONE : forward * ACTION_SLOTS + FORWARD;
    }

    private static int forward(RailIndex index, int node) {
        int exits = Bits.exits(index.bits(node), node & 3);
        return index.successor(
                node, Integer.bitCount(exits) == 1 ? 3 - Integer.numberOfTrailingZeros(exits) : node & 3);
    }

    /** The move that is really made: a turn that the track lacks is forward, and an impossible move is stop. */
    public int meaning(int node, int move) {
        int entry = moves[node * ACTION_SLOTS + move];
        return entry == NONE ? STOP : entry & (ACTION_SLOTS - 1);
    }

    /** The node that a move leads to, or {@code NONE}. */
    public int destination(int node, int move) {
        return moves[node * ACTION_SLOTS + move] >> 3;
    }

    /** The move from a node to one of its successors; forward if none leads there. */
    public Action towards(int node, int successor) {
        if (destination(node, FORWARD) == successor) {
            return Action.FORWARD;
        }
        return destination(node, LEFT) == successor
                ? Action.LEFT
                : destination(node, RIGHT) == successor
                        ? Action.RIGHT
                        : destination(node, BACK) == successor ? Action.BACK : Action.FORWARD;
    }

    /** The move along the shortest route. With no route left, a train still has to turn at a symmetric switch, or it would block it for good. */
    public Action towardsTarget(int node, Distances distances) {
        int next = distances.next(node);
        return next != NONE ? towards(node, next) : meaning(node, FORWARD) == STOP ? Action.LEFT : Action.FORWARD;
    }
}
