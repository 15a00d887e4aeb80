package org.flatland4j.rail;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Facade;
import org.flatland4j.base.internal.Internal;
import org.flatland4j.base.internal.Text;
import org.flatland4j.rail.internal.GridSize;
import org.flatland4j.rail.internal.Network;
import org.flatland4j.rail.internal.Target;
import org.flatland4j.rail.internal.Walls;
import org.jspecify.annotations.Nullable;

/**
 * A rectangle of tiles. It is immutable: drawing on it gives a new grid.
 *
 * <pre>{@code
 * dataset("single-track").rails().exits(at(1, 1), EAST)
 * }</pre>
 */
public final class RailGrid extends Facade<Network> {

    private final int height;
    private final int width;
    private final char[] cells;
    private final Features features;
    private final Map<TrainKind, RailGrid> views = new ConcurrentHashMap<>();

    /** What a grid has beside its tiles. In the view of one kind of train, some cells are shut. */
    private record Features(Set<Cell> bridges, Map<TrainKind, Set<Cell>> closures, Set<Cell> shut, boolean maze) {
        static final Features NONE = new Features(Set.of(), Map.of(), Set.of(), false);
    }

    private volatile @Nullable Network network;

    private RailGrid(int height, int width, char[] cells, Features given) {
        this.height = height;
        this.width = width;
        this.cells = cells;
        Map<TrainKind, Set<Cell>> closures = new EnumMap<>(TrainKind.class);
        given.closures.forEach((kind, closed) -> closures.put(kind, withTrackLeft(closed)));
        closures.values().removeIf(Set::isEmpty);
        features = new Features(withTrackLeft(given.bridges), closures, given.shut, given.maze);
        if (cells.length > GridSize.MAX_RAIL_CELLS && railCells() > GridSize.MAX_RAIL_CELLS) {
            throw new FlatlandException(
                    "The grid has " + Text.grouped(railCells()) + " cells with track, and the limit is "
                            + Text.grouped(GridSize.MAX_RAIL_CELLS) + ".",
                    "Use a part of the network.");
        }
    }

    /**
     * A grid without track.
     *
     * @throws FlatlandException if a side is less than 1 or too large
     */
    public static RailGrid empty(int rows, int columns) {
        GridSize.require(rows, columns);
        return new RailGrid(rows, columns, new char[rows * columns], Features.NONE);
    }

    /**
     * A grid from a picture in text, as {@link #toText} prints it or with {@code - | + < > ^ v}.
     *
     * @throws FlatlandException if a character is no track, or if it does not fit its neighbours
     */
    public static RailGrid fromText(String picture) {
        return TrackText.parse(picture);
    }

    /**
     * A grid from rows of 16-bit cells, as flatland-rl keeps them. Any 16 bits are accepted.
     *
     * @throws FlatlandException if there are no cells, if the rows differ in length, or if a value does not fit into 16
     *     bits
     */
    public static RailGrid of(int[][] rows) {
        RailGrid grid = empty(rows.length, rows.length == 0 ? 0 : rows[0].length);
        for (int row = 0; row < grid.height; row++) {
            if (rows[row].length != grid.width) {
                throw new FlatlandException(
                        "Row " + row + " of the grid has " + Text.count(rows[row].length, "cell") + ", but row 0 has "
                                + grid.width + ".",
                        "Make all rows the same length, with 0 for an empty cell.");
            }
            for (int col = 0; col < grid.width; col++) {
                try {
                    grid.cells[row * grid.width + col] = (char) new Tile(rows[row][col]).bits();
                } catch (FlatlandException e) {
                    throw e.at("Cell " + new Cell(row, col));
                }
            }
        }
        return new RailGrid(grid.height, grid.width, grid.cells, Features.NONE);
    }

    /** The number of rows. */
    public int rows() {
        return height;
    }

    /** The number of columns. */
    public int columns() {
        return width;
    }

    /** Whether the cell lies on the grid. */
    public boolean contains(Cell cell) {
        return cell.row() >= 0 && cell.row() < height && cell.col() >= 0 && cell.col() < width;
    }

    /** Whether the cell lies on the grid and holds track. */
    public boolean hasTrack(Cell cell) {
        return contains(cell) && bits(cell.row(), cell.col()) != 0;
    }

