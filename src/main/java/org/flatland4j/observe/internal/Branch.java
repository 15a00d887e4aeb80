package org.flatland4j.observe.internal;

import static org.flatland4j.sim.internal.Codes.NONE;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import org.flatland4j.rail.internal.Bits;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.rail.internal.RailIndex;

/** The track from a node to the next choice, dead end or repetition. It is the same for every train and step. */
final class Branch {
    private static final int DIAMOND_CROSSING = 0x8421;

    final int[] nodes;

    /** Per node, a bit for each heading with which another train would come the other way. */
    final byte[] opposing;

    /** The places in {@link #nodes} that are some train's target. */
    final int[] targets;

    final int firstUnusableSwitch;
    final boolean loops;

    /** The nodes that go on to the left, ahead, to the right and back. */
    final int[] children = {NONE, NONE, NONE, NONE};

    /** What is on it in the present step. */
    final Traffic traffic = new Traffic();

    /** The set of seen nodes is lent empty, and given back so. */
    Branch(RailIndex index, int start, BitSet targetCells, BitSet seen) {
        IntArrayList passed = new IntArrayList();
        int node = start;
        while (!seen.get(node)) {
            seen.set(node);
            passed.add(node);
            if (index.onlySuccessor(node) == NONE || Integer.bitCount(index.bits(node)) <= 1) {
                break;
            }
            node = index.onlySuccessor(node);
        }
        int distinct = passed.size();
        for (int i = 0; i < distinct; i++) {
            seen.clear(passed.getInt(i));
        }
        boolean deadEnd = Integer.bitCount(index.bits(node)) == 1;
        boolean repeats = index.onlySuccessor(node) != NONE && !deadEnd;
        loops = repeats || (index.exitCount(node) < 2 && index.onlySuccessor(node) == NONE);
        if (repeats) {
            passed.add(node);
        }
        nodes = passed.toIntArray();
        IntArrayList onTargets = new IntArrayList();
        int unusable = NONE;
        opposing = new byte[nodes.length];
        for (int i = 0; i < nodes.length; i++) {
            int bits = index.bits(nodes[i]);
            if (targetCells.get(Nodes.cell(nodes[i]))) {
                onTargets.add(i);
            }
            if (unusable == NONE
                    && i < distinct
                    && Integer.bitCount(bits) > 2
                    && bits != DIAMOND_CROSSING
                    && index.exitCount(nodes[i]) < 2) {
                unusable = i;
            }
            for (int heading = 0; heading < 4; heading++) {
                if (heading != Nodes.heading(nodes[i]) && Bits.allows(bits, Nodes.heading(nodes[i]), heading ^ 2)) {
                    opposing[i] |= (byte) (1 << heading);
                }
            }
        }
        targets = onTargets.toIntArray();
        firstUnusableSwitch = unusable;
        for (int side = 0; side < 4 && !loops; side++) {
            children[side] = child(index, node, side);
        }
    }

    /** Sides count from the left of the heading, or of the exit where there is only one. */
    static int child(RailIndex index, int node, int side) {
        int only = index.onlySuccessor(node);
        return only != NONE ? (side == 1 ? only : NONE) : index.successor(node, Nodes.turned(node, side + 3));
    }
}
