package org.flatland4j;

import java.util.Optional;
import org.flatland4j.render.Displayable;
import org.flatland4j.render.Picture;

/** A result that shows itself as its findings do. */
abstract class Shown implements Displayable {
    Shown() {}

    abstract Displayable shown();

    @Override
    public String html() {
        return shown().html();
    }

    @Override
    public Optional<Picture> stillPicture() {
        return shown().stillPicture();
    }

    @Override
    public String toString() {
        return shown().toString();
    }
}
