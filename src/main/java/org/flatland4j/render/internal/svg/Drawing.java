package org.flatland4j.render.internal.svg;

import java.awt.Graphics2D;

/** Something that can be painted, whether into SVG, PDF or pixels. */
public interface Drawing {
    /** The width in pixels. */
    int width();

    /** The height in pixels. */
    int height();

    /** What it shows, for people who cannot see it. */
    String description();

    /** Paints it on white. */
    void paint(Graphics2D graphics);

    /** The SVG of this drawing after any changes that only make sense there. */
    default String refine(String svg) {
        return svg;
    }

    /** This drawing laid out for a smaller width in pixels, if it can be. */
    default Drawing narrowedTo(int width) {
        return this;
    }
}
