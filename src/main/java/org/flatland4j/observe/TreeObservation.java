package org.flatland4j.observe;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Internal;
import org.flatland4j.observe.internal.FlatArrays;
import org.flatland4j.observe.internal.FlatTrees;
import org.flatland4j.observe.internal.ShortestPathPredictor;
import org.flatland4j.observe.internal.TreeWalker;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.Situation;
import org.flatland4j.sim.internal.Codes;
import org.flatland4j.sim.internal.Simulation;

/**
 * Flatland 3's tree: the track ahead as far as so many choices, with twelve features per branch. Flat, each node is
 * followed by the whole of its left, forward, right and back subtree, and what is missing is −∞, or −1 when normalised.
 *
 * <pre>{@code
 * dataset("single-track").start().run(planner(), 5).observe("Up 1", tree(2).predicting(30))
 * }</pre>
 *
 * @param depth how many choices ahead the tree reaches
 * @param predictor what foresees conflicts with other trains, if anything does
 * @param isNormalised whether every number is scaled to lie between minus 1 and 1
 * @param isFlatland4 whether the features are those of flatland-rl 4 (since 1.1)
 */
public record TreeObservation(int depth, Optional<Predictor> predictor, boolean isNormalised, boolean isFlatland4)
        implements NumericObservation<Tree> {
    private static final List<Action> SIDES = List.of(Action.LEFT, Action.FORWARD, Action.RIGHT, Action.BACK);
    private static final int MAX_DEPTH = 18;
    private static final int MAX_FLAT_DEPTH = 10;

    /** Checks the depth. The DSL has this as {@code tree(depth)}. */
    @Internal
    public TreeObservation {
        if (depth < 0 || depth > MAX_DEPTH) {
            throw new FlatlandException(
                    "A tree cannot have a depth of " + depth + ".",
                    "Give from 0 to " + MAX_DEPTH + ": each level doubles its size.");
        }
    }

    /** A tree with the features of Flatland 3. */
    @Internal
    public TreeObservation(int depth, Optional<Predictor> predictor, boolean isNormalised) {
        this(depth, predictor, isNormalised, false);
    }

    /**
     * The tree as flatland-rl 4 gives it, for a policy that was trained there. Its speed feature is the present speed,
     * not the top speed, a branch ends in a target cell whatever the heading, and a train on the other level of a
     * bridge counts as oncoming. flatland-rl 4 never finds a conflict, so leave out {@code predicting} to see just what
     * it sees.
     *
     * @since 1.1
     */
    public TreeObservation asInFlatland4() {
        return new TreeObservation(depth, predictor, isNormalised, true);
    }

    /**
     * With conflicts found from the trains' shortest routes over so many steps.
     *
     * @throws FlatlandException if the horizon is less than 1 or too large
     */
    public TreeObservation predicting(int horizon) {
        return predicting(Predictor.shortestPath(horizon));
    }

    /** With conflicts found by a predictor of your own. */
    public TreeObservation predicting(Predictor chosen) {
        return new TreeObservation(depth, Optional.of(chosen), isNormalised, isFlatland4);
    }

    @Override
    public TreeObservation normalised() {
        return new TreeObservation(depth, predictor, true, isFlatland4);
    }

    @Override
    public Tree of(Situation situation, int train) {
        TreeWalker walker = TreeWalker.of(situation, this);
        int node = walker.root(train);
        double[] features = walker.features.clone();
        int[] starts = new int[SIDES.size()];
        Arrays.setAll(starts, side -> walker.childOfRoot(node, side));
        return new Tree(
                features,
                List.of(Simulation.behind(situation).compiled().index.cell(node)),
                children(walker, train, starts, 1, depth));
    }

    private static Map<Action, Tree> children(TreeWalker walker, int train, int[] starts, int distance, int levels) {
        if (levels == 0) {
            return Map.of();
        }
        Map<Action, Tree> children = new EnumMap<>(Action.class);
        for (int side = 0; side < starts.length; side++) {
            int start = starts[side];
            if (start != Codes.NONE) {
                int[] next = walker.branch(train, start, distance);
                children.put(
                        SIDES.get(side),
                        new Tree(
                                walker.features.clone(),
                                walker.cells(start),
                                children(walker, train, next, distance + walker.length(), levels - 1)));
            }
        }
        return children;
    }

    @Override
    public int size(Situation situation) {
        if (depth > MAX_FLAT_DEPTH) {
            throw new FlatlandException(
                    "A tree of depth " + depth + " is too large for a flat array.",
                    "Keep it to " + MAX_FLAT_DEPTH + ", or walk the tree itself.");
        }
        return FlatTrees.size(depth);
    }

    @Override
    public void fill(Situation situation, int train, float[] into, int offset) {
        FlatArrays.requireRoom(into, offset, size(situation));
        TreeWalker.of(situation, this).flat(depth, isNormalised).fill(train, into, offset);
    }

    @Override
    public void fillAll(Situation situation, float[] into) {
        int size = size(situation);
        FlatArrays.requireRoom(into, 0, (long) size * situation.trainCount());
        FlatTrees trees = TreeWalker.of(situation, this).flat(depth, isNormalised);
        for (int train = 0; train < situation.trainCount(); train++) {
            trees.fill(train, into, train * size);
        }
    }

    @Override
    public String toString() {
        return "Tree of depth " + depth + (isFlatland4 ? ", as in Flatland 4" : "")
                + predictor
                        .map(chosen -> chosen instanceof ShortestPathPredictor
                                ? ", predicting " + chosen
                                : ", with a predictor")
                        .orElse("");
    }
}
