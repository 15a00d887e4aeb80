package org.flatland4j.render;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Internal;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Waypoint;
import org.flatland4j.render.internal.map.Heat;
import org.flatland4j.render.internal.map.MapContent;
import org.flatland4j.render.internal.map.MapDrawing;
import org.flatland4j.render.internal.map.Overlay;
import tech.tablesaw.api.Table;

/**
 * A map of rails and trains. It is immutable: each option gives a new map.
 *
 * <pre>{@code
 * dataset("single-track").map().only("Up 1").routes().title("The route of Up 1")
 * }</pre>
 */
public final class MapView extends Picture {
    private final MapContent content;

    /** Not for users: call {@code scenario.map()} or {@code episode.map()}. */
    @Internal
    public MapView(MapContent content) {
        super(() -> new MapDrawing(content));
        this.content = content;
    }

    /** With this title. */
    public MapView title(String title) {
        return new MapView(content.withTitle(title));
    }

    /**
     * Only the rectangle with these two corners.
     *
     * @throws FlatlandException if a corner is outside the grid
     */
    public MapView region(Cell corner, Cell oppositeCorner) {
        return new MapView(content.withRegion(corner, oppositeCorner));
    }

    /**
     * Only the trains with these numbers.
     *
     * @throws FlatlandException if there is no such train
     */
    public MapView only(int... trains) {
        return new MapView(content.withOnly(
                Arrays.stream(trains).mapToObj(content.spec()::train).toList()));
    }

    /**
     * Only the trains with these names.
     *
     * @throws FlatlandException if there is no such train
     */
    public MapView only(String train, String... more) {
        return only(content.spec().numbers(train, more));
    }

    /** With the shortest route of each train that is shown. */
    public MapView routes() {
        return new MapView(content.withRoutes());
    }

    /**
     * With a column of a table as a heat map. The table needs {@code row} and {@code col}; several rows of a cell give
     * their mean.
     *
     * @throws FlatlandException if a column is missing or has the wrong type, or if a row names no cell of the map
     */
    public MapView heat(Table table, String column) {
        return new MapView(
                content.withHeat(Heat.of(table, column, content.spec().rails())));
    }

    /** With the distance from each cell to this one as a heat map, for the better heading. */
    public MapView distancesTo(Cell target) {
        return new MapView(content.withHeat(Heat.ofDistances(content.spec().rails(), target)));
    }

    /** With some cells shaded, such as an observation's {@code seenCells()}. */
    public MapView highlight(String label, Collection<Cell> cells) {
        return new MapView(content.plus(new Overlay(label, List.copyOf(cells), List.of())));
    }

    /** With a route or a prediction drawn along the rails. */
    public MapView route(String label, List<Waypoint> route) {
        List<Waypoint> moves = IntStream.range(0, route.size())
                .filter(i -> i == 0 || !route.get(i).equals(route.get(i - 1)))
                .mapToObj(route::get)
                .toList();
        return new MapView(content.plus(new Overlay(label, List.of(), moves)));
    }
}
