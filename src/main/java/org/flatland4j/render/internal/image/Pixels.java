package org.flatland4j.render.internal.image;

import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.flatland4j.render.internal.svg.Drawing;
import org.flatland4j.render.internal.svg.Fonts;
import org.flatland4j.render.internal.svg.Images;

/** Turns drawings into pixels and PNG. */
public final class Pixels {
    private static final int SHARP = 2;
    private static final int COLORS_IN_A_NOTEBOOK = 96;

    private Pixels() {}

    /** The drawing as PNG, at twice its size so that it stays sharp. */
    public static byte[] png(Drawing drawing) {
        return encode(of(drawing, SHARP));
    }

    /** The drawing as a PNG of few bytes: at its own size, and with a palette. */
    public static byte[] smallPng(Drawing drawing) {
        BufferedImage image = of(drawing, 1);
        return encode(new IndexedColors(List.of(image), COLORS_IN_A_NOTEBOOK).apply(image));
    }

    /** The drawing on white, magnified by a factor. */
    public static BufferedImage of(Drawing drawing, int scale) {
        BufferedImage image =
                new BufferedImage(drawing.width() * scale, drawing.height() * scale, BufferedImage.TYPE_INT_RGB);
        return Fonts.needed(() -> {
            Graphics2D graphics = smooth(image);
            graphics.scale(scale, scale);
            Images.paint(drawing, graphics);
            return image;
        });
    }

    /** Graphics that paint into an image with smooth edges. */
    public static Graphics2D smooth(BufferedImage image) {
        Graphics2D graphics = image.createGraphics();
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        return graphics;
    }

    /** The pixels of an RGB image, row by row. They are not a copy. */
    static int[] rgb(BufferedImage image) {
        return ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
    }

    private static byte[] encode(BufferedImage image) {
        ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
        ImageWriteParam settings = writer.getDefaultWriteParam();
        if (image.getType() == BufferedImage.TYPE_BYTE_INDEXED) {
            settings.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
            // This is zlib's level 7.
            settings.setCompressionQuality(0.2f);
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (var out = new MemoryCacheImageOutputStream(bytes)) {
            writer.setOutput(out);
            writer.write(null, new IIOImage(image, null, null), settings);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            writer.dispose();
        }
        return bytes.toByteArray();
    }
}
