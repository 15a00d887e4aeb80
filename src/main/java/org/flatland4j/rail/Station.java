package org.flatland4j.rail;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;

/**
 * A named place where trains start and end: one cell for each of its platforms.
 *
 * <pre>{@code
 * dataset("single-track").railway().station("Brook").platforms()
 * }</pre>
 *
 * @param name the name by which trains and loads refer to it
 * @param platforms the cells at which trains can call
 * @param headings the heading of each platform that serves only one direction (since 1.1)
 */
public record Station(String name, List<Cell> platforms, Map<Cell, Heading> headings) {
    /**
     * Creates a station. The map gives the heading of each platform that serves only one direction.
     *
     * @throws FlatlandException if the name is blank or longer than 200 characters, if there is no platform, or if a
     *     heading is for a cell that is no platform
     */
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

    /**
     * A station whose platforms serve both directions.
     *
     * @throws FlatlandException if the name is blank or longer than 200 characters, or if there is no platform
     */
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
