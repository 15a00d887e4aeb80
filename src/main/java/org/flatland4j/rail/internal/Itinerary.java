package org.flatland4j.rail.internal;

import java.util.Arrays;
import java.util.List;
import org.flatland4j.rail.Waypoint;

/** Distances to a target by way of some stops, each of which is any one of a few nodes. It costs a search of all forks for each stop. */
public final class Itinerary {
    private final Distances last;

    /** Per stop, the distances to the target by way of that stop and those after it. */
    private final Distances[] via;

    /** Per stop, its nodes, sorted. */
    private final int[][] platforms;

    private final RailIndex index;

    /** No route leads over the target before the last stop, since a train would arrive there. */
    public Itinerary(Network network, List<List<Waypoint>> stops, Target target) {
        index = network.index();
        last = network.distancesTo(target);
        platforms = stops.stream()
                .map(stop -> stop.stream()
                        .mapToInt(at -> index.node(at.cell(), at.heading()))
                        .filter(node -> node != RailIndex.NONE)
                        .sorted()
                        .toArray())
                .toArray(int[][]::new);
        via = new Distances[stops.size()];
        for (int stop = stops.size() - 1; stop >= 0; stop--) {
            int done = stop + 1;
            int[] useful = Arrays.stream(platforms[stop])
                    .filter(node -> from(node, done) != Distances.UNREACHABLE)
                    .toArray();
            via[stop] = network.distancesVia(
                    useful, Arrays.stream(useful).map(node -> from(node, done)).toArray(), target);
        }
    }

    /** How many stops there are. */
    public int stops() {
        return via.length;
    }

    /** The distance from a node to the target, when so many stops are behind. */
    public int from(int node, int stopsDone) {
        return stopsDone < via.length ? via[stopsDone].from(node) : last.from(node);
    }

    /** Whether a node is a platform of a stop. */
    public boolean isPlatform(int node, int stop) {
        return stop < via.length && Arrays.binarySearch(platforms[stop], node) >= 0;
    }

    /** Whether the shortest way calls at the next stop in this node. */
    public boolean callsAt(int node, int stopsDone) {
        return isPlatform(node, stopsDone) && from(node, stopsDone + 1) == from(node, stopsDone);
    }

    /** The next node on the shortest way, or NONE. */
    public int next(int node, int stopsDone) {
        for (int turn = 3; turn < 7; turn++) {
            int successor = index.successor(node, Nodes.turned(node, turn));
            if (successor != RailIndex.NONE && from(successor, stopsDone) < from(node, stopsDone)) {
                return successor;
            }
        }
        return RailIndex.NONE;
    }

    /** The distance from a node to its call at each stop, and then to the target; nothing if there is no such way. */
    public int[] milestones(int start) {
        if (start == RailIndex.NONE || from(start, 0) == Distances.UNREACHABLE) {
            return new int[0];
        }
        int[] milestones = new int[via.length + 1];
        for (int stop = 0, node = start; stop < via.length; stop++) {
            while (!callsAt(node, stop)) {
                node = next(node, stop);
            }
            milestones[stop] = from(start, 0) - from(node, stop);
        }
        milestones[via.length] = from(start, 0);
        return milestones;
    }

    /** The node in which the shortest way from a node arrives, or NONE if there is no such way. */
    public int end(int start) {
        if (start == RailIndex.NONE || from(start, 0) == Distances.UNREACHABLE) {
            return RailIndex.NONE;
        }
        int node = start;
        for (int stop = 0; stop < via.length; stop++) {
            while (!callsAt(node, stop)) {
                node = next(node, stop);
            }
        }
        while (last.from(node) > 0) {
            node = next(node, via.length);
        }
        return node;
    }
}
