package org.flatland4j.rail.internal;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.flatland4j.base.internal.Text;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.DistanceMap;
import org.flatland4j.rail.Heading;
import org.flatland4j.rail.RailGrid;
import org.flatland4j.rail.Waypoint;

/**
 * Where a train arrives.
 *
 * @param cell its target, or the nearest if it has several
 * @param ways the cells and headings that count, sorted; none if the one cell counts with any heading
 */
public record Target(Cell cell, List<Waypoint> ways) {
    private static final Comparator<Waypoint> ORDER = Comparator.<Waypoint>comparingInt(
                    way -> way.cell().row())
            .thenComparingInt(way -> way.cell().col())
            .thenComparing(Waypoint::heading);

    /** A cell with any heading. */
    public static Target of(Cell cell) {
        return new Target(cell, List.of());
    }

    /** Any of some ways, without those that the rails do not allow. If they allow none, all stay, and nobody arrives. */
    public static Target of(Collection<Waypoint> ways, RailGrid rails) {
        List<Waypoint> all = ways.stream().distinct().sorted(ORDER).toList();
        List<Waypoint> possible = all.stream()
                .filter(way -> waysInto(way.cell(), rails).contains(way))
                .toList();
        if (possible.isEmpty()) {
            return new Target(all.get(0).cell(), all);
        }
        Cell first = possible.get(0).cell();
        return new Target(
                first, Set.copyOf(possible).equals(Set.copyOf(waysInto(first, rails))) ? List.of() : possible);
    }

    /** The headings with which a train can be in a cell. */
    public static List<Waypoint> waysInto(Cell cell, RailGrid rails) {
        return rails.hasTrack(cell)
                ? rails.tile(cell).headings().stream()
                        .map(heading -> new Waypoint(cell, heading))
                        .toList()
                : List.of();
    }

    /** Whether one cell says it all. */
    public boolean isPlain() {
        return ways.isEmpty();
    }

    /** Its cells. */
    public List<Cell> cells() {
        return isPlain()
                ? List.of(cell)
                : ways.stream().map(Waypoint::cell).distinct().toList();
    }

    /** The nodes in which a train arrives, sorted. */
    public int[] nodes(RailIndex index) {
        Stream<Waypoint> all =
                isPlain() ? Arrays.stream(Heading.values()).map(heading -> new Waypoint(cell, heading)) : ways.stream();
        return all.mapToInt(way -> index.node(way.cell(), way.heading()))
                .filter(node -> node != RailIndex.NONE)
                .sorted()
                .toArray();
    }

    /** The distances to it on some rails. */
    public DistanceMap distancesOn(RailGrid rails) {
        return isPlain() ? rails.distancesTo(cell) : rails.distancesToAnyOf(ways);
    }

    @Override
    public String toString() {
        return isPlain() ? cell.toString() : ways.size() == 1 ? ways.get(0).toString() : "any of " + Text.list(ways);
    }
}
