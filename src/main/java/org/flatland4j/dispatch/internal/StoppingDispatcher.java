package org.flatland4j.dispatch.internal;

import static org.flatland4j.sim.internal.Codes.DONE;
import static org.flatland4j.sim.internal.Codes.NONE;

import org.flatland4j.rail.internal.Distances;
import org.flatland4j.rail.internal.Itinerary;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.Actions;
import org.flatland4j.sim.Dispatcher;
import org.flatland4j.sim.Situation;
import org.flatland4j.sim.internal.Codes;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.sim.internal.TrainArrays;

/** Takes each train the shortest way through its stops, with no regard for the others. It brakes in time, and waits until it may leave. */
final class StoppingDispatcher implements Dispatcher {
    @Override
    public void decide(Situation situation, Actions actions) {
        Simulation simulation = Simulation.behind(situation);
        for (int train = 0; train < simulation.trainCount(); train++) {
            actions.set(train, action(simulation, train));
        }
    }

    static Action action(Simulation simulation, int train) {
        CompiledScenario compiled = simulation.compiled();
        TrainArrays trains = simulation.arrays();
        int node = trains.node[train];
        Itinerary itinerary = compiled.itinerary(train);
        int done = simulation.stopsDone(train);

        if (!compiled.ruleSet.hasStops() || trains.state[train] == DONE || Codes.isBeforeMap(trains.state[train])) {
            return compiled.steering.towardsTarget(node, compiled.distances[train]);
        }
        if (StopApproach.waitsForDeparture(simulation, train) || itinerary.callsAt(node, done)) {
            return Action.STOP;
        }
        int next = itinerary.next(node, done);
        Action move = next == NONE
                ? compiled.steering.towardsTarget(node, compiled.distances[train])
                : compiled.steering.towards(node, next);
        return StopApproach.canBrake(simulation, train, next)
                        && StopApproach.overshoots(simulation, train, move, cellsToStop(itinerary, node, done))
                ? Action.STOP
                : move;
    }

    static int cellsToStop(Itinerary itinerary, int start, int done) {
        int cells = 0;
        for (int node = start; node != NONE && done < itinerary.stops(); node = itinerary.next(node, done), cells++) {
            if (itinerary.callsAt(node, done)) {
                return cells;
            }
        }
        return Distances.UNREACHABLE;
    }
}
