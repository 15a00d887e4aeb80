package org.flatland4j.render;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.AtomicFile;
import org.flatland4j.base.internal.FileNames;
import org.flatland4j.base.internal.Internal;
import org.flatland4j.render.internal.image.Pdf;
import org.flatland4j.render.internal.image.Pixels;
import org.flatland4j.render.internal.svg.Drawing;
import org.flatland4j.render.internal.svg.Images;

/**
 * A finished picture. It shows inline, and saves as SVG, PNG or PDF.
 *
 * <pre>{@code
 * stateDiagram()
 * }</pre>
 */
public class Picture implements Displayable {
    private final Supplier<Drawing> drawing;

    /** Not for users: pictures come from scenarios, episodes and charts. */
    @Internal
    public Picture(Supplier<Drawing> drawing) {
        this.drawing = drawing;
    }

    /** The picture as an SVG document. */
    public final String svg() {
        return Images.svg(drawing.get());
    }

    /**
     * Saves the picture as .svg, .png or .pdf, and returns the file.
     *
     * @throws FlatlandException if the file's extension is none of these
     */
    public final Path save(String file) {
        Path path = FileNames.path(file);
        byte[] bytes =
                switch (FileNames.ending(path, "a picture", ".svg", ".png", ".pdf")) {
                    case ".svg" -> svg().getBytes(StandardCharsets.UTF_8);
                    case ".png" -> Pixels.png(drawing());
                    default -> Pdf.of(drawing());
                };
        return AtomicFile.write(path, out -> out.write(bytes));
    }

    /** Not for users: what the picture paints. */
    @Internal
    public final Drawing drawing() {
        return drawing.get();
    }

    /**
     * This picture.
     *
     * @since 1.1
     */
    @Override
    public final Optional<Picture> stillPicture() {
        return Optional.of(this);
    }

    /** An image with alternative text, which survives in an untrusted notebook. */
    @Override
    public final String html() {
        return Images.html(drawing.get());
    }

    /** What the picture shows, in words. */
    @Override
    public final String toString() {
        return drawing.get().description();
    }
}
