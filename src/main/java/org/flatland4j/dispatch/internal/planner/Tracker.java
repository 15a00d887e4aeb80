package org.flatland4j.dispatch.internal.planner;

import static org.flatland4j.rail.internal.RailIndex.NONE;
import static org.flatland4j.sim.internal.Codes.DONE;
import static org.flatland4j.sim.internal.Codes.NOTHING;
import static org.flatland4j.sim.internal.Codes.STOPPED;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.flatland4j.dispatch.internal.planner.model.Duties;
import org.flatland4j.dispatch.internal.planner.model.Errand;
import org.flatland4j.dispatch.internal.planner.model.PlanStart;
import org.flatland4j.dispatch.internal.planner.model.Precedence;
import org.flatland4j.dispatch.internal.planner.model.Problem;
import org.flatland4j.dispatch.internal.planner.model.Route;
import org.flatland4j.dispatch.internal.planner.model.Terms;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.sim.internal.Codes;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.sim.internal.TrainArrays;

/** A plan in force, and how far the trains have come in it. */
final class Tracker {
    /** The place of a train that has not departed. */
    static final int OFF_MAP = -1;

    final Duties duties;
    final Terms terms;
    private final Route[] routes;
    private final Precedence order;

    /** Per train, its place on its route; past the end once it has left the map. */
    private final int[] place;

    /** The trains whose stored departures the plan allows for. */
    private final BitSet queued;

    private int seenAt;
    private boolean keepsRoutes = true;
    private boolean keepsOrder = true;

    /** The routes were made for this problem, and with these duties. */
    Tracker(Problem problem, Route[] routes, Duties duties) {
        terms = problem.terms;
        this.routes = routes;
        this.duties = duties;
        order = new Precedence(problem.compiled, routes);
        place = IntStream.range(0, routes.length)
                .map(train -> routes[train].departs() && !problem.hasArrived(train) ? OFF_MAP : 0)
                .toArray();
        queued = IntStream.range(0, routes.length)
                .filter(train -> problem.start(train).footing() == PlanStart.Footing.QUEUED)
                .collect(BitSet::new, BitSet::set, BitSet::or);
        seenAt = problem.simulation.time();
    }

    Tracker(Tracker original) {
        terms = original.terms;
        queued = original.queued;
        routes = original.routes;
        order = original.order;
        duties = new Duties(original.duties);
        place = original.place.clone();
        seenAt = original.seenAt;
        keepsRoutes = original.keepsRoutes;
        keepsOrder = original.keepsOrder;
    }

    Route route(int train) {
        return routes[train];
    }

    int place(int train) {
        return place[train];
    }

    /** The node that a train enters next, or NONE. */
    int next(int train) {
        return place[train] + 1 < routes[train].nodes.length ? routes[train].nodes[place[train] + 1] : NONE;
    }

    /** The step of a train's next move in the plan. */
    int due(int train) {
        return next(train) == NONE ? Route.FOREVER : routes[train].enter[place[train] + 1];
    }

    /** Whether all trains that come before a train in the cell at a place of its route have left that. */
    boolean isTurn(int train, int at) {
        int before = order.trainBefore(train, at);
        return before == NONE || before == train || place[before] > order.placeBefore(train, at);
    }

    /** The step in which the train before it is due to leave a train's next cell, if it is there now, and otherwise NONE. */
    int dueToFollow(int train) {
        int before = order.trainBefore(train, place[train] + 1);
        return before != NONE && place[before] == order.placeBefore(train, place[train] + 1) ? due(before) : NONE;
    }

    /** The first place from its own on at which a train still has to stand, or the length of its route. */
    int nextHalt(int train) {
        for (Route.Call call : routes[train].calls) {
            if (call.place() >= place[train]
                    && call.errand().halts()
                    && duties.ahead(train).contains(call.errand())) {
                return call.place();
            }
        }
        return routes[train].nodes.length;
    }

    /** Whether each train is still on its route. */
    boolean keepsRoutes() {
        return keepsRoutes;
    }

    /** Notes how far the trains are, and tells whether the plan alone has driven them there. */
    boolean follow(Simulation simulation) {
        TrainArrays trains = simulation.arrays();
        int steps = simulation.time() - seenAt;
        seenAt = simulation.time();
        for (int train = 0; train < place.length; train++) {
            keepsRoutes &= locate(trains, train, steps);
        }
        keepsOrder &= keepsRoutes && steps <= 1;
        for (int train = 0; keepsOrder && train < place.length; train++) {
            keepsOrder = isInOrder(trains, train);
            finishErrands(simulation, train);
        }
        return keepsOrder;
    }

    private boolean locate(TrainArrays trains, int train, int steps) {
        int[] nodes = routes[train].nodes;
        if (Codes.isBeforeMap(trains.state[train]) || place[train] == nodes.length) {
            return true;
        }
        for (int at = Math.max(0, place[train]); at <= place[train] + steps && at < nodes.length; at++) {
            if (nodes[at] == trains.node[train]) {
                boolean arrived = trains.state[train] == DONE;
                place[train] = arrived && !terms.compiled().spec.staysAtTarget() ? nodes.length : at;
                return arrived ? at == nodes.length - 1 : keepsStoredMove(trains, train);
            }
        }
        return false;
    }

    private boolean keepsStoredMove(TrainArrays trains, int train) {
        return trains.storedMove[train] == NOTHING
                || next(train) == NONE
                || terms.compiled().steering.destination(trains.node[train], trains.storedMove[train]) == next(train);
    }

    private boolean isInOrder(TrainArrays trains, int train) {
        if (trains.state[train] == DONE) {
            return routes[train].isEmpty() || isTurn(train, routes[train].nodes.length - 1);
        }
        if (place[train] != OFF_MAP) {
            // A ring that a breakdown stops can leave a train in a shared cell early, where it does no harm.
            return isTurn(train, place[train]) || terms.compiled().shared.contains(trains.node[train]);
        }
        boolean isNewlyQueued = trains.storedMove[train] != NOTHING && !queued.get(train);
        return !isNewlyQueued || (!routes[train].isEmpty() && isTurn(train, 0));
    }

    private void finishErrands(Simulation simulation, int train) {
        TrainArrays trains = simulation.arrays();
        if (duties.ahead(train).isEmpty() || place[train] == OFF_MAP) {
            return;
        }
        for (Route.Call call : routes[train].calls) {
            Errand errand = call.errand();
            boolean isDone = call.place() == place[train] && (!errand.halts() || trains.state[train] == STOPPED);
            if ((isDone || call.place() < place[train]) && duties.ahead(train).contains(errand)) {
                duties.finish(
                        train,
                        errand,
                        isDone && errand.halts() ? simulation.calls().mayLeave(train, errand.stop()) : 0);
            }
        }
        Errand here = Errand.via(Nodes.cell(trains.node[train]));
        if (duties.ahead(train).contains(here)
                && routes[train].calls.stream().noneMatch(call -> call.errand().equals(here))) {
            duties.drop(train, here);
        }
    }

    /** What is left of the routes, for a new problem. The trains must be on them. */
    Route[] remaining(Problem now) {
        Route[] left = new Route[routes.length];
        for (int train = 0; train < left.length; train++) {
            Route route = routes[train];
            int first = Math.max(0, place[train]);
            left[train] = now.hasArrived(train)
                    ? now.afterArrival(train)
                    : route.from(
                            first,
                            now.held(train, route.nodes, first),
                            now.start(train).errands());
        }
        return left;
    }
}
