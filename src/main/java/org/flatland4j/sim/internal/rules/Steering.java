package org.flatland4j.sim.internal.rules;

import static org.flatland4j.sim.internal.Codes.BACK;
import static org.flatland4j.sim.internal.Codes.FORWARD;
import static org.flatland4j.sim.internal.Codes.LEFT;
import static org.flatland4j.sim.internal.Codes.NONE;
import static org.flatland4j.sim.internal.Codes.RIGHT;
import static org.flatland4j.sim.internal.Codes.STOP;

import org.flatland4j.rail.internal.Bits;
import org.flatland4j.rail.internal.Distances;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.rail.internal.RailIndex;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.internal.Codes;

/** What left, forward and right mean at each node of a railway. */
public final class Steering {
    private final MoveTable moves;

    /** The moves on some rails, or in a maze. */
    public Steering(RailIndex index, boolean maze) {
        moves = new MoveTable(
                index.nodeCount(),
                (node, move) -> !Codes.isMove(move) || (move == BACK && !maze)
                        ? NONE
                        : keepsSide(index, node, move, maze) ? side(index, node, move) : forward(index, node),
                (node, move) -> keepsSide(index, node, move, maze) ? move : FORWARD);
    }

    /** On rails a turn that the track lacks means forward. In a maze each move means only its own side. */
    private static boolean keepsSide(RailIndex index, int node, int move, boolean maze) {
        return maze || (side(index, node, move) != NONE && index.exitCount(node) > 1);
    }

    private static int side(RailIndex index, int node, int move) {
        return index.successor(node, Nodes.turned(node, move == BACK ? 2 : move - FORWARD));
    }

    private static int forward(RailIndex index, int node) {
        int exits = Bits.exits(index.bits(node), Nodes.heading(node));
        return index.successor(
                node, Integer.bitCount(exits) == 1 ? 3 - Integer.numberOfTrailingZeros(exits) : Nodes.heading(node));
    }

    /** The move that is really made: a turn that the track lacks is forward, and an impossible move is stop. */
    public int meaning(int node, int move) {
        return moves.move(node, move);
    }

    /** The node that a move leads to, or {@code NONE}. */
    public int destination(int node, int move) {
        return moves.destination(node, move);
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
