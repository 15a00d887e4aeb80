package org.flatland4j.signalling.internal;

import static org.flatland4j.sim.internal.Codes.NONE;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Facades;
import org.flatland4j.base.internal.Seeds;
import org.flatland4j.base.internal.Text;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Heading;
import org.flatland4j.rail.RailGrid;
import org.flatland4j.rail.TileKind;
import org.flatland4j.rail.Waypoint;
import org.flatland4j.rail.internal.Bits;
import org.flatland4j.rail.internal.Network;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.rail.internal.RailIndex;
import org.flatland4j.signalling.Layout;
import org.flatland4j.signalling.SwitchPosition;

/** The segments, switches, signals and paths of some rails. Immutable. */
public final class Blocks {
    private static final int MAX_PATH_STEPS = 2_000_000;

    public final RailGrid rails;
    public final List<List<Cell>> cuts;
    public final List<List<Cell>> segments;
    public final List<Cell> switches;
    public final List<Waypoint> signals;

    /** Per signal, the shortest first. */
    public final List<List<TrackPath>> paths;

    /** What tells this layout's messages from those of another. */
    public final String id;

    public final RailIndex index;

    /** Per rail cell; NONE where it is none. */
    public final int[] segmentOf;

    final int[] switchOf;
    private final Map<Waypoint, Integer> signalAt = new HashMap<>();
    private final Set<Set<Cell>> boundaries = new HashSet<>();
    private int searchSteps;

    /** Each cut is a pair of neighbouring cells of plain track. */
    public Blocks(RailGrid rails, List<List<Cell>> cuts) {
        this.rails = rails;
        this.cuts = cuts.stream().map(List::copyOf).toList();
        index = Network.of(rails).index();
        cuts.forEach(this::cut);
        List<Cell> cells = IntStream.range(0, index.cellCount())
                .mapToObj(cell -> index.cell(Nodes.firstOf(cell)))
                .toList();
        switches = cells.stream()
                .filter(cell -> rails.tile(cell).headings().stream()
                        .anyMatch(heading -> rails.exits(cell, heading).size() > 1))
                .toList();
        switchOf = new int[cells.size()];
        Arrays.fill(switchOf, NONE);
        IntStream.range(0, switches.size()).forEach(number -> switchOf[index.number(switches.get(number))] = number);
        segmentOf = new int[cells.size()];
        Arrays.fill(segmentOf, NONE);
        List<List<Cell>> found = new ArrayList<>();
        for (Cell cell : cells) {
            if (isPlain(cell) && segmentOf[index.number(cell)] == NONE) {
                found.add(trace(cell, found.size()));
            }
        }
        segments = List.copyOf(found);
        signals = segments.stream()
                .flatMap(segment -> Stream.of(segment.get(0), segment.get(segment.size() - 1))
                        .distinct())
                .flatMap(cell ->
                        sides(cell).filter(side -> !continues(cell, side)).map(side -> new Waypoint(cell, side)))
                .toList();
        IntStream.range(0, signals.size()).forEach(number -> signalAt.put(signals.get(number), number));
        paths = IntStream.range(0, signals.size()).mapToObj(this::pathsFrom).toList();
        id = Seeds.hash(Arrays.deepToString(rails.toMatrix()) + signals).substring(0, 8);
    }

    private void cut(List<Cell> pair) {
        if (pair.size() != 2
                || !isPlain(pair.get(0))
                || sides(pair.get(0))
                        .noneMatch(side ->
                                pair.get(0).neighbour(side).equals(pair.get(1)) && continues(pair.get(0), side))) {
            throw new FlatlandException(
                    "No segment can be split between " + Text.list(pair) + ".",
                    "Give two cells of plain track that join, and are not split yet.");
        }
        boundaries.add(Set.copyOf(pair));
    }

    private boolean isPlain(Cell cell) {
        return rails.hasTrack(cell) && Integer.bitCount(rails.bits(cell.row(), cell.col())) <= 2;
    }

    private Stream<Heading> sides(Cell cell) {
        return Arrays.stream(Heading.values())
                .filter(side -> Bits.leavesBy(rails.bits(cell.row(), cell.col()), side.ordinal()));
    }

    private boolean continues(Cell cell, Heading side) {
        Cell next = cell.neighbour(side);
        return isPlain(next) && !rails.exits(next, side).isEmpty() && !boundaries.contains(Set.of(cell, next));
    }

