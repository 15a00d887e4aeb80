package org.flatland4j.generate.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Heading;
import org.flatland4j.rail.Railway;
import org.flatland4j.rail.internal.Distances;
import org.flatland4j.rail.internal.Network;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.rail.internal.RailIndex;

/** Whether a train can get from one middle platform of every generated city to the other of every city. */
final class Reachability {

    private final Network network;
    private final RailIndex index;
    private final List<Cell> starts;
    private final List<Cell> targets;

    Reachability(Railway railway) {
        network = Network.of(railway.rails());
        index = network.index();
        starts = middlePlatforms(railway, -1);
        targets = middlePlatforms(railway, 0);
    }

    private static List<Cell> middlePlatforms(Railway railway, int offset) {
        return railway.stations().stream()
                .map(station -> station.platforms().get(station.platforms().size() / 2 + offset))
                .toList();
    }

    boolean isComplete() {
        return allMeetAt(starts.get(0)) || everyPairIsJoined();
    }

    /**
     * Generated track can be run both ways. So if the starts can be reached by leaving a straight cell one way, and
     * the targets by leaving it the other way, then every start leads through it to every target.
     */
    boolean allMeetAt(Cell hub) {
        List<BitSet> reached = Arrays.stream(Heading.values())
                .map(heading -> index.node(hub, heading))
                .filter(node -> IntStream.range(0, 4).anyMatch(exit -> index.successor(node, exit) != RailIndex.NONE))
                .map(this::cellsReachedFrom)
                .toList();
        return reached.size() == 2
                && ((covers(reached.get(0), starts) && covers(reached.get(1), targets))
                        || (covers(reached.get(1), starts) && covers(reached.get(0), targets)));
    }

    /** The plain test, which costs a search for each city unless it fails early. */
    boolean everyPairIsJoined() {
        int[] cells = starts.stream().mapToInt(index::number).toArray();
        return targets.stream().map(network::distancesTo).allMatch(distances -> Arrays.stream(cells)
                .allMatch(cell -> Nodes.allOf(cell).anyMatch(node -> distances.from(node) != Distances.UNREACHABLE)));
    }

    private boolean covers(BitSet reached, List<Cell> cells) {
        return cells.stream().allMatch(cell -> reached.get(index.number(cell)));
    }

    private BitSet cellsReachedFrom(int start) {
        BitSet seen = new BitSet(index.nodeCount());
        BitSet cells = new BitSet(index.cellCount());
        int[] open = new int[index.nodeCount()];
        int size = 0;
        open[size++] = start;
        seen.set(start);
        while (size > 0) {
            int node = open[--size];
            cells.set(Nodes.cell(node));
            for (int exit = 0; exit < 4; exit++) {
                int next = index.successor(node, exit);
                if (next != RailIndex.NONE && !seen.get(next)) {
                    seen.set(next);
                    open[size++] = next;
                }
            }
        }
        return cells;
    }
}
