package org.flatland4j.render;

import java.nio.file.Path;
import java.util.function.Supplier;
import org.flatland4j.base.internal.AtomicFile;
import org.flatland4j.base.internal.FileNames;
import org.flatland4j.base.internal.Internal;
import org.flatland4j.render.internal.svg.Drawing;
import org.flatland4j.render.internal.svg.Images;

/** A finished picture. It shows inline, and saves as SVG or PNG. */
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

    /** Saves it under a name that ends in .svg or .png, and returns the file. */
    public final Path save(String file) {
        Path path = FileNames.path(file);
        if (FileNames.ending(path, "a picture", ".svg", ".png").equals(".svg")) {
            return AtomicFile.write(path, svg());
        }
        byte[] png = Images.png(drawing.get());
        return AtomicFile.write(path, out -> out.write(png));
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
