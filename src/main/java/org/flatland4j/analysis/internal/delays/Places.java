package org.flatland4j.analysis.internal.delays;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Station;
import org.flatland4j.rail.internal.Network;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.rail.internal.RailIndex;
import org.flatland4j.scenario.internal.ScenarioSpec;

/** Names the cells of a railway by their stations. */
public final class Places {
    /** A station's switches lie within so many cells of its platforms. */
    private static final int CELLS_OF_A_STATION = 3;

    private final RailIndex index;
    private final List<Station> stations;
    /** Per cell, the station that is nearest along the track, or NONE. */
    private final int[] nearest;

    /** Per cell, the cells from that station's nearest platform. */
    private final int[] distance;

    /** For a scenario's railway. */
    public Places(ScenarioSpec spec) {
        index = Network.of(spec.rails()).index();
        stations = spec.stations();
        nearest = new int[index.cellCount()];
        distance = new int[nearest.length];
        Arrays.fill(nearest, RailIndex.NONE);
        Deque<Integer> open = new ArrayDeque<>();
        for (int station = 0; station < stations.size(); station++) {
            for (Cell platform : stations.get(station).platforms()) {
                nearest[index.number(platform)] = station;

                open.add(index.number(platform));
            }
        }
        while (!open.isEmpty()) {
            int cell = open.remove();
            neighbours(index, cell)
                    .filter(next -> nearest[next] == RailIndex.NONE)
                    .forEach(next -> {
                        nearest[next] = nearest[cell];
                        distance[next] = distance[cell] + 1;
                        open.add(next);
                    });
        }
    }

    /** The cells to which track leads from one. */
    public static IntStream neighbours(RailIndex index, int cell) {
        return Nodes.allOf(cell)
                .flatMap(node -> IntStream.range(0, 4).map(exit -> index.successor(node, exit)))
                .filter(next -> next != RailIndex.NONE)
                .map(Nodes::cell)
                .distinct();
    }

    /** The cell of a number. */
    public Cell cell(int number) {
        return index.cell(Nodes.firstOf(number));
    }

    /** "Aston" on or next to a platform, "near Aston" elsewhere, or the cell itself where there is no station. */
    public String name(int cell) {
        return nearest[cell] == RailIndex.NONE
                ? cell(cell).toString()
                : (isInStation(cell) ? "" : "near ")
                        + stations.get(nearest[cell]).name();
    }

    /** The cell that stands for a place: a station's first platform for all of its cells, and otherwise the cell itself. */
    public int representative(int cell) {
        return isInStation(cell)
                ? index.number(stations.get(nearest[cell]).platforms().get(0))
                : cell;
    }

    private boolean isInStation(int cell) {
        return nearest[cell] != RailIndex.NONE && distance[cell] <= CELLS_OF_A_STATION;
    }
}
