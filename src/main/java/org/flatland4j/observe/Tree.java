package org.flatland4j.observe;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.flatland4j.base.internal.Memory;
import org.flatland4j.rail.Cell;
import org.flatland4j.sim.Action;

/**
 * A node of a tree observation: the train itself, or the track up to the next choice. Distances are in cells from the
 * train, and infinite where there is nothing to be found.
 *
 * <pre>{@code
 * Tree root = dataset("single-track").start().observe("Up 1", tree(2));
 * root.after(FORWARD).orElseThrow().get(TO_TARGET)
 * }</pre>
 */
public final class Tree {
    /**
     * The features, in the order of flatland-rl and of flat arrays.
     *
     * <pre>{@code
     * dataset("single-track").start().run(planner(), 5).observe("Up 1", tree(2)).get(TO_TARGET)
     * }</pre>
     */
    public enum Feature {
        /** The distance to the observing train's target, if it is on this branch. */
        OWN_TARGET,
        /** The distance to the first target of another train. */
        OTHER_TARGET,
        /** The distance to the first train. */
        OTHER_TRAIN,
        /** The distance to the first predicted conflict. */
        CONFLICT,
        /** The distance to the first switch that offers no choice in this direction. */
        UNUSABLE_SWITCH,
        /** The distance to the end of this branch. */
        BRANCH_END,
        /** The distance from the end of this branch to the observing train's target. */
        TO_TARGET,
        /** The number of trains with the same heading. */
        SAME_DIRECTION,
        /** The number of trains with another heading. */
        OPPOSITE_DIRECTION,
        /**
         * The longest remaining malfunction among the trains on this branch; at the root, that of the observing train.
         */
        MALFUNCTION_LEFT,
        /** The lowest speed among the trains with the same heading; at the root, that of the observing train. */
        SLOWEST_SPEED,
        /** The number of trains off the map whose start cell is on this branch and is occupied. */
        WAITING_TO_DEPART
    }

    private final double[] features;
    private final List<Cell> cells;
    private final Map<Action, Tree> children;

    Tree(double[] features, List<Cell> cells, Map<Action, Tree> children) {
        Memory.check();
        this.features = features;
        this.cells = cells;
        this.children = Collections.unmodifiableMap(children);
    }

    /** The value of a feature at this node. */
    public double get(Feature feature) {
        return features[feature.ordinal()];
    }

    /** The branches that go on from here, by the move that leads to each. The only exit of a curve is {@code FORWARD}. */
    public Map<Action, Tree> children() {
        return children;
    }

    /** The branch that a move leads to, if the track offers it. */
    public Optional<Tree> after(Action move) {
        return Optional.ofNullable(children.get(move));
    }

    /** The cells of this node alone, in order. */
    public List<Cell> cells() {
        return cells;
    }

    /** The cells of this node and all below it, as {@code map().highlight(...)} takes them. */
    public Set<Cell> seenCells() {
        Set<Cell> seen = new LinkedHashSet<>(cells);
        children.values().forEach(child -> seen.addAll(child.seenCells()));
        return seen;
    }

    @Override
    public String toString() {
        return "Tree at " + cells.get(0) + " with the branches " + children.keySet();
    }
}
