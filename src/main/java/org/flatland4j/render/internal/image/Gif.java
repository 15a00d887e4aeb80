package org.flatland4j.render.internal.image;

import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.flatland4j.base.internal.Interrupts;
import org.flatland4j.base.internal.Progress;
import org.flatland4j.render.internal.svg.Thinning;

/** Writes a film as a GIF that loops. Each frame holds only the pixels that differ from the one before. */
public final class Gif {
    private static final String FORMAT = "javax_imageio_gif_image_1.0";
    private static final int SAMPLES = 8;
    private static final int HUNDREDTHS_AT_THE_END = 200;

    private Gif() {}

    /** Writes all frames. An interrupt stops it between two. */
    public static void write(Film film, OutputStream out, Progress progress) throws IOException {
        List<BufferedImage> samples = Arrays.stream(Thinning.even(film.length(), SAMPLES))
                .mapToObj(film::frame)
                .toList();
        IndexedColors colors = new IndexedColors(samples, 255);
        int width = samples.get(0).getWidth();
        ImageWriter writer = ImageIO.getImageWritersByFormatName("gif").next();
        ImageWriteParam settings = writer.getDefaultWriteParam();
        settings.setProgressiveMode(ImageWriteParam.MODE_DISABLED);
        try (var stream = new MemoryCacheImageOutputStream(out)) {
            writer.setOutput(stream);
            writer.prepareWriteSequence(null);
            byte[] before = new byte[width * samples.get(0).getHeight()];
            Arrays.fill(before, (byte) colors.transparent());
            for (int number = 0; number < film.length(); number++) {
                Interrupts.check();
                byte[] now = colors.indexes(film.frame(number));
                Rectangle part = changed(before, now, width);
                BufferedImage image = colors.image(
                        difference(before, now, width, part, (byte) colors.transparent()), part.width, true);
                IIOMetadata metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), settings);
                metadata.mergeTree(FORMAT, instructions(part, colors.transparent(), number, film.length()));
                writer.writeToSequence(new IIOImage(image, null, metadata), settings);
                stream.flush();
                before = now;
                progress.update(number + 1, film.length());
            }
            writer.endWriteSequence();
        } finally {
            writer.dispose();
        }
    }

    /** The smallest rectangle round all changes, or one pixel if there are none. */
    private static Rectangle changed(byte[] before, byte[] now, int width) {
        Rectangle part = new Rectangle(0, 0, -1, -1);
        for (int at = 0; at < now.length; at++) {
            if (now[at] != before[at]) {
                part.add(at % width, at / width);
            }
        }
        return new Rectangle(part.x, part.y, Math.max(0, part.width) + 1, Math.max(0, part.height) + 1);
    }

    private static byte[] difference(byte[] before, byte[] now, int width, Rectangle part, byte transparent) {
        byte[] indexes = new byte[part.width * part.height];
        for (int row = 0, to = 0; row < part.height; row++) {
            for (int col = 0, at = (part.y + row) * width + part.x; col < part.width; col++, at++) {
                indexes[to++] = now[at] == before[at] ? transparent : now[at];
            }
        }
        return indexes;
    }

    private static IIOMetadataNode instructions(Rectangle part, int transparent, int number, int frames) {
        IIOMetadataNode root = new IIOMetadataNode(FORMAT);
        child(
                root,
                "ImageDescriptor",
                Map.of(
                        "imageLeftPosition",
                        part.x,
                        "imageTopPosition",
                        part.y,
                        "imageWidth",
                        part.width,
                        "imageHeight",
                        part.height,
                        "interlaceFlag",
                        "FALSE"));
        child(
                root,
                "GraphicControlExtension",
                Map.of(
                        "disposalMethod",
                        "doNotDispose",
                        "userInputFlag",
                        "FALSE",
                        "transparentColorFlag",
                        "TRUE",
                        "transparentColorIndex",
                        transparent,
                        "delayTime",
                        number == frames - 1 ? HUNDREDTHS_AT_THE_END : 100 / Film.FRAMES_PER_SECOND));
        if (number == 0) {
            // These three bytes mean "repeat for ever".
            child(
                            child(root, "ApplicationExtensions", Map.of()),
                            "ApplicationExtension",
                            Map.of("applicationID", "NETSCAPE", "authenticationCode", "2.0"))
                    .setUserObject(new byte[] {1, 0, 0});
        }
        return root;
    }

    private static IIOMetadataNode child(IIOMetadataNode parent, String name, Map<String, Object> attributes) {
        IIOMetadataNode node = new IIOMetadataNode(name);
        attributes.forEach((key, value) -> node.setAttribute(key, value.toString()));
        parent.appendChild(node);
        return node;
    }
}
