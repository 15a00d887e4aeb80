package org.flatland4j.dispatch.internal.planner;

import static org.flatland4j.sim.internal.Codes.DONE;
import static org.flatland4j.sim.internal.Codes.MOVING;
import static org.flatland4j.sim.internal.Codes.NONE;
import static org.flatland4j.sim.internal.Codes.NOTHING;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.Actions;
import org.flatland4j.sim.Dispatcher;
import org.flatland4j.sim.Situation;
import org.flatland4j.sim.internal.Codes;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.sim.internal.TrainArrays;
import org.flatland4j.sim.internal.scoring.Scoring;

/** Drives the trains by a plan. Before each step it makes the plan fit what has happened, and after a malfunction it tries to improve it. */
public final class PlanDispatcher implements Dispatcher {
    private final Effort effort;
    private final List<Route> firstPlan;
    private Route[] routes;

    /** Per train, its place on its route. */
    private final int[] place;

    private int malfunctionsSeen;

    /** Plans from where the trains are. After another planner it starts from that one's plan, so that no train loses its way. */
    public PlanDispatcher(Simulation simulation, Effort effort, FirstPlans cache) {
        CompiledScenario compiled = simulation.compiled();
        for (int train = 0; train < compiled.trainCount; train++) {
            if (!compiled.motion.haltsAtOnce(train)) {
                throw new FlatlandException(
                        "The planner needs trains that can halt in one step, and train "
                                + Text.quote(compiled.spec.train(train).name()) + " is faster than the braking of "
                                + Text.number(compiled.spec.rules().braking()) + ".",
                        "Brake harder, or use avoidDeadlocks() or allStops().");
            }
        }
        this.effort = effort;
        place = new int[compiled.trainCount];
        int iterations = effort.first(compiled.trainCount);
        routes = new Route[0];
        if (simulation.revision() == compiled.firstStep) {
            routes = cache.of(compiled, () -> planAfresh(simulation, effort, iterations));
        } else if (!inherit(simulation, iterations)) {
            routes = planAfresh(simulation, effort, iterations);
            Arrays.fill(place, 0);
        }
        firstPlan = List.of(routes);
        malfunctionsSeen = malfunctions(simulation);
    }

    private PlanDispatcher(PlanDispatcher original) {
        effort = original.effort;
        firstPlan = original.firstPlan;
        routes = original.routes;
        place = original.place.clone();
        malfunctionsSeen = original.malfunctionsSeen;
    }

    @Override
    public Dispatcher fork() {
        return new PlanDispatcher(this);
    }

    /** The plan as it was first made. */
    public List<Route> firstPlan() {
        return firstPlan;
    }

    /** Tells whether there was a plan that the trains still keep to. */
    private boolean inherit(Simulation simulation, int iterations) {
        if (!(simulation.predecessor().orElse(null) instanceof PlanDispatcher earlier)) {
            return false;
        }
        routes = earlier.routes;
        System.arraycopy(earlier.place, 0, place, 0, place.length);
        malfunctionsSeen = malfunctions(simulation);
        if (!follow(simulation) || !adapt(simulation)) {
            return false;
        }
        PlanSearch search = new PlanSearch(simulation, routes, effort.seed());
        search.complete();
        routes = search.improve(iterations, PlanSearch.WARM, effort.timer(), simulation.progress());
        return true;
    }

    private static Route[] planAfresh(Simulation simulation, Effort effort, int iterations) {
        CompiledScenario compiled = simulation.compiled();
        TrainArrays trains = simulation.arrays();
        Route[] parked = new Route[compiled.trainCount];
        Arrays.fill(parked, Route.NONE);
        BitSet taken = new BitSet();
        // Of several trains that claim one start, only the first is planned now, and the others as they appear.
        for (int train = 0; train < parked.length; train++) {
            int cell = compiled.resource[trains.node[train]];
            if (trains.occupant[cell] == train
                    || (trains.occupant[cell] == NONE
                            && trains.state[train] != DONE
                            && PlanStart.holdsCell(trains, train)
                            && !taken.get(cell))) {
                parked[train] = Route.parked(trains.node[train], 0);
                taken.set(cell);
            }
        }
        PlanSearch search = new PlanSearch(simulation, parked, effort.seed());
        search.complete();
        return search.improve(iterations, PlanSearch.WARM, effort.timer(), simulation.progress());
    }

    private static int malfunctions(Simulation simulation) {
        return Arrays.stream(simulation.arrays().malfunctionCount).sum();
    }

    @Override
    public void decide(Situation situation, Actions actions) {
        Simulation simulation = Simulation.behind(situation);
        if (!follow(simulation) || (needsAdapting(simulation) && !adapt(simulation))) {
            routes = planAfresh(simulation, effort, effort.again(place.length));
            Arrays.fill(place, 0);
        }
        for (int train = 0; train < place.length; train++) {
            actions.set(train, action(simulation, train));
        }
    }

    /** Notes how far the trains are, and tells whether all of them are on their routes and none is early. */
    private boolean follow(Simulation simulation) {
        TrainArrays trains = simulation.arrays();
        boolean onPlan = true;
        for (int train = 0; train < place.length; train++) {
            Route route = routes[train];
            if (place[train] + 1 < route.nodes.length && trains.node[train] == route.nodes[place[train] + 1]) {
                place[train]++;
            }
            if (trains.state[train] != DONE && PlanStart.holdsCell(trains, train)) {
                onPlan &= route.nodes.length == 0
                        || (route.nodes[place[train]] == trains.node[train]
                                && route.enter[place[train]] <= simulation.time()
                                && keepsStoredMove(simulation, train));
            }
        }
        return onPlan;
    }

