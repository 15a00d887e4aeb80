package org.flatland4j.sim.internal;

import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Interrupts;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.Actions;
import org.flatland4j.sim.Dispatcher;
import org.flatland4j.sim.Policy;
import org.jspecify.annotations.Nullable;

/** Runs a simulation under policies. It keeps the last policy's dispatcher, so that a run in parts equals one whole. */
public final class Driver {
    private final Simulation simulation;
    private final Actions actions;
    private @Nullable Policy policy;
    private @Nullable Dispatcher dispatcher;

    /** A driver for the simulation. */
    public Driver(Simulation simulation) {
        this.simulation = simulation;
        actions = new Actions(simulation.spec());
    }

    /** The simulation that is driven. */
    public Simulation simulation() {
        return simulation;
    }

    /** A driver for a fork of the simulation, which carries on with a fork of the dispatcher. */
    public Driver fork() {
        Driver fork = new Driver(simulation.fork());
        fork.policy = policy;
        fork.dispatcher = dispatcher == null ? null : dispatcher.fork();
        return fork;
    }

    /** Takes one step with the actions that the caller sets. */
    public void step(Consumer<Actions> choice) {
        Interrupts.check();
        actions.setAll(Action.NOTHING);
        choice.accept(actions);
        simulation.step(actions);
    }

    /** Takes so many steps, or fewer if the episode ends. */
    public void run(Policy chosen, int steps) {
        if (steps < 0) {
            throw new FlatlandException(
                    "An episode cannot run for " + steps + " steps.", "Give 0 or more. To look back, use map(step).");
        }
        long end = (long) simulation.time() + steps;
        run(chosen, () -> simulation.time() >= end);
    }

    /** Steps until the condition holds or the episode is over. An interrupt stops it between two steps. */
    public void run(Policy chosen, BooleanSupplier until) {
        simulation.requireRunning();
        if (dispatcher == null || !chosen.equals(policy)) {
            dispatcher = chosen.start(simulation, simulation.seed());
            policy = chosen;
        }
        Dispatcher current = dispatcher;
        Consumer<Actions> decision = next -> current.decide(simulation, next);
        while (!simulation.isOver() && !until.getAsBoolean()) {
            step(decision);
        }
    }
}
