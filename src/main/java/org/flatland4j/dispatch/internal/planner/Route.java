package org.flatland4j.dispatch.internal.planner;

import java.util.Arrays;

/**
 * A train's way through the network in time. It is never changed. A train with no cells is not sent, and one that does not arrive stays in its only cell.
 */
public final class Route {
    static final int FOREVER = Integer.MAX_VALUE / 2;
    static final Route NONE = new Route(new int[0], new int[0], new int[0], new int[0], false, false);

    /** The nodes that it passes. */
    public final int[] nodes;

    /** The step in which it enters each. */
    public final int[] enter;

    /** The fewest steps that it needs in each. */
    final int[] dwell;

    /** How many of its stops are behind it when it leaves each. */
    final int[] stopsDone;

    /** Whether it begins off the map. */
    final boolean departs;

    /** Whether it ends at the target. */
    public final boolean arrives;

    Route(int[] nodes, int[] enter, int[] dwell, int[] stopsDone, boolean departs, boolean arrives) {
        this.nodes = nodes;
        this.enter = enter;
        this.dwell = dwell;
        this.stopsDone = stopsDone;
        this.departs = departs;
        this.arrives = arrives;
    }

    static Route parked(int node, int since) {
        return new Route(new int[] {node}, new int[] {since}, new int[1], new int[1], false, false);
    }

    int arrival() {
        return enter[enter.length - 1];
    }

    /** A start is taken a step early. A train that is told to depart cannot be held back, so the cell must be seen to be free. */
    int takenFrom(int place) {
        return enter[place] - (place == 0 && departs ? 1 : 0);
    }

    int takenUntil(int place, boolean staysAtTarget) {
        return place + 1 < enter.length ? enter[place + 1] : arrives && !staysAtTarget ? enter[place] + 1 : FOREVER;
    }

    /** What is left once the train holds the cell at some place. */
    Route from(int place) {
        int end = nodes.length;
        return new Route(
                Arrays.copyOfRange(nodes, place, end),
                Arrays.copyOfRange(enter, place, end),
                Arrays.copyOfRange(dwell, place, end),
                Arrays.copyOfRange(stopsDone, place, end),
                false,
                arrives);
    }

    Route withTimes(int[] times) {
        return new Route(nodes, times, dwell, stopsDone, departs, arrives);
    }
}
