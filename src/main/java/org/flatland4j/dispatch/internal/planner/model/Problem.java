package org.flatland4j.dispatch.internal.planner.model;

import static org.flatland4j.sim.internal.Codes.DONE;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.flatland4j.rail.internal.RailIndex;
import org.flatland4j.sim.internal.Codes;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.sim.internal.track.Barriers;

/** What is to be planned at one moment: the terms, and where each train starts from. */
public final class Problem {
    /** The episode that is planned for. */
    public final Simulation simulation;

    /** The terms that hold for the whole episode. */
    public final Terms terms;

    /** The episode's scenario. */
    public final CompiledScenario compiled;

    /** The costs of the terms, with the slip that is expected from now on. */
    public final Costs costs;

    /** The room that each train needs. */
    public final Spacing spacing;

    /** The trains' choices of errands. */
    public final Callings callings;

    /** The closed cells and stuck switches that are known. */
    public final Barriers barriers;

    /** The number of trains, with those that have arrived. */
    public final int trains;

    private final PlanStart[] starts;

    /** The problem at the episode's present step, for a plan that is not expected to slip. */
    public Problem(Simulation simulation, Terms terms, Duties duties) {
        this(simulation, terms, duties, 0);
    }

    /** The problem at the episode's present step, for a plan that is expected to slip by a share of the time ahead. */
    public Problem(Simulation simulation, Terms terms, Duties duties, double slip) {
        this.simulation = simulation;
        this.terms = terms;
        compiled = terms.compiled();
        costs = terms.costs().slipping(simulation.time(), slip);
        spacing = terms.spacing();
        callings = terms.callings();
        barriers = simulation.arrays().barriers;
        trains = compiled.trainCount;
        starts = new PlanStart[trains];
        Arrays.setAll(
                starts,
                train -> PlanStart.of(
                        simulation,
                        train,
                        duties.notBefore(train),
                        spacing.reach(simulation.arrays(), train),
                        duties.ahead(train)));
    }

    /** Where a train's plan begins. */
    public PlanStart start(int train) {
        return starts[train];
    }

    /** Whether a train has already reached its target. */
    public boolean hasArrived(int train) {
        return simulation.arrays().state[train] == DONE;
    }

    boolean arrivesInTime(Route route) {
        return route.arrives && route.arrival() <= compiled.maxSteps;
    }

    /** How many trains a plan brings to their targets within the step limit. */
    public int arrivals(Route[] routes) {
        return (int) Arrays.stream(routes).filter(this::arrivesInTime).count();
    }

    /** Whether every train has arrived, or does so by a plan within the step limit. */
    public boolean deliversAll(Route[] routes) {
        return arrivals(routes) + simulation.arrived() == trains;
    }

    /** The first step in which a train could leave a place of its route that it enters in a step, if it had no stop there. */
    public int passing(int train, Route route, int place, int entered) {
        return place == 0 && !route.departs()
                ? starts[train].ready()
                : entered + route.running[place] + compiled.motion.stepsLostToLimit(train, route.nodes[place], entered);
    }

    /** The first step in which a train could leave a place of its route that it enters in a step. */
    int leaving(int train, Route route, int place, int entered) {
        int ready = passing(train, route, place, entered);
        for (int i = 0; i < route.calls.size(); i++) {
            Route.Call call = route.calls.get(i);
            if (call.place() == place && call.errand().halts()) {
                ready = Math.max(
                        ready + 1, costs.mayLeave(train, call.errand(), place == 0 && !route.departs() ? 0 : entered));
            }
        }
        return ready;
    }

    /** The route of a train that has arrived, which may stay in its cell. */
    public Route afterArrival(int train) {
        return compiled.spec.staysAtTarget() ? Route.parked(starts[train].node()) : Route.NONE;
    }

    /** How many places of a way a train holds from its own on, since it could not stop before them. */
    public int held(int train, int[] nodes, int own) {
        PlanStart start = starts[train];
        if (!start.onMap()) {
            return 0;
        }
        int end = own + 1;
        for (int straight = 0; end < nodes.length && straight < start.reach() && isEmpty(nodes[end]); end++) {
            straight += spacing.isTurn(train, nodes[end - 1], nodes[end]) ? 0 : 1;
        }
        return end - own;
    }

    /** Whether no train is in a node's cell now. */
    public boolean isEmpty(int node) {
        return simulation.arrays().occupant[compiled.resource[node]] == RailIndex.NONE;
    }

    /** The route of a train on the map that brakes now and then stays, as far as its cells are free. */
    public Route braking(int train, IntPredicate isFree) {
        IntArrayList nodes = IntArrayList.of(starts[train].node());
        while (nodes.size() <= starts[train].reach()) {
            int next = compiled.motion.destination(train, nodes.getInt(nodes.size() - 1), Codes.STOP);
            if (next == RailIndex.NONE
                    || !isEmpty(next)
                    || !isFree.test(compiled.resource[next])
                    || nodes.intStream().anyMatch(node -> compiled.resource[node] == compiled.resource[next])) {
                break;
            }
            nodes.add(next);
        }
        return Route.parked(nodes.toIntArray());
    }

    /** A route along some nodes with no errands. Its times need only give the order of the trains in each cell. */
    public Route along(int train, int[] nodes, int[] times) {
        int[] running = new int[nodes.length];
        Arrays.setAll(running, place -> (int) starts[train].running(compiled.motion, train, place, place + 1));
        boolean arrives =
                (nodes.length > 1 || !starts[train].onMap()) && compiled.isTarget(train, nodes[nodes.length - 1]);
        return new Route(nodes, times, running, List.of(), held(train, nodes, 0), arrives);
    }

    /** The mean number of legs of the trains' ways: one more than the errands that a train still has. */
    public double meanLegs() {
        return 1
                + Arrays.stream(starts)
                        .mapToInt(start -> start.errands().size())
                        .average()
                        .orElse(0);
    }
}
