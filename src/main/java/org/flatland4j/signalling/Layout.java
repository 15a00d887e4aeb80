package org.flatland4j.signalling;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Facade;
import org.flatland4j.base.internal.Internal;
import org.flatland4j.base.internal.Text;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.RailGrid;
import org.flatland4j.rail.Waypoint;
import org.flatland4j.signalling.internal.Blocks;

/**
 * A railway as its signalling sees it: segments of plain track, a signal at each of their ends, and paths over the
 * switches between them. It is immutable, and shows as a map.
 *
 * <pre>{@code
 * dataset("single-track").layout().splitEvery(3)
 * }</pre>
 */
public final class Layout extends Facade<Blocks> {
    private final Blocks blocks;

    private Layout(Blocks blocks) {
        this.blocks = blocks;
    }

    /** The layout of some rails, with segments as long as they can be. The DSL has it as {@code scenario.layout()}. */
    @Internal
    public static Layout of(RailGrid rails) {
        return new Layout(new Blocks(rails, List.of()));
    }

    /**
     * With a segment split between two neighbouring cells, and a signal for each direction there.
     *
     * @throws FlatlandException if two cells are not neighbours within a segment
     */
    public Layout split(Cell cell, Cell neighbour) {
        return split(List.of(List.of(cell, neighbour)));
    }

    /**
     * With a segment split between each of these pairs of cells.
     *
     * @throws FlatlandException if two cells are not neighbours within a segment
     */
    public Layout split(List<List<Cell>> pairs) {
        return new Layout(new Blocks(
                blocks.rails,
                Stream.concat(blocks.cuts.stream(), pairs.stream()).toList()));
    }

    /**
     * With every segment split into blocks of about equal length, and at most so many cells.
     *
     * @throws FlatlandException if the number is less than 1
     */
    public Layout splitEvery(int cells) {
        if (cells < 1) {
            throw new FlatlandException("A block cannot have " + cells + " cells.", "Give 1 or more.");
        }
        return split(blocks.segments.stream()
                .flatMap(segment -> {
                    int parts = (segment.size() + cells - 1) / cells;
                    return IntStream.range(1, parts)
                            .map(part -> (int) ((long) part * segment.size() / parts))
                            .mapToObj(at -> List.of(segment.get(at - 1), segment.get(at)));
                })
                .toList());
    }

    /** The cells of each segment, by its number. */
    public List<List<Cell>> segments() {
        return blocks.segments;
    }

    /** The cell of each switch, by its number. */
    public List<Cell> switches() {
        return blocks.switches;
    }

    /** Each signal by its number: the last cell of its segment, and the direction of the trains that it is for. */
    public List<Waypoint> signals() {
        return blocks.signals;
    }

    @Override
    protected Blocks inside() {
        return blocks;
    }

    @Override
    public String toString() {
        return "Layout of " + Text.count(segments().size(), "segment") + ", "
                + Text.count(signals().size(), "signal") + " and " + switches().size()
                + (switches().size() == 1 ? " switch" : " switches");
    }
}