    /**
     * All of a cell's transitions as 16 bits, like flatland-rl's {@code get_full_transitions}.
     *
     * @throws FlatlandException if the cell is outside the grid
     */
    public int bits(int row, int col) {
        requireInside(new Cell(row, col));
        return cells[row * width + col];
    }

    /**
     * The track in a cell.
     *
     * @throws FlatlandException if the cell is outside the grid
     */
    public Tile tile(Cell cell) {
        return new Tile(bits(cell.row(), cell.col()));
    }

    /**
     * Where a train with the heading may leave the cell, like flatland-rl's {@code get_transitions}.
     *
     * @throws FlatlandException if the cell is outside the grid
     */
    public List<Heading> exits(Cell cell, Heading heading) {
        return tile(cell).exits(heading);
    }

    /** A copy of the cells' bits, row by row. */
    public int[][] toMatrix() {
        int[][] rows = new int[height][width];
        for (int at = 0; at < cells.length; at++) {
            rows[at / width][at % width] = cells[at];
        }
        return rows;
    }

    /** How many cells hold track. */
    public int railCells() {
        return countCells(1);
    }

    /** How many cells have more than two transitions: switches, slips and crossings. */
    public int junctions() {
        return countCells(3);
    }

    private int countCells(int leastTransitions) {
        return (int) IntStream.range(0, cells.length)
                .filter(at -> Integer.bitCount(cells[at]) >= leastTransitions)
                .count();
    }

    /**
     * This grid with track through the waypoints, each in the same row or column as the one before. Curves, switches
     * and crossings arise where it turns or meets other track, and a loose end gets a buffer stop.
     *
     * @throws FlatlandException if a cell is outside the grid, if two consecutive waypoints share neither row nor
     *     column, if the tracks that meet form no valid tile, or if this is a maze
     */
    public RailGrid withTrack(List<Cell> waypoints) {
        waypoints.forEach(this::requireInside);
        requireRails();
        char[] drawn = cells.clone();
        new TrackDrawing(drawn, width).draw(waypoints);
        return changedTo(drawn);
    }

    /**
     * This grid without the track through the waypoints, or without all track in a single cell. Loose ends get buffer
     * stops.
     *
     * @throws FlatlandException if a cell is outside the grid, if there is no such track, or if this is a maze
     */
    public RailGrid withoutTrack(List<Cell> waypoints) {
        waypoints.forEach(this::requireInside);
        requireRails();
        char[] left = cells.clone();
        new TrackRemoval(left, width).remove(waypoints);
        return changedTo(left);
    }

    /**
     * This grid with one tile replaced. Its neighbours stay as they are, whether or not they fit.
     *
     * @throws FlatlandException if the cell is outside the grid
     */
    public RailGrid withTile(Cell cell, Tile tile) {
        char[] changed = cells.clone();
        changed[requireInside(cell).row() * width + cell.col()] = (char) tile.bits();
        return changedTo(changed);
    }

    /** A bridge goes when its crossing becomes another tile. */
    private RailGrid changedTo(char[] changed) {
        Set<Cell> kept = bridges().stream()
                .filter(cell -> changed[cell.row() * width + cell.col()] == bits(cell.row(), cell.col()))
                .collect(Collectors.toSet());
        return new RailGrid(
                height, width, changed, new Features(kept, features.closures, features.shut, features.maze));
    }

    /**
     * This grid with bridges in these cells as well.
     *
     * @throws FlatlandException if a cell is outside the grid
     */
    public RailGrid withBridges(Collection<Cell> more) {
        more.forEach(this::requireInside);
        return new RailGrid(
                height,
                width,
                cells,
                new Features(union(bridges(), more), features.closures, features.shut, features.maze));
    }

    /** The cells where one track passes over the other, by row and column. Only the Flatland 4 rules let two trains use one at once. */
    public Set<Cell> bridges() {
        return features.bridges;
    }

    /**
     * This grid with some cells closed to a kind of train as well.
     *
     * @throws FlatlandException if a cell is outside the grid, or if a cell has no track
     */
    public RailGrid withClosed(TrainKind kind, Collection<Cell> more) {
        more.stream().filter(cell -> !hasTrack(requireInside(cell))).forEach(cell -> {
            throw new FlatlandException(
                    "There is no track to close at " + cell + ".", "Cells are (row, column). Give one with track.");
        });
        Map<TrainKind, Set<Cell>> closures = new HashMap<>(features.closures);
        closures.put(kind, union(closedTo(kind), more));
        return new RailGrid(
                height, width, cells, new Features(features.bridges, closures, features.shut, features.maze));
    }

