package org.flatland4j.sim.internal;

import java.util.function.Consumer;
import org.flatland4j.sim.Dispatcher;

/** A look ahead: what a dispatcher would make of an episode if nothing more went wrong. */
public final class Trial {
    private static final int STEPS_BETWEEN_CHECKS = 64;

    /** Where the step limit is no guide, it gives up after so many steps in which no train has arrived. */
    private static final int PATIENCE = 10_000;

    private Trial() {}

    /** How many trains would have arrived in the end. */
    public static int arrivals(Simulation simulation, Dispatcher dispatcher) {
        return run(simulation, dispatcher, step -> {}).arrived();
    }

    /** Runs forks of both until the end or a deadlock, shows each step to a watcher, and returns the episode's fork. */
    public static Simulation run(Simulation simulation, Dispatcher dispatcher, Consumer<Simulation> watcher) {
        Simulation fork = simulation.calmFork();
        Dispatcher copy = dispatcher.fork();
        EpisodeRunner runner = new EpisodeRunner(fork);
        int deadlocked = fork.deadlocks().count();
        for (int idle = 1; !fork.isOver() && idle < PATIENCE; idle++) {
            int arrived = fork.arrived();
            runner.step(actions -> copy.decide(fork, actions));
            watcher.accept(fork);
            idle = fork.arrived() > arrived ? 0 : idle;
            if (fork.time() % STEPS_BETWEEN_CHECKS == 0
                    && (fork.deadlocks().count() > deadlocked
                            || fork.deadlocks().isGridlock())) {
                break;
            }
        }
        return fork;
    }
}
