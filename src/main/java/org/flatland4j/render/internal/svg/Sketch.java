package org.flatland4j.render.internal.svg;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A pen that only notes what it is asked to paint, so that the marks can be measured or painted in a browser. */
public final class Sketch implements Pen {
    /** A shape that is filled, or outlined if there is a stroke. For text, the shape is the room that it takes. */
    public record Mark(
            Shape shape,
            Color color,
            @Nullable BasicStroke stroke,
            @Nullable Lettering lettering) {}

    private final List<Mark> marks = new ArrayList<>();
    private AffineTransform place = new AffineTransform();

    private Sketch() {}

    /** The marks that a painter makes, in their order. */
    public static List<Mark> of(Consumer<Pen> painter) {
        Sketch sketch = new Sketch();
        painter.accept(sketch);
        return sketch.marks;
    }

    @Override
    public void fill(Shape shape, Color color) {
        marks.add(new Mark(place.createTransformedShape(shape), color, null, null));
    }

    @Override
    public void stroke(Shape shape, Color color, BasicStroke stroke) {
        marks.add(new Mark(place.createTransformedShape(shape), color, stroke, null));
    }

    @Override
    public void write(Lettering text, Color color) {
        Point2D at = place.transform(new Point2D.Double(text.x(), text.y()), null);
        marks.add(new Mark(
                place.createTransformedShape(text.bounds()),
                color,
                null,
                new Lettering(text.text(), at.getX(), at.getY(), text.size(), text.bold(), text.anchor())));
    }

    @Override
    public void at(double x, double y, double degrees, Runnable painting) {
        AffineTransform before = new AffineTransform(place);
        place.translate(x, y);
        place.rotate(Math.toRadians(degrees));
        painting.run();
        place = before;
    }
}
