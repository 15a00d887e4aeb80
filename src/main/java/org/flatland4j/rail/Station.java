package org.flatland4j.rail;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;

/** A named place where trains start and end: one cell for each of its platforms. */
public record Station(String name, List<Cell> platforms, Map<Cell, Heading> headings) {
    /** A station needs a name and a platform. */
    public Station {
        if (name.isBlank() || name.length() > 200 || platforms.isEmpty()) {
            throw new FlatlandException(
                    "A station cannot be called " + Text.quote(name) + " and have "
                            + Text.count(platforms.size(), "platform") + ".",
                    "Give it a name of 1 to 200 characters and at least one cell: station(\"Olten\", at(1, 4)).");
        }
        platforms = List.copyOf(new LinkedHashSet<>(platforms));
        headings = Map.copyOf(headings);
        if (!platforms.containsAll(headings.keySet())) {
            throw new FlatlandException(
                    "Station " + Text.quote(name) + " has a heading for a cell that is none of its platforms.",
                    "Leave that out.");
        }
    }

    /** A station whose platforms serve both directions. */
    public Station(String name, List<Cell> platforms) {
        this(name, platforms, Map.of());
    }

    /** The platforms that serve only one direction, as on double track, with the heading of the trains that call there.
     * @since 1.1 */
    @Override
    public Map<Cell, Heading> headings() {
        return headings;
    }

    @Override
    public String toString() {
        return "Station[name=" + name + ", platforms=" + platforms + "]";
    }
}
