package org.flatland4j.notebook.internal.desk;

import java.util.List;
import java.util.Objects;
import org.flatland4j.base.internal.Progress;
import org.flatland4j.notebook.internal.Notebook;
import org.flatland4j.sim.internal.Codes;
import org.flatland4j.sim.internal.Simulation;
import org.jspecify.annotations.Nullable;

/** What some decisions would do: the rest of the episode without and with them, if nothing else goes wrong. */
record Forecast(Simulation without, Simulation with) {
    /** When a train arrives, if it does. */
    record Arrival(
            int train,
            String name,
            int due,
            @Nullable Integer without,
            @Nullable Integer with) {
        boolean changes() {
            return !Objects.equals(without, with);
        }

        /** How many steps it moves. To arrive in only one case counts as the most. */
        int size() {
            return without == null || with == null ? Integer.MAX_VALUE : Math.abs(with - without);
        }
    }

    /** The step limit, or without one a step far ahead. */
    static int horizon(Simulation simulation) {
        return simulation.spec().hasStepLimit()
                ? simulation.maxSteps()
                : simulation.time() + Shift.MOST_STEPS_WITHOUT_LIMIT;
    }

    /** Runs an episode that is there to look ahead with, up to a step or to its end. */
    static Simulation finish(Command ahead, int horizon) {
        Simulation simulation = ahead.simulation();
        try (Progress progress = Notebook.progress("Looking ahead")) {
            while (!simulation.isOver() && simulation.time() < horizon) {
                ahead.step(progress);
                progress.update(simulation.time(), horizon);
            }
        }
        return simulation;
    }

    List<Arrival> arrivals() {
        return with.spec().trains().stream()
                .map(train -> new Arrival(
                        train.number(),
                        train.name(),
                        train.latestArrival(),
                        arrival(without, train.number()),
                        arrival(with, train.number())))
                .toList();
    }

    private static @Nullable Integer arrival(Simulation simulation, int train) {
        return simulation.arrays().state[train] == Codes.DONE ? simulation.arrays().arrival[train] : null;
    }
}
