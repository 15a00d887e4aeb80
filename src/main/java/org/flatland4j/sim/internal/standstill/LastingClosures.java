package org.flatland4j.sim.internal.standstill;

import static org.flatland4j.sim.internal.Codes.NONE;

import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.flatland4j.rail.internal.Distances;
import org.flatland4j.rail.internal.RouteSearch;
import org.flatland4j.sim.internal.Codes;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.sim.internal.track.Barriers;
import org.flatland4j.sim.internal.track.Obstacle;
import org.jspecify.annotations.Nullable;

/** Finds closed track and stuck switches that a train cannot wait for, since it would then not arrive before the step limit. */
public final class LastingClosures {
    private final Simulation simulation;
    private final CompiledScenario compiled;
    private final Barriers barriers;
    private @Nullable RouteSearch search;

    /** For an episode as it is now. */
    public LastingClosures(Simulation simulation) {
        this.simulation = simulation;
        compiled = simulation.compiled();
        barriers = simulation.arrays().barriers;
    }

    /** The moves that are open when a train could first get there, or open soon enough for it to arrive. */
    public RouteSearch.Moves openInTime(int train) {
        return (from, to) -> {
            int step = earliest(train, to);
            int open = barriers.firstOpen(from, to, step);
            return open == step
                    || open + compiled.motion.steps(train, compiled.distances[train].from(to), 0) <= compiled.maxSteps;
        };
    }

    /** If such barriers are on every way of a train, the first that is on its shortest. */
    public Optional<Obstacle> cuttingOff(int train) {
        if (!barriers.exist()) {
            return Optional.empty();
        }
        int start = simulation.arrays().node[train];
        int[] way = compiled.distances[train].route(start);
        RouteSearch.Moves open = openInTime(train);
        if (way.length > 0 && Codes.isBeforeMap(simulation.arrays().state[train]) && !open.allows(NONE, start)) {
            return Optional.of(obstacle(train, NONE, start));
        }
        return IntStream.range(1, way.length)
                .filter(place -> !open.allows(way[place - 1], way[place]))
                .mapToObj(place -> obstacle(train, way[place - 1], way[place]))
                .findFirst()
                .filter(first -> !hasWay(train, start, open));
    }

    private boolean hasWay(int train, int start, RouteSearch.Moves moves) {
        search = search == null ? new RouteSearch(compiled.index) : search;
        return search.find(start, compiled.distances[train], compiled.index.nodeCount(), moves).length > 0;
    }

    private Obstacle obstacle(int train, int from, int to) {
        int step = earliest(train, to);
        return new Obstacle(
                to, Objects.requireNonNull(barriers.barrier(from, to, step)), barriers.firstOpen(from, to, step) - 1);
    }

    /** No train gets to a node sooner than by gaining a cell on its target with every move. */
    private int earliest(int train, int node) {
        Distances toTarget = compiled.distances[train];
        int cells = Math.max(0, toTarget.from(simulation.arrays().node[train]) - toTarget.from(node) - 1);
        long step = Math.max(simulation.time(), compiled.earliestDeparture[train])
                + 1
                + compiled.motion.steps(train, cells, 0);
        return (int) Math.min(compiled.maxSteps, step);
    }
}
