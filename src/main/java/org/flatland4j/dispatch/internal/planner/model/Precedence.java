package org.flatland4j.dispatch.internal.planner.model;

import static org.flatland4j.rail.internal.RailIndex.NONE;

import java.util.Arrays;
import org.flatland4j.sim.internal.CompiledScenario;

/** The order in which the routes of a plan use each cell. Trains that keep to it cannot deadlock, however late they are. */
public final class Precedence {
    private final int[] firstVisit;
    private final int[] trainOf;

    /** Per visit, the one before it in its cell, or NONE. */
    private final int[] before;

    /** The order that the routes' times give. Cells that a train already holds count as entered first. */
    public Precedence(CompiledScenario compiled, Route[] routes) {
        firstVisit = new int[routes.length + 1];
        int[] ends = new int[compiled.resourceCount + 1];
        for (int train = 0; train < routes.length; train++) {
            firstVisit[train + 1] = firstVisit[train] + routes[train].nodes.length;
            for (int node : routes[train].nodes) {
                ends[compiled.resource[node] + 1]++;
            }
        }
        for (int cell = 1; cell < ends.length; cell++) {
            ends[cell] += ends[cell - 1];
        }
        trainOf = new int[firstVisit[routes.length]];
        before = new int[trainOf.length];
        long[] byCell = new long[trainOf.length];
        for (int train = 0, visit = 0; train < routes.length; train++) {
            Route route = routes[train];
            for (int place = 0; place < route.nodes.length; place++, visit++) {
                trainOf[visit] = train;
                long time = place < route.held ? 0 : route.enter[place];
                byCell[ends[compiled.resource[route.nodes[place]]]++] = (time << 32) | visit;
            }
        }
        for (int cell = 0, first = 0; cell < compiled.resourceCount; first = ends[cell++]) {
            Arrays.sort(byCell, first, ends[cell]);
            for (int at = first; at < ends[cell]; at++) {
                before[(int) byCell[at]] = at == first ? NONE : (int) byCell[at - 1];
            }
        }
    }

    /** The train that uses the cell at a place of a train's route just before it, or NONE. */
    public int trainBefore(int train, int place) {
        int visit = before[firstVisit[train] + place];
        return visit == NONE ? NONE : trainOf[visit];
    }

    /** The place that the same cell has on the route of {@link #trainBefore}, which must not be NONE. */
    public int placeBefore(int train, int place) {
        int visit = before[firstVisit[train] + place];
        return visit - firstVisit[trainOf[visit]];
    }
}