    /** The cells that a kind of train may not enter. */
    public Set<Cell> closedTo(TrainKind kind) {
        return features.closures.getOrDefault(kind, Set.of());
    }

    /** This grid as a kind of train sees it: distances and routes avoid the cells that are closed to that kind. */
    public RailGrid openTo(TrainKind kind) {
        return closedTo(kind).isEmpty()
                ? this
                : views.computeIfAbsent(
                        kind,
                        key -> new RailGrid(
                                height,
                                width,
                                cells,
                                new Features(features.bridges, Map.of(), closedTo(kind), features.maze)));
    }

    /** This grid as a maze: any cell is valid, each action means just its own direction, and it is drawn with walls. */
    public RailGrid asMaze() {
        return new RailGrid(
                height, width, cells, new Features(features.bridges, features.closures, features.shut, true));
    }

    /** Whether this grid is a maze. */
    public boolean isMaze() {
        return features.maze;
    }

    private static Set<Cell> union(Set<Cell> some, Collection<Cell> more) {
        return Stream.concat(some.stream(), more.stream()).collect(Collectors.toSet());
    }

    /** A bridge or a closure goes when its track does. */
    private Set<Cell> withTrackLeft(Set<Cell> marked) {
        return Collections.unmodifiableSet(new LinkedHashSet<>(marked.stream()
                .filter(this::hasTrack)
                .sorted(Comparator.comparingInt(Cell::row).thenComparingInt(Cell::col))
                .toList()));
    }

    /** The track as text, with a box-drawing character per cell. */
    public String toText() {
        return isMaze() ? Walls.print(this) : TrackText.print(this);
    }

    /**
     * The distances to a cell. They are worked out once per target and kept.
     *
     * @throws FlatlandException if the cell is outside the grid
     */
    public DistanceMap distancesTo(Cell target) {
        return new DistanceMap(this, Target.of(requireInside(target)));
    }

    /**
     * The distances to the nearest of some cells, each entered with its heading.
     *
     * @throws FlatlandException if a cell is outside the grid, or if the list is empty
     * @since 1.1
     */
    public DistanceMap distancesToAnyOf(List<Waypoint> targets) {
        if (targets.isEmpty()) {
            throw new FlatlandException("Distances need a target, and the list is empty.", "Give at least one.");
        }
        targets.forEach(target -> requireInside(target.cell()));
        return new DistanceMap(this, Target.of(targets, this));
    }

    @Override
    protected Network inside() {
        Network known = network;
        if (known == null) {
            known = new Network(height, width, cells, features.shut);
            network = known;
        }
        return known;
    }

    private void requireRails() {
        if (isMaze()) {
            throw new FlatlandException(
                    "A maze has walls, and no track to draw or remove.",
                    "Edit the picture that rails().toText() gives, and make a new maze from it.");
        }
    }

    /** Returns the cell, and refuses one that lies outside the grid. */
    @Internal
    public Cell requireInside(Cell cell) {
        if (!contains(cell)) {
            Cell swapped = new Cell(/* row= */ cell.col(), /* col= */ cell.row());
            throw new FlatlandException(
                    "Cell " + cell + " is outside the grid, which has rows 0 to " + (height - 1) + " and columns 0 to "
                            + (width - 1) + ".",
                    contains(swapped)
                            ? "Cells are (row, column): did you mean " + swapped + "?"
                            : "Cells are (row, column), counted from 0. Choose another, or make the grid larger.");
        }
        return cell;
    }

    /** Grids are equal when they have the same size, tiles, bridges and closed cells, and both are mazes or neither. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof RailGrid grid
                && width == grid.width
                && Arrays.equals(cells, grid.cells)
                && features.equals(grid.features);
    }

    /** Agrees with {@link #equals}. */
    @Override
    public int hashCode() {
        return 31 * width + Arrays.hashCode(cells);
    }

    /** The size, and the track as text if the grid is small. */
    @Override
    public String toString() {
        return "Rails of " + Text.count(height, "row") + " by " + Text.count(width, "column") + ": "
                + Text.count(railCells(), "rail cell") + ", " + Text.count(junctions(), "junction")
                + (height <= 40 && width <= 120 ? "\n" + toText() : "");
    }
}
