package org.flatland4j.render;

import java.util.Optional;

/**
 * Something that shows itself in a notebook as a cell's last expression. Its {@code toString} is the plain form.
 *
 * <pre>{@code
 * Displayable picture = dataset("ring").map();
 * picture.toString()
 * }</pre>
 */
public interface Displayable {
    /** A piece of HTML that needs nothing from elsewhere. */
    String html();

    /**
     * The picture that stands for it where HTML cannot be shown, such as in a notebook's PDF export. Empty if text
     * serves better.
     *
     * @since 1.1
     */
    default Optional<Picture> stillPicture() {
        return Optional.empty();
    }
}
