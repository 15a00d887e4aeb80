package org.flatland4j.signalling.internal;

import static org.flatland4j.sim.internal.Codes.NONE;
import static org.flatland4j.sim.internal.Codes.NOTHING;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.rail.internal.Distances;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.sim.TrainStatus;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.sim.internal.TrainArrays;

/** Gives each train that is on a switch or crossing when signalling begins a path, as if it had taken that at green. */
final class WaysOut {
    /** A path, and the place on it at which its train is. */
    record Way(TrackPath path, int place) {
        /** The rail cells that the train has yet to leave. */
        BitSet cells() {
            BitSet cells = new BitSet();
            path.nodes().subList(place, path.nodes().size() - 1).forEach(node -> cells.set(Nodes.cell(node)));
            return cells;
        }

        List<TrackPath.Setting> settings(Blocks layout) {
            BitSet cells = cells();
            return path.settings().stream()
                    .filter(setting -> cells.get(layout.index.number(layout.switches.get(setting.number()))))
                    .toList();
        }
    }

    private WaysOut() {}

    /** The ways by train. No two share a cell or lead into one segment, and where that cannot be had it throws. */
    static Map<Integer, Way> of(Simulation simulation, Blocks layout) {
        Map<Integer, Way> ways = new TreeMap<>();
        BitSet cells = new BitSet();
        BitSet segments = new BitSet();
        for (TrainStatus train : simulation.trains()) {
            int node = simulation.arrays().node[train.number()];
            if (train.arrival().isPresent() || layout.segmentOf[Nodes.cell(node)] != NONE) {
                continue;
            }
            String where = "Train " + Text.quote(train.name()) + " is on the switch or crossing at "
                    + train.waypoint().cell();
            if (train.position().isEmpty()) {
                throw new FlatlandException(
                        where + ", which is in no segment.", "Let every train start on plain track.");
            }
            Way way = layout.paths.stream()
                    .flatMap(List::stream)
                    .filter(path -> path.nodes().contains(node))
                    .map(path -> new Way(path, path.nodes().indexOf(node)))
                    .filter(each -> isOpenTo(simulation, train.number(), each)
                            && !each.cells().intersects(cells)
                            && !segments.get(each.path.segment()))
                    .min(Comparator.comparingInt(each -> length(simulation, train.number(), each)))
                    .orElseThrow(() -> new FlatlandException(
                            where + ", and has no path of its own into a segment.",
                            "Run a few more steps under another policy, until it is on plain track."));
            cells.or(way.cells());
            segments.set(way.path.segment());
            ways.put(train.number(), way);
        }
        return ways;
    }

    /** A way must keep to a move that is stored, meet no other train before its segment, and not lose the target. */
    private static boolean isOpenTo(Simulation simulation, int train, Way way) {
        TrainArrays trains = simulation.arrays();
        int node = trains.node[train];
        int stored = trains.storedMove[train];
        return (stored == NOTHING
                        || simulation.compiled().steering.destination(node, stored)
                                == way.path.nodes().get(way.place + 1))
                && way.cells().stream()
                        .allMatch(cell -> trains.occupant[cell] == NONE || trains.occupant[cell] == train)
                && (length(simulation, train, way) < Distances.UNREACHABLE
                        || simulation.compiled().distances[train].from(node) == Distances.UNREACHABLE);
    }

    private static int length(Simulation simulation, int train, Way way) {
        List<Integer> nodes = way.path.nodes();
        for (int place = way.place + 1; ; place++) {
            int distance = simulation.compiled().distances[train].from(nodes.get(place));
            if (distance == Distances.UNREACHABLE) {
                return distance;
            }
            if (distance == 0 || place == nodes.size() - 1) {
                return place - way.place + distance;
            }
        }
    }
}
