package org.flatland4j.observe;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.rail.Cell;

/**
 * A rectangle of cells as a train sees it. Flat, it goes row by row, and each cell has its 16 rail bits, the highest
 * first, and then its channels.
 *
 * <pre>{@code
 * GridView view = dataset("single-track").start().run(planner(), 5).observe("Up 1", localView(3, 7));
 * view.get(1, 3, GridView.Channel.TO_TARGET)
 * }</pre>
 */
public final class GridView {
    static final int RAIL_BITS = 16;

    /**
     * What is known about a cell beside its rails. Headings count from 0, which is north, or ahead in a turned view.
     *
     * <pre>{@code
     * dataset("passing-loop").start().observe(0, localView(5, 5)).channels()
     * }</pre>
     */
    public enum Channel {
        /** The observing train's heading in its own cell, else −1. */
        OWN_HEADING(-1),
        /** The heading of another train, else −1. */
        OTHER_HEADING(-1),
        /** The malfunction steps left of the train here, else −1. */
        MALFUNCTION_LEFT(-1),
        /** The speed of the train here, else −1. */
        SPEED(-1),
        /** How many trains wait off the map to start here. */
        WAITING_TO_DEPART(0),
        /** 1 at the observing train's target. */
        OWN_TARGET(0),
        /** 1 at the target of any train that has not arrived. */
        ANY_TARGET(0),
        /** The distance to the observing train's target with the better heading, else −1. Only a local view has it. */
        TO_TARGET(-1);

        final float background;

        Channel(float background) {
            this.background = background;
        }
    }

    private final int columns;
    private final List<Channel> channels;
    private final float[] numbers;
    private final Set<Cell> seenCells;

    GridView(int columns, List<Channel> channels, float[] numbers, Set<Cell> seenCells) {
        this.columns = columns;
        this.channels = channels;
        this.numbers = numbers;
        this.seenCells = Collections.unmodifiableSet(seenCells);
    }

    /** The view's number of rows. */
    public int rows() {
        return numbers.length / (columns * (RAIL_BITS + channels.size()));
    }

    /** The view's number of columns. */
    public int columns() {
        return columns;
    }

    /** The channels that this view has. */
    public List<Channel> channels() {
        return channels;
    }

    /**
     * A channel at a row and column of the view.
     *
     * @throws FlatlandException if the cell is outside the view, or if the view has no such channel
     */
    public double get(int row, int col, Channel channel) {
        if (!channels.contains(channel)) {
            throw new FlatlandException(
                    "This view has no channel " + channel + ".", "Use a local view, or the rails' distancesTo(cell).");
        }
        return numbers[offset(row, col) + RAIL_BITS + channel.ordinal()];
    }

    /**
     * The 16 bits of the rails at a row and column of the view.
     *
     * @throws FlatlandException if the cell is outside the view
     */
    public int bits(int row, int col) {
        int bits = 0;
        for (int bit = 0; bit < RAIL_BITS; bit++) {
            bits = (bits << 1) | (int) numbers[offset(row, col) + bit];
        }
        return bits;
    }

    /** The cells of the map that this view covers, as {@code map().highlight(...)} takes them. */
    public Set<Cell> seenCells() {
        return seenCells;
    }

    private int offset(int row, int col) {
        if (row < 0 || row >= rows() || col < 0 || col >= columns) {
            throw new FlatlandException(
                    "The cell " + new Cell(row, col) + " is outside the view.",
                    "It has " + Text.count(rows(), "row") + " and " + Text.count(columns, "column")
                            + ", counted from 0.");
        }
        return (row * columns + col) * (RAIL_BITS + channels.size());
    }

    @Override
    public String toString() {
        return "View of " + Text.count(rows(), "row") + " by " + Text.count(columns, "column");
    }
}
