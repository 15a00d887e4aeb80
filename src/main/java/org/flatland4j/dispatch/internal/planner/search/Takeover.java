package org.flatland4j.dispatch.internal.planner.search;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.flatland4j.dispatch.internal.planner.model.Budget;
import org.flatland4j.dispatch.internal.planner.model.PlannerSettings;
import org.flatland4j.dispatch.internal.planner.model.Precedence;
import org.flatland4j.dispatch.internal.planner.model.Problem;
import org.flatland4j.dispatch.internal.planner.model.Route;
import org.flatland4j.dispatch.internal.planner.model.Timing;
import org.flatland4j.dispatch.internal.untangle.Untangler;
import org.flatland4j.dispatch.internal.untangle.Way;
import org.flatland4j.sim.Dispatcher;

/** Makes a whole plan from wherever the trains stand. It tries one source of routes after another while trains are left behind. */
public final class Takeover {
    /** With more trains still to depart than this, the search over all trains at once takes only those that must run. */
    private static final int MOST_WAITING_TO_UNTANGLE = 12;

    private final Problem problem;
    private final PlannerSettings settings;

    /** A takeover that solves a problem with the seed and the budgets of the settings. */
    public Takeover(Problem problem, PlannerSettings settings) {
        this.problem = problem;
        this.settings = settings;
    }

    /**
     * A route for each train. It may start from what is left of an earlier plan that the trains are still on, or from
     * the ways of one of the dispatchers that may have driven them.
     */
    public Route[] plan(Optional<Route[]> earlier, List<Dispatcher> forerunners) {
        Optional<Draft> inherited =
                earlier.filter(this::letsQueuedTrainsGoFirst).flatMap(this::completed);
        Draft draft = inherited.filter(plan -> !leavesBehind(plan)).orElseGet(() -> better(afresh(), inherited));
        if (leavesBehind(draft)) {
            draft = better(draft, untangled().flatMap(this::completed));
        }
        Route[] routes = improved(draft);
        if (problem.deliversAll(routes)) {
            return routes;
        }
        return forerunners.stream()
                .map(dispatcher -> Witness.of(problem, dispatcher))
                .flatMap(Optional::stream)
                .findFirst()
                .flatMap(this::completed)
                .map(this::improved)
                .filter(other -> problem.arrivals(other) > problem.arrivals(routes))
                .orElse(routes);
    }

    private boolean letsQueuedTrainsGoFirst(Route[] routes) {
        return new QueuedTrains(problem).goFirst(new Precedence(problem.compiled, routes), routes);
    }

    private Optional<Draft> completed(Route[] routes) {
        return Timing.of(problem, routes).map(timed -> Completion.of(new Draft(problem, timed, settings.seed())));
    }

    /** The trains on the map count as parked until they have a route. */
    private Draft afresh() {
        Route[] parked = new Route[problem.trains];
        BitSet taken = new BitSet();
        for (int train = 0; train < parked.length; train++) {
            parked[train] = problem.hasArrived(train)
                    ? problem.afterArrival(train)
                    : problem.start(train).onMap() ? problem.braking(train, cell -> !taken.get(cell)) : Route.NONE;
            Arrays.stream(parked[train].nodes).forEach(node -> taken.set(problem.compiled.resource[node]));
        }
        return Completion.of(new Draft(problem, parked, settings.seed()));
    }

    /** Whether a train that has a way has no route, and a train that stays on the map could be the reason. */
    private boolean leavesBehind(Draft draft) {
        boolean someStay = problem.compiled.spec.staysAtTarget()
                || IntStream.range(0, problem.trains)
                        .anyMatch(train -> !problem.hasArrived(train)
                                && problem.start(train).mustRun()
                                && !draft.route(train).arrives);
        return someStay
                && IntStream.range(0, problem.trains)
                        .anyMatch(train -> draft.hasWay(train) && !draft.route(train).arrives);
    }

    private Optional<Route[]> untangled() {
        int[] open = IntStream.range(0, problem.trains)
                .filter(train -> !problem.hasArrived(train))
                .toArray();
        int[] running = Arrays.stream(open)
                .filter(train -> problem.start(train).mustRun())
                .toArray();
        int[] chosen = open.length - running.length <= MOST_WAITING_TO_UNTANGLE ? open : running;
        if (chosen.length == 0) {
            return Optional.empty();
        }
        List<Way> ways = Untangler.solve(problem.simulation, chosen);
        Route[] routes = new Route[problem.trains];
        Arrays.setAll(routes, train -> problem.hasArrived(train) ? problem.afterArrival(train) : Route.NONE);
        for (Way way : ways) {
            routes[way.train()] = problem.along(
                    way.train(), way.nodes().toIntArray(), way.turns().toIntArray());
        }
        return Optional.of(routes);
    }

    private Draft better(Draft one, Optional<Draft> other) {
        Comparator<Draft> worth = Comparator.<Draft>comparingInt(draft -> problem.arrivals(draft.routes()))
                .thenComparingDouble(draft -> -draft.total());
        return other.filter(draft -> worth.compare(draft, one) >= 0).orElse(one);
    }

    /** A train that waited for another need not do so once that has gone another way, so the times are worked out anew. */
    private Route[] improved(Draft draft) {
        Budget quick = settings.first(problem.trains, problem.meanLegs());
        Draft first = retimed(new Improvement(draft).anneal(quick));
        return settings.further(problem.trains, first.lostScore())
                .filter(budget -> draft.work() >= quick.work())
                .map(budget -> retimed(new Improvement(first).anneal(budget)))
                .orElse(first)
                .routes();
    }

    private Draft retimed(Route[] routes) {
        return new Draft(problem, Timing.of(problem, routes).orElseThrow(), settings.seed());
    }
}
