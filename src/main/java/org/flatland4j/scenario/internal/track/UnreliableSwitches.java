package org.flatland4j.scenario.internal.track;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Heading;
import org.flatland4j.rail.RailGrid;
import org.flatland4j.rail.internal.Network;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.rail.internal.RailIndex;

/**
 * The switches that can send a train the wrong way, each with its chance.
 *
 * @param spared the cells and steps at which a what-if lets none do so
 */
public record UnreliableSwitches(Map<Cell, Double> chances, List<RandomFailures.Spared> spared) {
    /** Every switch does as it is told. */
    public static final UnreliableSwitches NONE = new UnreliableSwitches(Map.of(), List.of());

    /** With a chance for some switches, or for all if none is given. */
    public UnreliableSwitches with(double chance, List<Cell> switches, RailGrid rails) {
        if (!(chance >= 0 && chance <= 1)) {
            throw new FlatlandException(
                    "A switch cannot go wrong with a chance of " + Text.number(chance) + ".",
                    "Give one from 0 to 1, such as 0.05 for 5%.");
        }
        RailIndex index = Network.of(rails).index();
        List<Cell> chosen = !switches.isEmpty()
                ? switches
                : IntStream.range(0, index.cellCount())
                        .mapToObj(number -> index.cell(Nodes.firstOf(number)))
                        .filter(cell -> isSwitch(cell, rails))
                        .toList();
        if (chosen.isEmpty()) {
            throw new FlatlandException("There is no switch that could go wrong.", "Draw the track first.");
        }
        Map<Cell, Double> all = new TreeMap<>(Comparator.comparingInt(Cell::row).thenComparingInt(Cell::col));
        all.putAll(chances);
        for (Cell cell : chosen) {
            if (!isSwitch(cell, rails)) {
                throw new FlatlandException(
                        "There is no switch at " + cell + ".",
                        "Cells are (row, column). Give one in which trains have a choice of ways.");
            }
            all.compute(cell, (key, old) -> chance == 0 ? null : chance);
        }
        return new UnreliableSwitches(Collections.unmodifiableMap(all), spared);
    }

    private static boolean isSwitch(Cell cell, RailGrid rails) {
        return rails.hasTrack(cell)
                && Arrays.stream(Heading.values())
                        .anyMatch(heading -> rails.exits(cell, heading).size() > 1);
    }

    /** With a switch doing as it is told in one step. */
    public UnreliableSwitches except(Cell cell, int step) {
        return new UnreliableSwitches(
                chances,
                Stream.concat(spared.stream(), Stream.of(new RandomFailures.Spared(cell, step)))
                        .toList());
    }

    /** Throws if an edit of the rails takes one of them away. */
    void requireKept(RailGrid after) {
        for (Cell cell : chances.keySet()) {
            if (!isSwitch(cell, after)) {
                throw new FlatlandException(
                        "The switch at " + cell + " cannot be removed, since it is set to be unreliable.",
                        "Give it a chance of 0 first.");
            }
        }
    }
}
