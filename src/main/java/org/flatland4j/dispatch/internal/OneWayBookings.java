package org.flatland4j.dispatch.internal;

import static org.flatland4j.sim.internal.Codes.NONE;

import java.util.Arrays;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.sim.internal.CompiledScenario;

/** The routes that trains have booked. Until its train has passed, each move of a route is closed to the other direction. */
final class OneWayBookings {
    private static final int[] NO_ROUTE = {};

    private final int[][] routes;
    private final int[] passed;

    /** Per train and stop, the place of the call on its route, or NONE. */
    private final int[][] calls;

    /** Per node, how many bookings enter that cell with that heading. */
    private final int[] entering;

    OneWayBookings(CompiledScenario compiled) {
        routes = new int[compiled.trainCount][];
        Arrays.fill(routes, NO_ROUTE);
        passed = new int[compiled.trainCount];
        calls = routes.clone();
        entering = new int[compiled.index.nodeCount()];
    }

    OneWayBookings(OneWayBookings original) {
        routes = original.routes.clone();
        passed = original.passed.clone();
        calls = original.calls.clone();
        entering = original.entering.clone();
    }

    /** Whether nobody has booked the opposite move. */
    boolean isOpen(int from, int to) {
        return entering[Nodes.of(Nodes.cell(from), Nodes.opposite(to))] == 0;
    }

    /** Whether any booking leads into a cell. */
    boolean leadsInto(int cell) {
        return entering[Nodes.of(cell, 0)]
                        + entering[Nodes.of(cell, 1)]
                        + entering[Nodes.of(cell, 2)]
                        + entering[Nodes.of(cell, 3)]
                > 0;
    }

    boolean has(int train) {
        return routes[train].length > 0;
    }

    /** The node after the train's present one, or NONE. */
    int next(int train) {
        return passed[train] + 1 < routes[train].length ? routes[train][passed[train] + 1] : NONE;
    }

    /** The node at which a train that has a booking will arrive. */
    int last(int train) {
        return routes[train][routes[train].length - 1];
    }

    /** The nodes of a train's booking from its present one on. */
    int[] ahead(int train) {
        return Arrays.copyOfRange(routes[train], passed[train], routes[train].length);
    }

    /** The moves to a train's next call at a stop after so many, or NONE. */
    int movesToCall(int train, int stopsDone) {
        for (int stop = stopsDone; stop < calls[train].length; stop++) {
            if (calls[train][stop] >= passed[train]) {
                return calls[train][stop] - passed[train];
            }
        }
        return NONE;
    }

    /** Books a route, given for each stop the place of its call there, or NONE. */
    void book(int train, int[] route, int[] callPlaces) {
        routes[train] = route;
        calls[train] = callPlaces;
        passed[train] = 0;
        for (int i = 1; i < route.length; i++) {
            entering[route[i]]++;
        }
    }

    /** Frees what lies behind a train, or all of its booking if it has arrived or was sent another way by hand. */
    void update(int train, int node, boolean arrived) {
        if (node == next(train)) {
            entering[node]--;
            passed[train]++;
        }
        if (has(train) && (arrived || node != routes[train][passed[train]])) {
            cancel(train);
        }
    }

    void cancel(int train) {
        for (; next(train) != NONE; passed[train]++) {
            entering[next(train)]--;
        }
        routes[train] = NO_ROUTE;
    }
}
