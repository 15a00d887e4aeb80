package org.flatland4j.render.internal.svg;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Rectangle2D;

/** The few strokes that our own pictures are made of. Text stays text in SVG, and its layout needs no font metrics. */
public interface Pen {
    /** Which part of a line of text lies at its x, as in SVG's text-anchor. */
    enum Anchor {
        START,
        MIDDLE,
        END
    }

    /** One line of text, with y at the middle of its small letters. */
    record Lettering(String text, double x, double y, int size, boolean bold, Anchor anchor) {
        /** The room that it takes at most. */
        public Rectangle2D bounds() {
            double width = width(text, size) * (bold ? 1.1 : 1);
            return new Rectangle2D.Double(x - width * anchor.ordinal() / 2, y - size / 2.0, width, size);
        }
    }

    /** A pen that paints into SVG, PDF or pixels. */
    static Pen on(Graphics2D graphics) {
        return new GraphicsPen(graphics);
    }

    /** Paints the inside of a shape, with no outline. */
    void fill(Shape shape, Color color);

    /** Draws a shape's outline with the width, ends and dashes of a given stroke. */
    void stroke(Shape shape, Color color, BasicStroke stroke);

    /** Draws a shape's outline as a solid line with flat ends and bevelled corners. */
    default void stroke(Shape shape, Color color, double width) {
        stroke(shape, color, new BasicStroke((float) width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL));
    }

    /** Writes one line of text. */
    void write(Lettering lettering, Color color);

    /** Paints with the origin at a point, turned clockwise. */
    void at(double x, double y, double degrees, Runnable painting);

    /** Draws a shape's outline as a dashed line, with dashes and gaps of these lengths. */
    default void dashes(Shape shape, Color color, double width, double dash, double gap) {
        stroke(
                shape,
                color,
                new BasicStroke(
                        (float) width,
                        BasicStroke.CAP_BUTT,
                        BasicStroke.JOIN_BEVEL,
                        1,
                        new float[] {(float) dash, (float) gap},
                        0));
    }

    /** Writes one line, with y at the middle of its small letters. */
    default void text(String text, double x, double y, int size, Color color, Anchor anchor) {
        write(new Lettering(Markup.printable(text), x, y, size, false, anchor), color);
    }

    /** Writes one line in bold, with y at the middle of its small letters. */
    default void bold(String text, double x, double y, int size, Color color, Anchor anchor) {
        write(new Lettering(Markup.printable(text), x, y, size, true, anchor), color);
    }

    /** About how wide the text is in a common sans-serif font. */
    static double width(String text, int size) {
        return size
                * text.codePoints()
                        .mapToDouble(letter -> letter >= 0x2e80 || "MWmw@…".indexOf(letter) >= 0
                                ? 1
                                : " .,:;'|!iljtfrI()".indexOf(letter) >= 0
                                        ? 0.33
                                        : Character.isUpperCase(letter) ? 0.72 : 0.58)
                        .sum();
    }
}
