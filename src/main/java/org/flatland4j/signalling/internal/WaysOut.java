package org.flatland4j.signalling.internal;

import static org.flatland4j.sim.internal.Codes.NONE;
import static org.flatland4j.sim.internal.Codes.NOTHING;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.rail.internal.Distances;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.sim.TrainStatus;
import org.flatland4j.sim.internal.CompiledScenario;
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

    private static final long HEAD_ON = 100_000;
    private static final long QUEUE = 10;

    private WaysOut() {}

    /** The ways by train. Unless the trains run on sight, no two share a cell or lead into one segment, and where that cannot be had it throws. */
    static Map<Integer, Way> of(Simulation simulation, Blocks layout, boolean onSight) {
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
                            && (onSight
                                    || (isEmpty(simulation, train.number(), each)
                                            && !each.cells().intersects(cells)
                                            && !segments.get(each.path.segment()))))
                    .min(Comparator.comparingLong(
                            each -> (onSight ? hindrance(simulation, layout, train.number(), each, ways.values()) : 0)
                                    + length(simulation, train.number(), each)))
                    .orElseThrow(() -> new FlatlandException(
                            where + ", and has no path of its own into a segment.",
                            "Run a few more steps under another policy, until it is on plain track."));
            cells.or(way.cells());
            segments.set(way.path.segment());
            ways.put(train.number(), way);
        }
        return ways;
    }

    /** A way must keep to a move that is stored, and not lose the target. */
    private static boolean isOpenTo(Simulation simulation, int train, Way way) {
        TrainArrays trains = simulation.arrays();
        int node = trains.node[train];
        int stored = trains.storedMove[train];
        return (stored == NOTHING
                        || simulation.compiled().steering.destination(node, stored)
                                == way.path.nodes().get(way.place + 1))
                && (length(simulation, train, way) < Distances.UNREACHABLE
                        || simulation.compiled().distances[train].from(node) == Distances.UNREACHABLE);
    }

    private static boolean isEmpty(Simulation simulation, int train, Way way) {
        int[] occupant = simulation.arrays().occupant;
        return way.cells().stream().allMatch(cell -> occupant[cell] == NONE || occupant[cell] == train);
    }

    /** In cells, what it is worth to avoid the trains that come the other way, a missed stop, and the trains ahead. */
    private static long hindrance(Simulation simulation, Blocks layout, int train, Way way, Collection<Way> chosen) {
        CompiledScenario compiled = simulation.compiled();
        List<Integer> nodes = new ArrayList<>(
                way.path.nodes().subList(way.place, way.path.nodes().size()));
        int end = nodes.get(nodes.size() - 1);
        for (int node = end, left = 2 * layout.segments.get(way.path.segment()).size();
                left > 0 && layout.signalAt(node) == NONE && (node = layout.index.onlySuccessor(node)) != NONE;
                left--) {
            nodes.add(node);
        }
        long hindrance = 0;
        for (int place = 1; place < nodes.size(); place++) {
            int node = nodes.get(place);
            int back = Nodes.of(Nodes.cell(nodes.get(place - 1)), Nodes.opposite(node));
            int other = simulation.arrays().occupant[compiled.resource[node]];
            boolean faces = other != NONE
                    && other != train
                    && compiled.index.successor(simulation.arrays().node[other], Nodes.heading(back)) == back;
            hindrance +=
                    faces || chosen.stream().anyMatch(each -> each.path.nodes().indexOf(back) > each.place)
                            ? HEAD_ON
                            : other != NONE ? QUEUE : 0;
        }
        hindrance += chosen.stream()
                .filter(each -> each.path.segment() == way.path.segment())
                .mapToLong(each -> each.path.entrySignal() == way.path.entrySignal() ? QUEUE : HEAD_ON)
                .sum();
        int done = simulation.stopsDone(train);
        return hindrance
                + (done < compiled.itinerary(train).stops()
                        ? Math.min(HEAD_ON / 2, compiled.itinerary(train).from(end, done))
                        : 0);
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
