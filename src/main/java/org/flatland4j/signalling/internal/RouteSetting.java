package org.flatland4j.signalling.internal;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.flatland4j.base.internal.Text;
import org.flatland4j.dispatch.internal.Forerunners;
import org.flatland4j.dispatch.internal.planner.PlanDispatcher;
import org.flatland4j.dispatch.internal.planner.model.PlannerSettings;
import org.flatland4j.signalling.internal.routes.Routes;
import org.flatland4j.sim.Actions;
import org.flatland4j.sim.internal.Simulation;
import org.jspecify.annotations.Nullable;

/**
 * Keeps an episode's routes booked. Trains that something else has moved can stand so close that no order of whole segments gets them out.
 * They then run on sight, by a plan and with every signal at red, until one does.
 */
final class RouteSetting {
    private static final int STEPS_BETWEEN_TRIES = 4;

    private enum Subject {
        ON_SIGHT,
        GIVEN_UP
    }

    private final Blocks layout;

    /** Null until they are booked, and again once a train has left its route or its turn. */
    private @Nullable Routes routes;

    private @Nullable PlanDispatcher onSight;

    RouteSetting(Blocks layout) {
        this.layout = layout;
    }

    RouteSetting(RouteSetting original) {
        layout = original.layout;
        routes = original.routes == null ? null : new Routes(original.routes);
        onSight = original.onSight == null ? null : original.onSight.fork();
    }

    @Nullable
    Routes routes() {
        return routes;
    }

    boolean runsOnSight() {
        return onSight != null;
    }

    /** Takes in the latest step. */
    void follow(Simulation simulation) {
        if (routes != null && !routes.follow(simulation)) {
            routes = null;
        }
    }

    /** Books all trains from where they are, and gives the ways of those on switches. It gives nothing while they have to run on sight. */
    Optional<Map<Integer, WaysOut.Way>> book(Simulation simulation) {
        if (onSight != null && simulation.time() % STEPS_BETWEEN_TRIES != 0) {
            return Optional.empty();
        }
        Map<Integer, WaysOut.Way> ways = WaysOut.of(simulation, layout, true);
        Map<Integer, TrackPath> paths = new TreeMap<>();
        ways.forEach((train, way) -> paths.put(train, way.path()));
        Routes found = new Routes(simulation, layout, paths, false);
        if (!found.stuck().isEmpty()) {
            PlanDispatcher plan = onSight != null
                    ? onSight
                    : PlanDispatcher.takingOver(
                            simulation,
                            PlannerSettings.STANDARD.servingAllStops(),
                            Forerunners.of(simulation).stream()
                                    .filter(PlanDispatcher.class::isInstance)
                                    .toList());
            if (found.stuck().stream()
                    .anyMatch(train -> plan.routeAhead(train, simulation.arrays().node[train]).length > 0)) {
                onSight = plan;
                simulation
                        .notices()
                        .once(
                                Subject.ON_SIGHT,
                                () -> "After step " + simulation.time()
                                        + " the trains stand too close for one in a segment at a time. They run on sight, as under planner(), until the signals can take over.");
                return Optional.empty();
            }
            found = new Routes(simulation, layout, paths, true);
        }
        List<String> stuck = found.stuck().stream()
                .map(train -> Text.quote(simulation.spec().train(train).name()))
                .toList();
        if (!stuck.isEmpty()) {
            simulation
                    .notices()
                    .once(
                            Subject.GIVEN_UP,
                            () -> "From where the trains stand after step " + simulation.time()
                                    + ", no route was found for " + Text.list(stuck) + ".");
        }
        onSight = null;
        routes = found;
        return Optional.of(ways);
    }

    /** The actions while the trains run on sight. */
    void decide(Simulation simulation, Actions actions) {
        Objects.requireNonNull(onSight).decide(simulation, actions);
    }
}
