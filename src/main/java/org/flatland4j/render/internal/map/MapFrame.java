package org.flatland4j.render.internal.map;

import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Heading;

/** Where a region's cells lie in a picture, in pixels. */
public record MapFrame(Cell first, int rows, int cols, double cell, double left, double top) {
    private static final double MAX_CELL = 56;
    // The handles that make a cubic curve a quarter circle, as a share of its radius.
    private static final double ROUNDING = 0.5523;

    static MapFrame fitting(Cell first, Cell last, double width, double height, double left, double top) {
        int rows = last.row() - first.row() + 1;
        int cols = last.col() - first.col() + 1;
        double cell = Math.min(MAX_CELL, Math.min(width / cols, height / rows));
        return new MapFrame(first, rows, cols, cell >= 8 ? Math.floor(cell) : cell, left, top);
    }

    /** The pixel x of a column's left edge. Add 0.5 to the column for its centre. */
    public double x(double col) {
        return left + (col - first.col()) * cell;
    }

    /** The pixel y of a row's upper edge. Add 0.5 to the row for its centre. */
    public double y(double row) {
        return top + (row - first.row()) * cell;
    }

    /** The rectangle that the region's cells cover, without the margins round them. */
    public Rectangle2D bounds() {
        return new Rectangle2D.Double(left, top, cols * cell, rows * cell);
    }

    /** A cell's square, but at least so many pixels wide. */
    public Rectangle2D square(Cell at, double leastSize) {
        double size = Math.max(cell, leastSize);
        return new Rectangle2D.Double(x(at.col() + 0.5) - size / 2, y(at.row() + 0.5) - size / 2, size, size);
    }

    /** Whether a cell lies within the region. */
    public boolean shows(Cell at) {
        return at.row() >= first.row()
                && at.row() < first.row() + rows
                && at.col() >= first.col()
                && at.col() < first.col() + cols;
    }

    /** The point that lies a share of a cell from its centre towards a side. */
    Point2D towards(Cell at, Heading side, double share) {
        return new Point2D.Double(
                x(at.col() + 0.5 + share * side.colStep()), y(at.row() + 0.5 + share * side.rowStep()));
    }

    /** Adds the track between two sides of a cell, or from one side to the centre if they are the same. */
    public void link(Path2D path, Cell at, Heading side, Heading otherSide) {
        Point2D from = towards(at, side, 0.5);
        Point2D to = towards(at, otherSide, side == otherSide ? 0 : 0.5);
        Point2D current = path.getCurrentPoint();
        if (current == null || current.distance(from) > 1e-6) {
            path.moveTo(from.getX(), from.getY());
        }
        if (otherSide == side || otherSide == side.opposite()) {
            path.lineTo(to.getX(), to.getY());
        } else {
            Point2D fromHandle = towards(at, side, (1 - ROUNDING) / 2);
            Point2D toHandle = towards(at, otherSide, (1 - ROUNDING) / 2);
            path.curveTo(fromHandle.getX(), fromHandle.getY(), toHandle.getX(), toHandle.getY(), to.getX(), to.getY());
        }
    }
}
