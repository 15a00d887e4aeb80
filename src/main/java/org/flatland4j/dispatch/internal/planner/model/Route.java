package org.flatland4j.dispatch.internal.planner.model;

import java.util.Arrays;
import java.util.List;

/**
 * A train's way through the network in time. It is never changed. A train with no cells is not sent, and one that does
 * not arrive stays in its last cell. A place is an index into the arrays.
 */
public final class Route {
    /** A step that never comes. Adding steps to it does not overflow. */
    public static final int FOREVER = Integer.MAX_VALUE / 2;

    /** The route with no cells. */
    public static final Route NONE = new Route(new int[0], new int[0], new int[0], List.of(), 0, false);

    /** An errand, and the place at which it is done. */
    public record Call(int place, Errand errand) {}

    /** The nodes that the train passes. */
    public final int[] nodes;

    /** The step in which the train enters each node. */
    public final int[] enter;

    /** The steps that the train needs to run through each node, with no halt and no speed limit. */
    public final int[] running;

    /** The errands that the train does on the way, in their order. */
    public final List<Call> calls;

    /** How many places are the train's already: none before it departs, then its cell and those in which it could not yet stop. */
    public final int held;

    /** Whether the route ends at the target. */
    public final boolean arrives;

    /** A route that keeps the given arrays, which must not be changed afterwards. */
    public Route(int[] nodes, int[] enter, int[] running, List<Call> calls, int held, boolean arrives) {
        this.nodes = nodes;
        this.enter = enter;
        this.running = running;
        this.calls = calls;
        this.held = held;
        this.arrives = arrives;
    }

    /** A train on the map that comes to rest along these nodes. */
    static Route parked(int... nodes) {
        int[] running = new int[nodes.length];
        Arrays.fill(running, 1);
        return new Route(nodes, new int[nodes.length], running, List.of(), nodes.length, false);
    }

    /** Whether the route has no cells. */
    public boolean isEmpty() {
        return nodes.length == 0;
    }

    /** Whether the route begins off the map. */
    public boolean departs() {
        return held == 0;
    }

    /** The step in which the train enters its last cell. The route must not be empty. */
    public int arrival() {
        return enter[enter.length - 1];
    }

    /** What is left for a train that holds some cells from a place on, with only these of its errands. */
    public Route from(int place, int heldNow, List<Errand> ahead) {
        int end = nodes.length;
        return new Route(
                Arrays.copyOfRange(nodes, place, end),
                Arrays.copyOfRange(enter, place, end),
                Arrays.copyOfRange(running, place, end),
                calls.stream()
                        .filter(call -> call.place >= place && ahead.contains(call.errand))
                        .map(call -> new Call(call.place - place, call.errand))
                        .toList(),
                heldNow,
                arrives);
    }

    /** This route with other steps of entering its cells. */
    public Route withTimes(int[] times) {
        return new Route(nodes, times, running, calls, held, arrives);
    }

    /** Whether the train calls at a stop at a place. */
    public boolean haltsAt(int place) {
        for (int i = 0; i < calls.size(); i++) {
            if (calls.get(i).place == place && calls.get(i).errand.halts()) {
                return true;
            }
        }
        return false;
    }
}
