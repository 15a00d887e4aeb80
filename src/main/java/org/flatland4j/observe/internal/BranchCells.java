package org.flatland4j.observe.internal;

import java.util.AbstractList;
import java.util.Objects;
import java.util.RandomAccess;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.internal.RailIndex;

/** The first cells of a branch. Few callers look at them, so they are made only when asked for. */
final class BranchCells extends AbstractList<Cell> implements RandomAccess {
    private final RailIndex index;
    private final int[] nodes;
    private final int size;

    BranchCells(RailIndex index, int[] nodes, int size) {
        this.index = index;
        this.nodes = nodes;
        this.size = size;
    }

    @Override
    public Cell get(int place) {
        return index.cell(nodes[Objects.checkIndex(place, size)]);
    }

    @Override
    public int size() {
        return size;
    }
}
