package org.flatland4j.dispatch.internal;

import java.util.BitSet;
import java.util.List;
import org.flatland4j.base.internal.Text;
import org.flatland4j.dispatch.internal.planner.PlanDispatcher;
import org.flatland4j.dispatch.internal.planner.model.PlannerSettings;
import org.flatland4j.rail.internal.RailIndex;
import org.flatland4j.sim.Actions;
import org.flatland4j.sim.Dispatcher;
import org.flatland4j.sim.Situation;
import org.flatland4j.sim.internal.AllowedActions;
import org.flatland4j.sim.internal.BuiltInDispatcher;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.sim.internal.Trial;
import org.jspecify.annotations.Nullable;

/**
 * Drives by one-way bookings. Trains that something else has moved may stand where bookings cannot help them, as when
 * two run towards each other on a line with a loop. It then tries the bookings out, and follows a plan if they fail.
 */
final class AvoiderWithFallback implements BuiltInDispatcher {
    private enum Subject {
        FOLLOWS_A_PLAN
    }

    private final DeadlockAvoider avoider;
    private @Nullable PlanDispatcher plan;

    /** The trains under way with no booking at the last look, which the trial has allowed for. */
    private BitSet strays;

    AvoiderWithFallback(Simulation simulation) {
        simulation.couplings().requireNone("avoidDeadlocks()");
        AllowedActions.requireAllByKind(simulation.spec(), "avoidDeadlocks()");
        avoider = new DeadlockAvoider(simulation.compiled());
        strays = avoider.strays(simulation.arrays());
        List<Dispatcher> forerunners = Forerunners.of(simulation);
        if (!strays.isEmpty()
                || forerunners.stream()
                        .anyMatch(other -> Trial.arrivals(simulation, other) == simulation.trainCount())) {
            plan = planIfBookingsFail(simulation, forerunners);
        }
    }

    private AvoiderWithFallback(AvoiderWithFallback original) {
        avoider = original.avoider.fork();
        plan = original.plan == null ? null : original.plan.fork();
        strays = original.strays;
    }

    @Override
    public Dispatcher fork() {
        return new AvoiderWithFallback(this);
    }

    @Override
    public void decide(Situation situation, Actions actions) {
        Simulation simulation = Simulation.behind(situation);
        simulation.couplings().requireNone("avoidDeadlocks()");
        if (plan == null) {
            BitSet now = avoider.strays(simulation.arrays());
            if (!now.isEmpty() && now.stream().anyMatch(train -> !strays.get(train))) {
                plan = planIfBookingsFail(simulation, List.of());
            }
            strays = now;
        }
        (plan == null ? avoider : plan).decide(simulation, actions);
    }

    private @Nullable PlanDispatcher planIfBookingsFail(Simulation simulation, List<Dispatcher> forerunners) {
        int byBookings = Trial.arrivals(simulation, avoider);
        if (byBookings == simulation.trainCount()
                || simulation.compiled().shared.crowded(simulation.arrays()) != RailIndex.NONE) {
            return null;
        }
        PlanDispatcher planned =
                PlanDispatcher.takingOver(simulation, PlannerSettings.STANDARD.servingAllStops(), forerunners);
        if (Trial.arrivals(simulation, planned) < byBookings) {
            return null;
        }
        simulation
                .notices()
                .once(
                        Subject.FOLLOWS_A_PLAN,
                        () -> "From where the trains stand after step " + simulation.time()
                                + ", one-way bookings would leave "
                                + Text.count(simulation.trainCount() - byBookings, "train")
                                + " behind, so avoidDeadlocks() follows a plan from here on, as planner() does.");
        return planned;
    }
}
