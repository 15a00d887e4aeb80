package org.flatland4j.render.internal.svg;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.util.function.Consumer;
import org.flatland4j.render.internal.image.Pixels;
import org.jfree.svg.SVGGraphics2D;

/** Turns drawings into SVG and HTML. The same drawing always gives the same bytes. */
public final class Images {

    private static final int MAX_INLINE_SVG = 2_000_000;

    private Images() {}

    /** The drawing as an SVG document. */
    public static String svg(Drawing drawing) {
        return svg(drawing, drawing.description());
    }

    /** The drawing as an SVG document, with this description for screen readers in place of its own. */
    public static String svg(Drawing drawing, String description) {
        return Fonts.needed(() -> paintSvg(drawing, description));
    }

    private static String paintSvg(Drawing drawing, String description) {
        SVGGraphics2D graphics = graphics(drawing.width(), drawing.height());
        paint(drawing, graphics);
        // JFreeSVG's own root has no place for a title.
        return Markup.svgStart(drawing.width(), drawing.height(), description) + drawing.refine(content(graphics))
                + "</svg>";
    }

    /** Elements to go inside another SVG. */
    public static String fragment(Consumer<Pen> painter) {
        SVGGraphics2D graphics = graphics(1, 1);
        painter.accept(Pen.on(graphics));
        return content(graphics);
    }

    private static SVGGraphics2D graphics(int width, int height) {
        SVGGraphics2D graphics = new SVGGraphics2D(width, height);
        graphics.setGeomDoubleConverter(value -> Markup.decimal(value, 2));
        graphics.setTransformDoubleConverter(value -> Markup.decimal(value, 4));
        graphics.setFontFunction(family -> family.equals(Font.SANS_SERIF) ? Markup.FONTS : family);
        graphics.setDefsKeyPrefix("f");
        return graphics;
    }

    private static String content(SVGGraphics2D graphics) {
        String element = graphics.getSVGElement();
        return element.substring(element.indexOf('>') + 1, element.lastIndexOf("</svg>"));
    }

    /** The drawing as an image tag. Where vectors would flood the notebook, it holds pixels and says so. */
    public static String html(Drawing drawing) {
        String svg = svg(drawing);
        if (svg.length() <= MAX_INLINE_SVG) {
            return Markup.image("svg+xml", svg.getBytes(UTF_8), drawing.width(), drawing.description());
        }
        return Markup.image("png", Pixels.png(drawing), drawing.width(), drawing.description())
                + Markup.note(
                        "Shown as pixels, because it has too much detail for a notebook. Saving it as .svg keeps the vectors.");
    }

    /** Paints a drawing on white, and disposes of the graphics. */
    public static void paint(Drawing drawing, Graphics2D graphics) {
        // A ground of its own keeps the picture legible in a dark theme.
        graphics.setColor(Color.WHITE);
        graphics.fillRect(0, 0, drawing.width(), drawing.height());
        drawing.paint(graphics);
        graphics.dispose();
    }
}
