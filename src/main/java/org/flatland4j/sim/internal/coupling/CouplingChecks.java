package org.flatland4j.sim.internal.coupling;

import static org.flatland4j.sim.internal.Codes.DONE;
import static org.flatland4j.sim.internal.Codes.MOVING;
import static org.flatland4j.sim.internal.Codes.NONE;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.internal.AllowedActions;
import org.flatland4j.sim.internal.Codes;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.TrainArrays;

/** Says why a step's orders to couple and uncouple cannot be carried out, before anything has changed. */
final class CouplingChecks {
    private final CompiledScenario compiled;
    private final TrainArrays trains;

    /** The haulers as the orders so far would leave them. */
    private final int[] hauler;

    private final BitSet arrived = new BitSet();

    CouplingChecks(CompiledScenario compiled, TrainArrays trains) {
        this.compiled = compiled;
        this.trains = trains;
        hauler = new int[compiled.trainCount];
        Arrays.setAll(hauler, train -> trains.hauler.length == 0 ? NONE : trains.hauler[train]);
        IntStream.range(0, hauler.length)
                .filter(train -> trains.state[train] == DONE)
                .forEach(arrived::set);
    }

    void check(Coupling order) {
        if (order.hauler() == NONE) {
            checkUncoupling(order.vehicle());
        } else {
            checkCoupling(order.vehicle(), order.hauler());
        }
        int former = hauler[order.vehicle()];
        hauler[order.vehicle()] = order.hauler();
        if (order.hauler() == NONE && compiled.isTarget(order.vehicle(), trains.node[order.vehicle()])) {
            arrived.set(order.vehicle());
            Arrays.setAll(hauler, other -> hauler[other] == order.vehicle() ? former : hauler[other]);
        }
    }

    private void checkCoupling(int vehicle, int train) {
        String problem =
                name(vehicle) + " cannot be coupled to " + name(train) + " in step " + (trains.time + 1) + ": ";
        require(vehicle != train, problem + "they are the same.", "Name two.");
        require(
                !compiled.isWagon(train),
                problem + "a wagon hauls nothing.",
                "Name the train first, and then what it is to haul.");
        for (int each : new int[] {vehicle, train}) {
            require(
                    !Codes.isBeforeMap(trains.state[each]) && !arrived.get(each),
                    problem + name(each) + (arrived.get(each) ? " has arrived." : " is not on the map yet."),
                    "Couple them while both are in the same cell.");
            require(hauler[each] == NONE, problem + name(each) + " is coupled already.", "Uncouple it first.");
            requireHalt(each, problem);
        }
        requireMayStop(train, problem);
        require(
                Nodes.cell(trains.node[vehicle]) == Nodes.cell(trains.node[train]),
                problem + "they are at " + compiled.index.cell(trains.node[vehicle]) + " and "
                        + compiled.index.cell(trains.node[train]) + ".",
                compiled.isWagon(vehicle)
                        ? "Drive the train into the wagon's cell."
                        : "Two trains meet in a cell that holds both: see scenario.capacity(2, cell).");
        require(
                compiled.isWagon(vehicle) || trains.node[vehicle] == trains.node[train],
                problem + "they head different ways.",
                "Only trains with the same heading can join.");
    }

    private void checkUncoupling(int vehicle) {
        String problem = name(vehicle) + " cannot be uncoupled in step " + (trains.time + 1) + ": ";
        require(
                hauler[vehicle] != NONE,
                problem + "it is coupled to no train.",
                "Name the wagon or the train that is hauled.");
        requireHalt(Couplings.leader(hauler, vehicle), problem);
        requireMayStop(Couplings.leader(hauler, vehicle), problem);
        requireMayStop(vehicle, problem);
        int node = trains.node[vehicle];
        long present = IntStream.range(0, hauler.length)
                .filter(train -> Nodes.cell(trains.node[train]) == Nodes.cell(node)
                        && hauler[train] == NONE
                        && !compiled.isWagon(train)
                        && !Codes.isBeforeMap(trains.state[train])
                        && (!arrived.get(train) || compiled.spec.staysAtTarget()))
                .count();
        require(
                compiled.isWagon(vehicle)
                        || present < compiled.shared.capacityAt(node)
                        || (compiled.isTarget(vehicle, node) && !compiled.spec.staysAtTarget()),
                problem + "there is no room for another train at " + compiled.index.cell(node) + ".",
                "Split them on its target, or in a cell with a greater capacity.");
    }

    private void requireHalt(int train, String problem) {
        require(
                trains.state[train] != MOVING || compiled.motion.speed(trains, train) <= compiled.motion.braking[train],
                problem + name(train) + " is too fast to halt in this step.",
                "Brake first.");
    }

    /** The order tells the train to stop, and is recorded so. */
    private void requireMayStop(int train, String problem) {
        require(
                compiled.isWagon(train)
                        || AllowedActions.of(compiled.spec)
                                .of(compiled.spec.train(train).kind())
                                .contains(Action.STOP),
                problem + "the scenario does not allow " + name(train) + " to be told STOP.",
                "Add STOP to its allowActions.");
    }

    private static void require(boolean holds, String problem, String fix) {
        if (!holds) {
            throw new FlatlandException(problem, fix);
        }
    }

    private String name(int train) {
        return Text.quote(compiled.spec.train(train).name());
    }
}
