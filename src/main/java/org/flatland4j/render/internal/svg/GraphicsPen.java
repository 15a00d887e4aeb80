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

/** A pen that paints through Java 2D. */
record GraphicsPen(Graphics2D graphics) implements Pen {
    @Override
    public void fill(Shape shape, Color color) {
        Memory.check();
        graphics.setColor(color);
        graphics.fill(shape);
    }

    @Override
    public void stroke(Shape shape, Color color, BasicStroke stroke) {
        Memory.check();
        graphics.setColor(color);
        graphics.setStroke(stroke);
        graphics.draw(shape);
    }

    @Override
    public void write(Lettering lettering, Color color) {
        Memory.check();
        Font font = new Font(Font.SANS_SERIF, lettering.bold() ? Font.BOLD : Font.PLAIN, lettering.size());
        float baseline = (float) (lettering.y() + 0.35 * lettering.size());
        graphics.setColor(color);
        if (graphics instanceof SVGGraphics2D) {
            graphics.setFont(font);
            graphics.setRenderingHint(SVGHints.KEY_BEGIN_GROUP, Map.of("text-anchor", Text.words(lettering.anchor())));
            // JFreeSVG escapes text, but takes an "&amp;" in it for an escape already made.
            graphics.drawString(lettering.text().replace("&", "&amp;"), (float) lettering.x(), baseline);
            graphics.setRenderingHint(SVGHints.KEY_END_GROUP, "");
        } else if (!lettering.text().isBlank()) {
            // Java's font may be wider than the layout assumes. Then the text is set smaller, so that it keeps to its
            // room.
            double natural = font.getStringBounds(lettering.text(), graphics.getFontRenderContext())
                    .getWidth();
            double width = Math.min(natural, lettering.bounds().getWidth());
            graphics.setFont(font.deriveFont((float) (lettering.size() * width / natural)));
            graphics.drawString(
                    lettering.text(),
                    (float) (lettering.x() - width * lettering.anchor().ordinal() / 2),
                    baseline);
        }
    }

    @Override
    public void at(double x, double y, double degrees, Runnable painting) {
        AffineTransform before = graphics.getTransform();
        graphics.translate(x, y);
        graphics.rotate(Math.toRadians(degrees));
        painting.run();
        graphics.setTransform(before);
    }
}