    /** A segment's cells from one end to the other. A plain ring has no ends until it is split. */
    private List<Cell> trace(Cell seed, int number) {
        Deque<Cell> cells = new ArrayDeque<>(List.of(seed));
        segmentOf[index.number(seed)] = number;
        for (boolean atFront : new boolean[] {false, true}) {
            for (Optional<Cell> next = unclaimedNeighbour(seed);
                    next.isPresent();
                    next = unclaimedNeighbour(next.get())) {
                segmentOf[index.number(next.get())] = number;
                if (atFront) {
                    cells.addFirst(next.get());
                } else {
                    cells.addLast(next.get());
                }
            }
        }
        return List.copyOf(cells);
    }

    private Optional<Cell> unclaimedNeighbour(Cell cell) {
        return sides(cell)
                .filter(side -> continues(cell, side))
                .map(cell::neighbour)
                .filter(next -> segmentOf[index.number(next)] == NONE)
                .findFirst();
    }

    private List<TrackPath> pathsFrom(int signal) {
        List<TrackPath> found = new ArrayList<>();
        Waypoint at = signals.get(signal);
        extend(signal, index.node(at.cell().neighbour(at.heading()), at.heading()), new ArrayList<>(), found);
        return found.stream()
                .sorted(Comparator.comparingInt(path -> path.nodes().size()))
                .toList();
    }

    private void extend(int signal, int node, List<Integer> passed, List<TrackPath> found) {
        if (++searchSteps > MAX_PATH_STEPS || passed.size() > 500) {
            throw new FlatlandException(
                    "The switches after the signal at " + signals.get(signal) + " allow too many paths.",
                    "Put plain track between some of them, so that signals can stand there.");
        }
        if (node == NONE
                || index.exitCount(node) == 0
                || passed.stream().anyMatch(earlier -> Nodes.cell(earlier) == Nodes.cell(node))) {
            return;
        }
        passed.add(node);
        if (segmentOf[Nodes.cell(node)] != NONE) {
            found.add(path(signal, List.copyOf(passed)));
        } else {
            for (int exit = 0; exit < 4; exit++) {
                extend(signal, index.successor(node, exit), passed, found);
            }
        }
        passed.remove(passed.size() - 1);
    }

    private TrackPath path(int signal, List<Integer> nodes) {
        List<TrackPath.Setting> settings = new ArrayList<>();
        BitSet cells = new BitSet();
        for (int i = 0; i + 1 < nodes.size(); i++) {
            int node = nodes.get(i);
            cells.set(Nodes.cell(node));
            if (switchOf[Nodes.cell(node)] != NONE) {
                settings.add(new TrackPath.Setting(
                        switchOf[Nodes.cell(node)],
                        position(node, Nodes.heading(nodes.get(i + 1))),
                        index.exitCount(node) > 1));
            }
        }
        int end = nodes.get(nodes.size() - 1);
        return new TrackPath(
                signal,
                segmentOf[Nodes.cell(end)],
                signalBehind(end),
                signalAhead(end),
                nodes,
                List.copyOf(settings),
                cells);
    }

    /** The position in which a switch joins a node to an exit. */
    public SwitchPosition position(int node, int exit) {
        return SwitchPositions.of(rails.tile(index.cell(node)), Nodes.heading(node), exit);
    }

    /** The two positions of a switch, with the one that it begins in first. */
    public List<SwitchPosition> positions(int number) {
        return rails.tile(switches.get(number)).kind() == TileKind.SYMMETRIC_SWITCH
                ? List.of(SwitchPosition.LEFT, SwitchPosition.RIGHT)
                : List.of(SwitchPosition.STRAIGHT, SwitchPosition.CURVED);
    }

    /** The signal that a train in a node stands at, or NONE. */
    public int signalAt(int node) {
        int next = index.onlySuccessor(node);
        return segmentOf[Nodes.cell(node)] == NONE || next == NONE
                ? NONE
                : signalAt.getOrDefault(new Waypoint(index.cell(node), Heading.of(Nodes.heading(next))), NONE);
    }

    /** The signal for the other direction that a train has just passed on entering a segment, or NONE. */
    int signalBehind(int node) {
        return signalAt.getOrDefault(
                new Waypoint(index.cell(node), Heading.of(Nodes.heading(node)).opposite()), NONE);
    }

    /** The signal that a train in a segment will come to, or NONE. */
    int signalAhead(int start) {
        int node = start;
        for (int left = 2 * segments.get(segmentOf[Nodes.cell(start)]).size();
                left > 0 && node != NONE && signalAt(node) == NONE;
                left--) {
            node = index.onlySuccessor(node);
        }
        return node == NONE ? NONE : signalAt(node);
    }

    /** The segment that a signal ends. */
    public int segmentOfSignal(int signal) {
        return segmentOf[index.number(signals.get(signal).cell())];
    }

    /** The blocks of a layout. */
    public static Blocks of(Layout layout) {
        return Facades.behind(layout);
    }
}
