package org.flatland4j.rail;

import java.util.LinkedHashSet;
import java.util.List;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;

/** A named place where trains start and end: one cell for each of its platforms. */
public record Station(String name, List<Cell> platforms) {
    /** A station needs a name and a platform. */
    public Station {
        if (name.isBlank() || name.length() > 200 || platforms.isEmpty()) {
            throw new FlatlandException(
                    "A station cannot be called " + Text.quote(name) + " and have "
                            + Text.count(platforms.size(), "platform") + ".",
                    "Give it a name of 1 to 200 characters and at least one cell: station(\"Olten\", at(1, 4)).");
        }
        platforms = List.copyOf(new LinkedHashSet<>(platforms));
    }
}
