package org.flatland4j.dispatch.internal;

import java.util.List;
import java.util.stream.Stream;
import org.flatland4j.sim.Dispatcher;
import org.flatland4j.sim.internal.BuiltInDispatcher;
import org.flatland4j.sim.internal.Simulation;

/**
 * The built-in dispatchers that may have driven an episode so far. One that takes over must deliver every train if one of
 * them would. A file does not name a policy without state, so all of those count, and a loaded episode goes as an unsaved one.
 */
public final class Forerunners {
    private Forerunners() {}

    /** The predecessor if it is built in and keeps state, and then those without state. None before the first step. */
    public static List<Dispatcher> of(Simulation simulation) {
        Stream<Dispatcher> stateless = simulation.time() == simulation.compiled().firstStep
                ? Stream.empty()
                : Stream.of(Policies.shortestPath(), Policies.allStops(), Policies.forward())
                        .map(policy -> policy.start(simulation, 0));
        return Stream.concat(simulation.predecessor().filter(BuiltInDispatcher.class::isInstance).stream(), stateless)
                .toList();
    }
}
