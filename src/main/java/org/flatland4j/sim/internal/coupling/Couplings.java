package org.flatland4j.sim.internal.coupling;

import static org.flatland4j.sim.internal.Codes.DONE;
import static org.flatland4j.sim.internal.Codes.MOVING;
import static org.flatland4j.sim.internal.Codes.NONE;
import static org.flatland4j.sim.internal.Codes.NOTHING;
import static org.flatland4j.sim.internal.Codes.STOPPED;
import static org.flatland4j.sim.internal.Codes.WAITING;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.internal.ActionSheet;
import org.flatland4j.sim.internal.Calls;
import org.flatland4j.sim.internal.Codes;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.Notices;
import org.flatland4j.sim.internal.TrainArrays;
import org.flatland4j.sim.internal.record.RowLayout;
import org.flatland4j.sim.internal.rules.Motion;
import org.flatland4j.sim.internal.scoring.Ledger;

/** Carries out an episode's orders to couple and uncouple, and moves the wagons and the coupled trains, which the step itself leaves out. */
public final class Couplings {
    /** A vehicle was coupled to a train or uncoupled from it, in a step and a node. */
    public record Event(int step, int vehicle, int train, boolean couples, int node) {}

    private enum Subject {
        IDLE_WAGONS
    }

    private final CompiledScenario compiled;
    private final TrainArrays trains;
    private final Calls calls;
    private final Ledger ledger;
    private final NavigableMap<Integer, List<Coupling>> orders = new TreeMap<>();
    private final List<Event> events = new ArrayList<>();

    /** For an episode with these parts. A fork then takes over the past with {@link #inherit}. */
    public Couplings(CompiledScenario compiled, TrainArrays trains, Calls calls, Ledger ledger) {
        this.compiled = compiled;
        this.trains = trains;
        this.calls = calls;
        this.ledger = ledger;
    }

    /** Takes over the past of the episode that this one is a fork of. */
    public void inherit(Couplings original) {
        orders.putAll(original.orders);
        events.addAll(original.events);
    }

    /** Whether there are wagons, or anything has been coupled. */
    public boolean exist() {
        return compiled.wagons.length > 0 || !events.isEmpty();
    }

    /** The orders so far, by their steps. */
    public NavigableMap<Integer, List<Coupling>> orders() {
        return Collections.unmodifiableNavigableMap(orders);
    }

    /** The orders of a step. */
    public List<Coupling> ordersOf(int step) {
        return orders.getOrDefault(step, List.of());
    }

    /** What has happened so far. A train that arrives uncouples without an order. */
    public List<Event> events() {
        return Collections.unmodifiableList(events);
    }

    /** Throws if there are wagons or coupled trains, which a policy of some name cannot drive. */
    public void requireNone(String policy) {
        for (int train = 0; exist() && train < compiled.trainCount; train++) {
            if (trains.isPassive(train) && trains.state[train] != DONE) {
                throw new FlatlandException(
                        policy + " moves no wagons and no coupled trains, such as "
                                + Text.quote(compiled.spec.train(train).name()) + ".",
                        "Use pickUpAndDeliver() or a policy of your own, or uncouple the trains first.");
            }
        }
    }

    /** Tells once, at an episode's end, if it has wagons and none was ever picked up. */
    public void noteIdleWagons(Notices notices) {
        if (compiled.wagons.length > 0 && events.isEmpty()) {
            notices.once(
                    Subject.IDLE_WAGONS,
                    () -> "No wagon was picked up, so "
                            + Text.quote(compiled.spec.train(compiled.wagons[0]).name())
                            + " never moved. It needs a train that can reach it and then its target, under pickUpAndDeliver() or a policy that calls actions.couple(train, wagon).");
        }
    }

    /** Throws unless some orders can be carried out in the next step. */
    public void check(List<Coupling> given) {
        if (!given.isEmpty()) {
            given.forEach(new CouplingChecks(compiled, trains)::check);
        }
    }

    /** The train at the front of those that a vehicle is coupled to. */
    static int leader(int[] hauler, int vehicle) {
        int leader = vehicle;
        while (hauler[leader] != NONE) {
            leader = hauler[leader];
        }
        return leader;
    }

    /** Carries out a step's orders before the trains move, and tells those concerned to stop. */
    public void begin(int step, ActionSheet actions) {
        if (actions.couplings().isEmpty()) {
            return;
        }
        orders.put(step, List.copyOf(actions.couplings()));
        for (Coupling order : actions.couplings()) {
            int vehicle = order.vehicle();
            if (order.hauler() == NONE) {
                actions.set(leader(trains.hauler, vehicle), Action.STOP);
                int former = trains.hauler[vehicle];
                release(vehicle, step);
                if (trains.state[vehicle] == DONE) {
                    Arrays.setAll(
                            trains.hauler, other -> trains.hauler[other] == vehicle ? former : trains.hauler[other]);
                }
                if (!compiled.isWagon(vehicle)) {
                    actions.set(vehicle, Action.STOP);
                }
            } else {
                actions.set(order.hauler(), Action.STOP);
                trains.hauler[vehicle] = order.hauler();
                trains.storedMove[vehicle] = NOTHING;
                events.add(new Event(step, vehicle, order.hauler(), true, trains.node[order.hauler()]));
            }
        }
    }

