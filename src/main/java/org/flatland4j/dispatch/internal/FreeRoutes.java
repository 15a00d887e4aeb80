package org.flatland4j.dispatch.internal;

import org.flatland4j.rail.internal.Distances;
import org.flatland4j.rail.internal.Itinerary;
import org.flatland4j.rail.internal.ItinerarySearch;
import org.flatland4j.rail.internal.RouteSearch;
import org.flatland4j.rail.internal.RouteWatch;
import org.flatland4j.sim.internal.CompiledScenario;
import org.jspecify.annotations.Nullable;

/**
 * Finds the shortest free route for trains that ask again and again. A search that failed is kept and taken up where
 * it stopped, so that waiting does not cost a search of the map each time. The answers are those of a fresh search.
 */
final class FreeRoutes {

    private static final double LONGEST_DETOUR = 1.5;
    private static final int DETOUR_CELLS = 10;
    private static final long MOST_BYTES = Runtime.getRuntime().maxMemory() / 32;
    private static final int[] NO_ROUTE = {};

    private final CompiledScenario compiled;
    private final RouteSearch search;
    private final @Nullable RouteWatch[] watches;
    private long bytes;

    FreeRoutes(CompiledScenario compiled) {
        this.compiled = compiled;
        search = new RouteSearch(compiled.index);
        watches = new RouteWatch[compiled.trainCount];
    }

    /** The nodes of a train's route from a node, or none if every route is blocked or too much of a detour. */
    int[] find(int train, int start, RouteSearch.Moves moves) {
        Distances toTarget = compiled.distances[train];
        RouteWatch kept = take(train);
        boolean resumed = kept != null && kept.start() == start;
        RouteWatch watch = kept != null && resumed
                ? kept
                : new RouteWatch(compiled.index, start, toTarget, longest(toTarget.from(start)));
        int length = watch.leastLength(moves);
        if (length == Distances.UNREACHABLE) {
            keep(train, watch);
            return NO_ROUTE;
        }
        int[] route = search.find(start, toTarget, length, moves);
        return route.length == 0 && resumed ? find(train, start, moves) : route;
    }

    /** The nodes of a train's route through the stops after so many, or none. These searches are not kept. */
    int[] findThroughStops(int train, int start, int stopsDone, RouteSearch.Moves moves) {
        Itinerary itinerary = compiled.itinerary(train);
        return ItinerarySearch.find(
                compiled.index, itinerary, start, stopsDone, longest(itinerary.from(start, stopsDone)), moves);
    }

    private static int longest(int shortest) {
        return (int) (LONGEST_DETOUR * shortest) + DETOUR_CELLS;
    }

    private @Nullable RouteWatch take(int train) {
        RouteWatch watch = watches[train];
        if (watch != null) {
            watches[train] = null;
            bytes -= watch.bytes();
        }
        return watch;
    }

    private void keep(int train, RouteWatch watch) {
        if (bytes + watch.bytes() <= MOST_BYTES) {
            watches[train] = watch;
            bytes += watch.bytes();
        }
    }
}
