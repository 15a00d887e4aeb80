package org.flatland4j.python.internal;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import org.flatland4j.Episode;
import org.flatland4j.render.internal.image.Pixels;

/** Takes pictures of episodes that all have one size, as the frames of a film must. */
public final class Camera {
    /** The legend under the map grows by some lines as more happens. */
    private static final int ROOM_FOR_LEGEND = 40;

    /** Video codecs work on blocks of so many pixels. */
    private static final int BLOCK = 16;

    private final int width;
    private final int height;

    /** One that fits the first of some episodes. */
    public Camera(Episodes source) {
        BufferedImage first = draw(source.first().start());
        width = inBlocks(first.getWidth());
        height = inBlocks(first.getHeight() + ROOM_FOR_LEGEND);
    }

    private static int inBlocks(int pixels) {
        return (pixels + BLOCK - 1) / BLOCK * BLOCK;
    }

    private static BufferedImage draw(Episode episode) {
        return Pixels.of(episode.map().drawing(), 1);
    }

    /** The pixels in a row. */
    public int width() {
        return width;
    }

    /** The map as it is now, row by row, with a byte each for blue, green and red. One that is too large is shrunk. */
    public byte[] picture(Episode episode) {
        BufferedImage map = draw(episode);
        double scale = Math.min(1, Math.min((double) width / map.getWidth(), (double) height / map.getHeight()));
        BufferedImage frame = new BufferedImage(width, height, BufferedImage.TYPE_3BYTE_BGR);
        Graphics2D graphics = frame.createGraphics();
        graphics.setColor(Color.WHITE);
        graphics.fillRect(0, 0, width, height);
        graphics.setRenderingHint(RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
        graphics.drawImage(map, 0, 0, (int) (scale * map.getWidth()), (int) (scale * map.getHeight()), null);
        graphics.dispose();
        return ((DataBufferByte) frame.getRaster().getDataBuffer()).getData();
    }
}
