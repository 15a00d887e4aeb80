package org.flatland4j.render.internal.svg;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.util.Map;
import org.flatland4j.base.internal.Memory;
import org.flatland4j.base.internal.Text;
import org.jfree.svg.SVGGraphics2D;
import org.jfree.svg.SVGHints;

/** The few strokes that our own pictures are made of. Text stays text in SVG, and its layout needs no font metrics. */
public record Pen(Graphics2D graphics) {
    /** Which part of a line of text lies at its x, as in SVG's text-anchor. */
    public enum Anchor {
        START,
        MIDDLE,
        END
    }

    /** Paints the inside of a shape, with no outline. */
    public void fill(Shape shape, Color color) {
        Memory.check();
        graphics.setColor(color);
        graphics.fill(shape);
    }

    /** Draws a shape's outline as a solid line with flat ends and bevelled corners. */
    public void stroke(Shape shape, Color color, double width) {
        stroke(shape, color, new BasicStroke((float) width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL));
    }

    /** Draws a shape's outline as a dashed line, with dashes and gaps of these lengths. */
    public void dashes(Shape shape, Color color, double width, double dash, double gap) {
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

    /** Draws a shape's outline with the width, ends and dashes of a given stroke. */
    public void stroke(Shape shape, Color color, BasicStroke stroke) {
        Memory.check();
        graphics.setColor(color);
        graphics.setStroke(stroke);
        graphics.draw(shape);
    }

    /** Writes one line, with y at the middle of its small letters. */
    public void text(String text, double x, double y, int size, Color color, Anchor anchor) {
        write(text, x, y, new Font(Font.SANS_SERIF, Font.PLAIN, size), color, anchor);
    }

    /** Writes one line in bold, with y at the middle of its small letters. */
    public void bold(String text, double x, double y, int size, Color color, Anchor anchor) {
        write(text, x, y, new Font(Font.SANS_SERIF, Font.BOLD, size), color, anchor);
    }

    private void write(String text, double x, double y, Font font, Color color, Anchor anchor) {
        Memory.check();
        String printable = Markup.printable(text);
        float baseline = (float) (y + 0.35 * font.getSize());
        graphics.setFont(font);
        graphics.setColor(color);
        if (graphics instanceof SVGGraphics2D) {
            graphics.setRenderingHint(SVGHints.KEY_BEGIN_GROUP, Map.of("text-anchor", Text.words(anchor)));
            // JFreeSVG escapes text, but takes an "&amp;" in it for an escape already made.
            graphics.drawString(printable.replace("&", "&amp;"), (float) x, baseline);
            graphics.setRenderingHint(SVGHints.KEY_END_GROUP, "");
        } else {
            double width = font.getStringBounds(printable, graphics.getFontRenderContext())
                    .getWidth();
            graphics.drawString(printable, (float) (x - width * anchor.ordinal() / 2), baseline);
        }
    }

    /** About how wide the text is in a common sans-serif font. */
    public static double width(String text, int size) {
        return size
                * text.codePoints()
                        .mapToDouble(letter -> letter >= 0x2e80 || "MWmw@…".indexOf(letter) >= 0
                                ? 1
                                : " .,:;'|!iljtfrI()".indexOf(letter) >= 0
                                        ? 0.33
                                        : Character.isUpperCase(letter) ? 0.72 : 0.58)
                        .sum();
    }

    /** Paints with the origin at a point, turned clockwise. */
    public void at(double x, double y, double degrees, Runnable painting) {
        AffineTransform before = graphics.getTransform();
        graphics.translate(x, y);
        graphics.rotate(Math.toRadians(degrees));
        painting.run();
        graphics.setTransform(before);
    }
}
