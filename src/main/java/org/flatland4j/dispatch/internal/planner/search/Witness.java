package org.flatland4j.dispatch.internal.planner.search;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.flatland4j.dispatch.internal.planner.model.Problem;
import org.flatland4j.dispatch.internal.planner.model.Route;
import org.flatland4j.sim.Dispatcher;
import org.flatland4j.sim.internal.Codes;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.sim.internal.TrainArrays;
import org.flatland4j.sim.internal.Trial;

/** The ways that another dispatcher would take the trains, as routes for the planner to start from. */
final class Witness {
    private Witness() {}

    /** Nothing unless that dispatcher would deliver every train. The times give only the order. */
    static Optional<Route[]> of(Problem problem, Dispatcher dispatcher) {
        List<IntArrayList> nodes = new ArrayList<>();
        List<IntArrayList> times = new ArrayList<>();
        for (int train = 0; train < problem.trains; train++) {
            boolean onMap = problem.start(train).onMap();
            nodes.add(onMap ? IntArrayList.of(problem.start(train).node()) : new IntArrayList());
            times.add(onMap ? IntArrayList.of(0) : new IntArrayList());
        }
        Simulation end = Trial.run(problem.simulation, dispatcher, now -> {
            TrainArrays trains = now.arrays();
            for (int train = 0; train < problem.trains; train++) {
                IntArrayList way = nodes.get(train);
                if (!Codes.isBeforeMap(trains.state[train])
                        && (way.isEmpty() || way.getInt(way.size() - 1) != trains.node[train])) {
                    way.add(trains.node[train]);
                    times.get(train).add(now.time());
                }
            }
        });
        return Optional.of(end)
                .filter(episode -> episode.arrived() == problem.trains)
                .map(episode -> IntStream.range(0, problem.trains)
                        .mapToObj(train -> problem.hasArrived(train)
                                ? problem.afterArrival(train)
                                : problem.along(
                                        train,
                                        nodes.get(train).toIntArray(),
                                        times.get(train).toIntArray()))
                        .toArray(Route[]::new));
    }
}
