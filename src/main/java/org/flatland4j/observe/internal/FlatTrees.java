package org.flatland4j.observe.internal;

import static org.flatland4j.sim.internal.Codes.NONE;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.flatland4j.observe.Tree;
import org.jspecify.annotations.Nullable;

/**
 * Writes trees as flat numbers. A tree's shape and its distances depend only on where its train is, and most trains are where they were a step ago.
 * So each train's small tree is kept, and until the train moves only the traffic on it is measured anew.
 */
public final class FlatTrees {
    /** Deeper trees are too large to keep one for each train, unless they have a home. */
    private static final int DEEPEST_KEPT = 3;

    private static final int[] TRAFFIC = {2, 3, 7, 8, 9, 10, 11};

    /** A branch of a kept tree, with its cells, its distance from the train and its place among the numbers. */
    private record Part(Branch branch, int cells, int distance, int offset) {}

    private static final class Kept {
        final FloatBuffer numbers;
        final List<Part> parts = new ArrayList<>();
        int node = NONE;
        long revision;

        Kept(FloatBuffer numbers) {
            this.numbers = numbers;
        }
    }

    final int depth;
    final boolean isNormalised;

    /** Where the trees of all trains are kept, if not in memory of their own. */
    final @Nullable FloatBuffer home;

    private final TreeWalker walker;
    private final @Nullable Kept[] kept;
    private final float[] empty;

    FlatTrees(TreeWalker walker, int depth, boolean isNormalised, int trains, @Nullable FloatBuffer home) {
        this.walker = walker;
        this.depth = depth;
        this.isNormalised = isNormalised;
        this.home = home;
        kept = new Kept[trains];
        empty = new float[size(depth)];
        Arrays.fill(empty, isNormalised ? -1 : Float.NEGATIVE_INFINITY);
    }

    /** How many numbers a tree of some depth has. */
    public static int size(int levels) {
        return TreeWalker.FEATURES * (((4 << (2 * levels)) - 1) / 3);
    }

    /** Writes a train's tree into an array, from an offset on. */
    public void fill(int train, float[] into, int offset) {
        int node = walker.root(train);
        if (depth > DEEPEST_KEPT) {
            build(train, node, FloatBuffer.wrap(into), offset, null);
        } else {
            update(train, node).numbers.get(0, into, offset, empty.length);
        }
    }

    /** Brings the trees of all trains up to date in their home, by writing only what may have changed. */
    public void updateAll() {
        for (int train = 0; train < kept.length; train++) {
            update(train, walker.root(train));
        }
    }

    private Kept update(int train, int node) {
        Kept tree = kept[train];
        if (tree == null) {
            int size = empty.length;
            tree = new Kept(home == null ? FloatBuffer.allocate(size) : home.slice(train * size, size));
            kept[train] = tree;
        }
        if (tree.node == node) {
            refresh(train, tree);
        } else {
            tree.parts.clear();
            build(train, node, tree.numbers, 0, tree.parts);
            tree.node = node;
        }
        tree.revision = walker.revision();
        return tree;
    }

    private void refresh(int train, Kept tree) {
        writeTraffic(tree.numbers, 0);
        for (int nth = 0; nth < tree.parts.size(); nth++) {
            Part part = tree.parts.get(nth);
            if (!walker.isUnchanged(part.branch, part.cells, tree.revision)) {
                walker.measureTraffic(train, part.branch, part.cells, part.distance);
                writeTraffic(tree.numbers, part.offset);
            }
        }
    }

    private void build(int train, int node, FloatBuffer into, int offset, @Nullable List<Part> parts) {
        into.put(offset, empty);
        write(into, offset);
        for (int side = 0; side < 4 && depth > 0; side++) {
            buildBranch(
                    train,
                    walker.childOfRoot(node, side),
                    1,
                    depth - 1,
                    into,
                    offset + TreeWalker.FEATURES + side * size(depth - 1),
                    parts);
        }
    }

    private void buildBranch(
            int train, int start, int distance, int levels, FloatBuffer into, int offset, @Nullable List<Part> parts) {
        if (start == NONE) {
            return;
        }
        int[] next = walker.branch(train, start, distance);
        int beyond = distance + walker.length();
        write(into, offset);
        if (parts != null) {
            parts.add(new Part(walker.branchFrom(start), walker.length(), distance, offset));
        }
        for (int side = 0; side < 4 && levels > 0; side++) {
            buildBranch(
                    train,
                    next[side],
                    beyond,
                    levels - 1,
                    into,
                    offset + TreeWalker.FEATURES + side * size(levels - 1),
                    parts);
        }
    }

    private void write(FloatBuffer into, int offset) {
        for (int feature = 0; feature < TreeWalker.FEATURES; feature++) {
            into.put(offset + feature, value(feature));
        }
    }

    private void writeTraffic(FloatBuffer into, int offset) {
        for (int feature : TRAFFIC) {
            into.put(offset + feature, value(feature));
        }
    }

    private float value(int feature) {
        double value = walker.features[feature];
        return (float)
                (!isNormalised || feature == Tree.Feature.SLOWEST_SPEED.ordinal()
                        ? value
                        : feature <= Tree.Feature.TO_TARGET.ordinal()
                                        || feature == Tree.Feature.MALFUNCTION_LEFT.ordinal()
                                ? FlatArrays.normaliseLength(value)
                                : FlatArrays.normaliseCount(value));
    }
}
