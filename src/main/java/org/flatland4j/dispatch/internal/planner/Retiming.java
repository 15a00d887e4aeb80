package org.flatland4j.dispatch.internal.planner;

import static org.flatland4j.sim.internal.Codes.NONE;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.flatland4j.rail.internal.LongHeap;
import org.flatland4j.sim.internal.CompiledScenario;

/** Makes a plan fit delays by moving visits later, and keeps each cell's order of visits. That order was free of deadlocks, so it stays so. */
final class Retiming {
    private final Route[] routes;
    private final int[] firstVisit;
    private final int[] trainOf;
    private final int[] planned;
    private final int[] enter;

    /** Per visit, the next one in its cell. */
    private final int[] follower;

    private final LongHeap open = new LongHeap();

    Retiming(CompiledScenario compiled, Route[] routes) {
        this.routes = routes;
        firstVisit = new int[routes.length + 1];
        Arrays.setAll(firstVisit, train -> train == 0 ? 0 : firstVisit[train - 1] + routes[train - 1].nodes.length);
        trainOf = IntStream.range(0, routes.length)
                .flatMap(train -> Arrays.stream(routes[train].nodes).map(node -> train))
                .toArray();
        planned = Arrays.stream(routes)
                .flatMapToInt(route -> Arrays.stream(route.enter))
                .toArray();
        enter = planned.clone();
        follower = new int[enter.length];
        int[] later = new int[compiled.resourceCount];
        Arrays.fill(later, NONE);
        for (long entry : IntStream.range(0, enter.length)
                .mapToLong(visit -> ((long) -enter[visit] << 32) | visit)
                .sorted()
                .toArray()) {
            int visit = (int) entry;
            int cell = compiled.resource[routes[trainOf[visit]].nodes[visit - firstVisit[trainOf[visit]]]];
            follower[visit] = later[cell];
            later[cell] = visit;
        }
    }

    /** A train enters the cell at some place of its route no earlier than a step. */
    void delay(int train, int place, int step) {
        push(firstVisit[train] + place, step);
    }

    private void push(int visit, int step) {
        if (enter[visit] < step) {
            enter[visit] = step;
            open.push(((long) planned[visit] << 32) | visit);
        }
    }

    private void free(int visit, int step) {
        int next = follower[visit];
        if (next != NONE) {
            push(next, step + (next == firstVisit[trainOf[next]] ? 1 : 0));
        }
    }

    /** The routes once the delays have spread. */
    Route[] routes() {
        while (!open.isEmpty()) {
            int visit = (int) open.pop();
            int place = visit - firstVisit[trainOf[visit]];
            Route route = routes[trainOf[visit]];
            if (place > 0) {
                free(visit - 1, enter[visit]);
            }
            if (place + 1 < route.nodes.length) {
                push(visit + 1, enter[visit] + route.dwell[place]);
            } else {
                free(visit, enter[visit] + 1);
            }
        }
        return IntStream.range(0, routes.length)
                .mapToObj(train ->
                        routes[train].withTimes(Arrays.copyOfRange(enter, firstVisit[train], firstVisit[train + 1])))
                .toArray(Route[]::new);
    }
}
