package org.flatland4j.render.internal.map;

import java.awt.BasicStroke;
import java.awt.Rectangle;
import java.awt.Shape;
import java.awt.geom.PathIterator;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.BitSet;
import java.util.function.Consumer;
import org.flatland4j.render.internal.svg.Pen;
import org.flatland4j.render.internal.svg.Sketch;

/** What is painted where, to the pixel, so that labels can keep clear of it. */
final class Obstacles {
    private final int width;
    private final int height;
    private final BitSet pixels = new BitSet();

    /** For a picture of this size. */
    Obstacles(int width, int height) {
        this.width = width;
        this.height = height;
    }

    /** Adds all that a painter paints. A filled shape counts with the rectangle round it. */
    void add(Consumer<Pen> painter) {
        for (Sketch.Mark mark : Sketch.of(painter)) {
            BasicStroke stroke = mark.stroke();
            if (stroke == null) {
                add(mark.shape().getBounds2D());
            } else {
                addOutline(mark.shape(), stroke.getLineWidth());
            }
        }
    }

    void add(Rectangle2D area) {
        Rectangle box = area.getBounds().intersection(new Rectangle(width, height));
        for (int y = box.y; y < box.y + box.height && box.width > 0; y++) {
            pixels.set(y * width + box.x, y * width + box.x + box.width);
        }
    }

    private void addOutline(Shape shape, double lineWidth) {
        double[] to = new double[6];
        Point2D from = new Point2D.Double();
        Point2D start = from;
        for (PathIterator path = shape.getPathIterator(null, 0.3); !path.isDone(); path.next()) {
            int kind = path.currentSegment(to);
            Point2D end = kind == PathIterator.SEG_CLOSE ? start : new Point2D.Double(to[0], to[1]);
            if (kind == PathIterator.SEG_MOVETO) {
                start = end;
            } else {
                addLine(from, end, lineWidth);
            }
            from = end;
        }
    }

    /** A slanting line is added in short pieces, and any other at once. */
    private void addLine(Point2D from, Point2D to, double lineWidth) {
        double right = to.getX() - from.getX();
        double down = to.getY() - from.getY();
        int pieces = 1 + (int) (Math.min(Math.abs(right), Math.abs(down)) / 2);
        for (int piece = 0; piece < pieces; piece++) {
            add(new Rectangle2D.Double(
                    from.getX() + right * (right < 0 ? piece + 1 : piece) / pieces - lineWidth / 2,
                    from.getY() + down * (down < 0 ? piece + 1 : piece) / pieces - lineWidth / 2,
                    Math.abs(right) / pieces + lineWidth,
                    Math.abs(down) / pieces + lineWidth));
        }
    }

    /** Whether an area within the picture is free. */
    boolean isFree(Rectangle2D area) {
        Rectangle box = area.getBounds();
        for (int y = box.y; y < box.y + box.height; y++) {
            if (!pixels.get(y * width + box.x, y * width + box.x + box.width).isEmpty()) {
                return false;
            }
        }
        return true;
    }
}