    private boolean needsAdapting(Simulation simulation) {
        return IntStream.range(0, place.length)
                .anyMatch(train ->
                        planned(simulation, train) < possible(simulation, train) || isUnexpected(simulation, train));
    }

    /** An earlier policy may have told several trains to depart from one cell, and they cannot be held back. */
    private boolean isUnexpected(Simulation simulation, int train) {
        int state = simulation.arrays().state[train];
        return routes[train].nodes.length == 0 && !Codes.isBeforeMap(state) && state != DONE;
    }

    private boolean keepsStoredMove(Simulation simulation, int train) {
        TrainArrays trains = simulation.arrays();
        return trains.storedMove[train] == NOTHING
                || Codes.isBeforeMap(trains.state[train])
                || next(train) == NONE
                || simulation.compiled().steering.destination(trains.node[train], trains.storedMove[train])
                        == next(train);
    }

    private int next(int train) {
        return place[train] + 1 < routes[train].nodes.length ? routes[train].nodes[place[train] + 1] : NONE;
    }

    /** The step of a train's next move in the plan. */
    private int planned(Simulation simulation, int train) {
        return next(train) == NONE || simulation.arrays().state[train] == DONE
                ? Route.FOREVER
                : routes[train].enter[PlanStart.holdsCell(simulation.arrays(), train) ? place[train] + 1 : 0];
    }

    private int possible(Simulation simulation, int train) {
        return PlanStart.holdsCell(simulation.arrays(), train)
                ? PlanStart.readyToLeave(simulation, train) + (mustHalt(simulation, train) ? 1 : 0)
                : PlanStart.readyToEnter(simulation, train);
    }

    private boolean mustHalt(Simulation simulation, int train) {
        Route route = routes[train];
        return route.arrives
                && route.stopsDone[place[train]] > 0
                && simulation
                        .compiled()
                        .itinerary(train)
                        .isPlatform(route.nodes[place[train]], route.stopsDone[place[train]] - 1)
                && simulation.stopsDone(train) < route.stopsDone[place[train]];
    }

    /** Tells whether the plan could be made to fit. */
    private boolean adapt(Simulation simulation) {
        TrainArrays trains = simulation.arrays();
        Route[] left = IntStream.range(0, place.length)
                .mapToObj(train -> trains.state[train] == DONE
                        ? (simulation.spec().staysAtTarget() ? Route.parked(trains.node[train], 0) : Route.NONE)
                        : PlanStart.holdsCell(trains, train) && routes[train].nodes.length > 0
                                ? routes[train].from(place[train])
                                : routes[train])
                .toArray(Route[]::new);
        Retiming retiming = new Retiming(simulation.compiled(), left);
        for (int train = 0; train < left.length; train++) {
            if (left[train].arrives) {
                retiming.delay(train, left[train].departs ? 0 : 1, possible(simulation, train));
            }
        }
        Route[] adapted = retiming.routes();
        int[] unexpected = IntStream.range(0, place.length)
                .filter(train -> isUnexpected(simulation, train))
                .toArray();
        if (malfunctions(simulation) > malfunctionsSeen || unexpected.length > 0) {
            PlanSearch search = new PlanSearch(simulation, adapted, effort.seed());
            if (!Arrays.stream(unexpected).allMatch(search::admit)) {
                return false;
            }
            adapted = search.improve(effort.again(place.length), 0, effort.timer(), simulation.progress());
        }
        // Nothing is changed before the search, so that an interrupt in it leaves the dispatcher whole.
        routes = adapted;
        Arrays.fill(place, 0);
        malfunctionsSeen = malfunctions(simulation);
        return true;
    }

    private Action action(Simulation simulation, int train) {
        CompiledScenario compiled = simulation.compiled();
        TrainArrays trains = simulation.arrays();
        boolean offMap = Codes.isBeforeMap(trains.state[train]);
        if (next(train) == NONE || trains.state[train] == DONE) {
            return offMap || trains.state[train] == DONE ? Action.NOTHING : Action.STOP;
        }
        Action move = compiled.steering.towards(trains.node[train], next(train));
        boolean due = planned(simulation, train) == simulation.time() + 1;
        if (offMap) {
            return due || PlanStart.holdsCell(trains, train) ? move : Action.NOTHING;
        }
        if (mustHalt(simulation, train)) {
            return Action.STOP;
        }
        return due || !compiled.motion.isAtExit(trains, train) || queuesForMalfunction(simulation, train)
                ? move
                : Action.STOP;
    }

    /**
     * Such a train cannot move whatever it is told. Letting it try shows in the frames what is really holding it up, so
     * it tries unless that costs more than being told to stop.
     */
    private boolean queuesForMalfunction(Simulation simulation, int train) {
        TrainArrays trains = simulation.arrays();
        Scoring scoring = simulation.compiled().scoring;
        if (trains.state[train] == MOVING && scoring.halt(false) > scoring.halt(true)) {
            return false;
        }
        for (int ahead = train, length = 0; next(ahead) != NONE && length < place.length; length++) {
            ahead = trains.occupant[simulation.compiled().resource[next(ahead)]];
            if (ahead == NONE || trains.malfunctionLeft[ahead] > 0) {
                return ahead != NONE;
            }
        }
        return false;
    }
}
