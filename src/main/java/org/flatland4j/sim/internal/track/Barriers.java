package org.flatland4j.sim.internal.track;

import static org.flatland4j.sim.internal.Codes.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.internal.Bits;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.rail.internal.RailIndex;
import org.flatland4j.scenario.TrackRestriction;
import org.flatland4j.sim.internal.CompiledScenario;
import org.jspecify.annotations.Nullable;

/** The closed cells and stuck switches that are known in one episode: those that have begun, and planned works. */
public final class Barriers {
    private static final TrackRestriction[] NO_BARRIERS = {};

    private final RailIndex index;

    /** Per rail cell. It has no entries until the first barrier, and a cell's array is never changed. */
    private TrackRestriction[] @Nullable [] byCell;

    /** The planned works of a scenario. */
    public Barriers(CompiledScenario compiled) {
        index = compiled.index;
        Map<Integer, List<TrackRestriction>> works = new HashMap<>();
        compiled.spec.trackPlan().announced().stream()
                .filter(TrackRestriction::closesTrack)
                .sorted(Comparator.comparingInt(TrackRestriction::start))
                .forEach(each -> each.cells()
                        .forEach(cell -> works.computeIfAbsent(index.number(cell), key -> new ArrayList<>())
                                .add(each)));
        byCell = new TrackRestriction[works.isEmpty() ? 0 : index.cellCount()][];
        works.forEach((cell, list) -> byCell[cell] = list.toArray(TrackRestriction[]::new));
    }

    /** A copy for a fork. */
    public Barriers(Barriers original) {
        index = original.index;
        byCell = original.byCell.clone();
    }

    /** Adds a restriction if it bars any move. What ended in its cells before a step is forgotten. */
    public void add(TrackRestriction restriction, int step) {
        if (restriction.kind() == TrackRestriction.Kind.SPEED_LIMIT
                || restriction.kind() == TrackRestriction.Kind.WRONG_WAY) {
            return;
        }
        byCell = exist() ? byCell : new TrackRestriction[index.cellCount()][];
        for (Cell cell : restriction.cells()) {
            int number = index.number(cell);
            byCell[number] = Stream.concat(
                            Arrays.stream(at(number)).filter(old -> old.lastStep() >= step), Stream.of(restriction))
                    .sorted(Comparator.comparingInt(TrackRestriction::start))
                    .toArray(TrackRestriction[]::new);
        }
    }

    /** Whether there has been any. */
    public boolean exist() {
        return byCell.length > 0;
    }

    /** Whether a move between two nodes is impossible in a step. A train that enters the map comes from NONE. */
    public boolean bar(int from, int to, int step) {
        return exist() && firstOpen(from, to, step) > step;
    }

    /** The first step from one on in which a move is possible. A train that enters the map comes from NONE. */
    public int firstOpen(int from, int to, int step) {
        int open = step;
        for (int before = -1; exist() && before != open; ) {
            before = open;
            for (TrackRestriction ahead : at(Nodes.cell(to))) {
                if (ahead.holdsIn(open) && Bits.exits(ahead.openBits(), Nodes.heading(to)) == 0) {
                    open = ahead.lastStep() + 1;
                }
            }
            for (TrackRestriction here : from == NONE ? NO_BARRIERS : at(Nodes.cell(from))) {
                if (here.holdsIn(open) && barsExit(here, from, to)) {
                    open = here.lastStep() + 1;
                }
            }
        }
        return open;
    }

    /** The restriction that makes a move impossible in a step, or of several the one that lasts longest; null if none does. */
    public @Nullable TrackRestriction barrier(int from, int to, int step) {
        if (!bar(from, to, step)) {
            return null;
        }
        return Stream.concat(
                        Arrays.stream(at(Nodes.cell(to)))
                                .filter(ahead -> Bits.exits(ahead.openBits(), Nodes.heading(to)) == 0),
                        Arrays.stream(from == NONE ? NO_BARRIERS : at(Nodes.cell(from)))
                                .filter(here -> barsExit(here, from, to)))
                .filter(barrier -> barrier.holdsIn(step))
                .max(Comparator.comparingInt(TrackRestriction::lastStep))
                .orElseThrow();
    }

    /** Whether the switch in a node's cell is stuck in a step, in a position that lacks the move to another node. */
    public boolean isStuckAgainst(int from, int to, int step) {
        return exist()
                && Arrays.stream(at(Nodes.cell(from)))
                        .anyMatch(here -> here.holdsIn(step)
                                && !here.closesTrack()
                                && !Bits.allows(here.openBits(), Nodes.heading(from), Nodes.heading(to)));
    }

    /** A train that has no other way may always leave. */
    private static boolean barsExit(TrackRestriction barrier, int from, int to) {
        return Bits.exits(barrier.openBits(), Nodes.heading(from)) != 0
                && !Bits.allows(barrier.openBits(), Nodes.heading(from), Nodes.heading(to));
    }

    /** The last step for which a rail cell stays closed to all trains, if it is closed in a step. */
    public OptionalInt closedUntil(int cell, int step) {
        int open = step;
        for (TrackRestriction barrier : exist() ? at(cell) : NO_BARRIERS) {
            open = barrier.closesTrack() && barrier.holdsIn(open) ? barrier.lastStep() + 1 : open;
        }
        return open > step ? OptionalInt.of(open - 1) : OptionalInt.empty();
    }

    private TrackRestriction[] at(int cell) {
        TrackRestriction[] barriers = byCell[cell];
        return barriers == null ? NO_BARRIERS : barriers;
    }
}
