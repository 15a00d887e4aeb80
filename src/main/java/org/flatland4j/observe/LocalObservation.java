package org.flatland4j.observe;

import java.util.List;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Internal;
import org.flatland4j.base.internal.Text;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Heading;
import org.flatland4j.rail.Waypoint;
import org.flatland4j.sim.Situation;
import org.flatland4j.sim.internal.Simulation;

/**
 * A field of view that moves with the train, which stands in the view's cell {@code anchor}. It has 24 numbers per
 * cell.
 *
 * <pre>{@code
 * dataset("single-track").start().run(planner(), 5).observe("Up 1", localView(5, 5).turned())
 * }</pre>
 *
 * @param rows the height of the view
 * @param columns the width of the view
 * @param anchor the cell of the view in which the train stands
 * @param isTurned whether the view is rotated so that the train heads up
 * @param isNormalised whether every number is scaled to lie between minus 1 and 1
 */
public record LocalObservation(int rows, int columns, Cell anchor, boolean isTurned, boolean isNormalised)
        implements NumericObservation<GridView> {
    private static final int MAX_SIDE = 1000;
    private static final List<GridView.Channel> CHANNELS = List.of(GridView.Channel.values());

    /** Checks the size. The DSL has this as {@code localView(rows, columns)}. */
    @Internal
    public LocalObservation {
        if (rows < 1 || columns < 1 || rows > MAX_SIDE || columns > MAX_SIDE) {
            throw new FlatlandException(
                    "A view cannot have " + rows + " rows and " + columns + " columns.",
                    "Give from 1 to " + Text.grouped(MAX_SIDE) + " of each.");
        }
        if (anchor.row() < 0 || anchor.row() >= rows || anchor.col() < 0 || anchor.col() >= columns) {
            throw new FlatlandException(
                    "The train cannot be at " + anchor + " of a view of " + rows + " by " + columns + ".",
                    "Give a cell inside the view, counted from 0.");
        }
    }

    /**
     * With the train in this cell of the view, in place of the middle.
     *
     * @throws FlatlandException if the cell is outside the view
     */
    public LocalObservation trainAt(int row, int col) {
        return new LocalObservation(rows, columns, new Cell(row, col), isTurned, isNormalised);
    }

    /** With the view rotated so that the train always heads up. */
    public LocalObservation turned() {
        return new LocalObservation(rows, columns, anchor, true, isNormalised);
    }

    @Override
    public LocalObservation normalised() {
        return new LocalObservation(rows, columns, anchor, isTurned, true);
    }

    @Override
    public GridView of(Situation situation, int train) {
        return window(situation, train).view(Simulation.behind(situation), train);
    }

    @Override
    public int size(Situation situation) {
        return rows * columns * (GridView.RAIL_BITS + CHANNELS.size());
    }

    @Override
    public void fill(Situation situation, int train, float[] into, int offset) {
        window(situation, train).fill(Simulation.behind(situation), train, into, offset, isNormalised);
    }

    private Window window(Situation situation, int train) {
        Waypoint at = situation.train(train).waypoint();
        return new Window(rows, columns, anchor, at.cell(), isTurned ? at.heading() : Heading.NORTH, CHANNELS);
    }

    @Override
    public String toString() {
        return "View of " + rows + " by " + columns + " with the train at " + anchor
                + (isTurned ? ", turned with it" : "");
    }
}