    /** Lets a vehicle go, which on its target has thereby arrived. */
    private void release(int vehicle, int step) {
        events.add(new Event(step, vehicle, trains.hauler[vehicle], false, trains.node[vehicle]));
        trains.hauler[vehicle] = NONE;
        place(vehicle, STOPPED, 0, 0);
        if (compiled.isTarget(vehicle, trains.node[vehicle])) {
            trains.state[vehicle] = DONE;
            trains.arrival[vehicle] = step;
            trains.arrived++;
            ledger.chargeArrival(vehicle, step);
        }
    }

    /** Once the trains have moved, brings along what they haul. */
    public void follow(int step, ActionSheet actions) {
        int[] passive = IntStream.range(0, compiled.trainCount)
                .filter(trains::isPassive)
                .toArray();
        Arrays.stream(passive)
                .filter(vehicle -> trains.hauler[vehicle] != NONE)
                .forEach(vehicle -> haul(vehicle, step));
        for (boolean changed = true; changed; ) {
            changed = false;
            for (int vehicle : passive) {
                if (trains.hauler[vehicle] != NONE && trains.state[trains.hauler[vehicle]] == DONE) {
                    changed |= leaveArrived(vehicle, step);
                }
            }
        }
        for (int vehicle : passive) {
            if (trains.state[vehicle] == WAITING && step >= compiled.earliestDeparture[vehicle]) {
                place(vehicle, STOPPED, 0, 0);
                trains.departure[vehicle] = step;
            }
            note(vehicle, actions.number(vehicle));
            trains.malfunctionLeft[vehicle] = Math.max(0, trains.malfunctionLeft[vehicle] - 1);
        }
        trains.agenda.includeAll();
    }

    private void haul(int vehicle, int step) {
        int leader = leader(trains.hauler, vehicle);
        Motion motion = compiled.motion;
        if (trains.node[vehicle] != trains.node[leader]) {
            calls.leave(vehicle, step);
            calls.enter(vehicle, trains.node[leader], step);
        }
        trains.node[vehicle] = trains.node[leader];
        boolean moves = trains.state[leader] == MOVING || trains.arrival[leader] == step;
        place(
                vehicle,
                moves ? MOVING : STOPPED,
                moves ? (double) motion.speed(trains, leader) / motion.unit[leader] : 0,
                (double) motion.distance(trains, leader) / motion.unit[leader]);
        if (!moves) {
            calls.halt(vehicle);
        }
    }

    /** The speed is in cells per step, and the distance a share of the cell. */
    private void place(int vehicle, int state, double speed, double distance) {
        long unit = compiled.motion.unit[vehicle];
        long covered = Math.min(unit - 1, (long) (distance * unit));
        trains.state[vehicle] = state;
        trains.speedCounter[vehicle] = (int) Math.min(RowLayout.MAX_COUNTER, covered / compiled.motion.top[vehicle]);
        if (compiled.ruleSet.hasVariableSpeed()) {
            trains.speed[vehicle] = Math.round(speed * unit);
            trains.distance[vehicle] = covered;
        }
    }

    /** A train that arrives drops its wagons. The first train that it hauls takes its place, and the others stay with that. */
    private boolean leaveArrived(int vehicle, int step) {
        int node = trains.node[vehicle];
        if (!compiled.isWagon(vehicle) && compiled.spec.staysAtTarget()) {
            return false;
        }
        release(vehicle, step);
        if (trains.takesRoom(vehicle)) {
            trains.occupant[compiled.resource[node]] = vehicle;
            for (int other = 0; other < compiled.trainCount; other++) {
                if (!compiled.isWagon(other)
                        && trains.hauler[other] != NONE
                        && trains.state[trains.hauler[other]] == DONE
                        && trains.node[other] == node) {
                    trains.hauler[other] = vehicle;
                }
            }
        }
        return true;
    }

    private void note(int vehicle, int given) {
        int state = trains.state[vehicle];
        int hauler = trains.hauler[vehicle];
        int reason = state == WAITING
                ? Codes.TOO_EARLY
                : state != STOPPED
                        ? 0
                        : hauler != NONE
                                ? Codes.HAULER_STANDS
                                : compiled.isWagon(vehicle) ? Codes.NOT_COUPLED : Codes.NO_MOVE_GIVEN;
        trains.noteOutcome(vehicle, given, NOTHING, hauler == NONE ? 0 : Codes.HAULED, reason, hauler);
    }
}
