package org.flatland4j;

import java.util.List;
import java.util.Optional;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.notebook.internal.Output;
import org.flatland4j.render.Picture;
import org.flatland4j.render.Player;
import org.flatland4j.render.internal.svg.Panels;
import org.jspecify.annotations.Nullable;

/** Puts the still pictures of any values together. */
final class SideBySide {
    private static final int MAX_PARTS = 12;
    private static final int WIDTH = 1100;

    private SideBySide() {}

    static Picture of(List<Object> values) {
        if (values.size() > MAX_PARTS) {
            throw new FlatlandException(
                    values.size() + " pictures do not fit side by side.",
                    "Give up to " + MAX_PARTS + ", or use plot(table).facet(column).");
        }
        List<Picture> pictures = values.stream().map(SideBySide::picture).toList();
        int columns = values.size() == 2 || values.size() == 4 ? 2 : 3;
        return new Picture(() -> new Panels(
                pictures.stream()
                        .map(picture -> picture.drawing().narrowedTo(WIDTH / columns))
                        .toList(),
                columns));
    }

    private static Picture picture(@Nullable Object value) {
        if (value instanceof Player || value instanceof Explorer) {
            throw new FlatlandException(
                    "Only still pictures go side by side.",
                    "To see two episodes move together, use episode.explore().comparedWith(other).");
        }
        return Optional.ofNullable(value)
                .flatMap(Output::pictureOf)
                .orElseThrow(() -> new FlatlandException(
                        (value == null
                                        ? "null"
                                        : "A value of type " + value.getClass().getSimpleName())
                                + " has no picture to put beside another.",
                        "Give episodes, scenarios, maps or charts, each as an argument of its own."));
    }
}
