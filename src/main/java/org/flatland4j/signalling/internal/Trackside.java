package org.flatland4j.signalling.internal;

import static org.flatland4j.sim.internal.Codes.DONE;
import static org.flatland4j.sim.internal.Codes.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.sim.internal.Codes;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.sim.internal.TrainArrays;

/** Turns the trains' real movement into milestone hits and sensor actions, and notes where safety failed. */
final class Trackside {
    private final Devices devices;
    private final Blocks layout;
    private final BitSet uncontrolled;
    private final List<Violation> violations;

    /** Per train, its node at the last look, or NONE off the map. */
    private final int[] seen;

    /** The trains whose milestone was green when they last read it. */
    private final BitSet readGreen;

    /** The trains that route setting found on the map. They may share the segment that they are in, or that they run into on sight from a switch. */
    private final BitSet onSight = new BitSet();

    private int changesChecked;

    /** A train that has left the map already is not seen to enter anything. */
    Trackside(Devices devices, BitSet uncontrolled, Simulation simulation) {
        this(
                devices,
                uncontrolled,
                List.of(),
                simulation.trains().stream()
                        .mapToInt(train ->
                                train.arrival().isPresent() && train.position().isEmpty()
                                        ? simulation.arrays().node[train.number()]
                                        : NONE)
                        .toArray(),
                new BitSet());
    }

    private Trackside(Devices devices, BitSet uncontrolled, List<Violation> violations, int[] seen, BitSet readGreen) {
        this.devices = devices;
        this.uncontrolled = uncontrolled;
        this.violations = new ArrayList<>(violations);
        this.seen = seen.clone();
        this.readGreen = (BitSet) readGreen.clone();
        layout = devices.layout;
        changesChecked = devices.hardware.changes.size();
    }

    Trackside copyFor(Devices copy) {
        Trackside trackside = new Trackside(copy, uncontrolled, violations, seen, readGreen);
        trackside.onSight.or(onSight);
        return trackside;
    }

    List<Violation> violations() {
        return Collections.unmodifiableList(violations);
    }

    /** Takes in the latest step. What frees track comes first, so that no train stops for one that has just gone. */
    void observe(Simulation simulation) {
        TrainArrays trains = simulation.arrays();
        int[] before = seen.clone();
        Arrays.setAll(seen, train -> Codes.isBeforeMap(trains.state[train]) ? NONE : trains.node[train]);
        int[] moved = IntStream.range(0, seen.length)
                .filter(train -> seen[train] != before[train])
                .toArray();
        Arrays.stream(moved)
                .filter(train -> !uncontrolled.get(train))
                .forEach(train -> check(simulation, train, before[train]));
        devices.prepare(simulation.time() + 1);
        for (int train : moved) {
            reportEntry(simulation, train, before[train]);
        }
        for (int train = 0; train < seen.length; train++) {
            int signal = seen[train] == NONE || trains.state[train] == DONE ? NONE : layout.signalAt(seen[train]);
            if (signal != NONE && seen[train] != before[train]) {
                pass(train, signal);
            } else if (signal != NONE
                    && readGreen.get(train) != devices.hardware.milestones.get(signal)
                    && isWaiting(train)) {
                read(train, signal);
            }
            if (signal != NONE && seen[train] == before[train] && devices.isTimeToRepeat(train) && isWaiting(train)) {
                devices.dispatch(
                        devices.owner(Device.Kind.DRIVER, train),
                        new Event.TrainPosition(train, layout.segmentOfSignal(signal), NONE, signal, NONE));
                read(train, signal);
            }
        }
    }

    /** Sees the trains as if they had just come to where they stand, in which no signal had a say. */
    void findAnew(Simulation simulation) {
        TrainArrays trains = simulation.arrays();
        Arrays.setAll(
                seen, train -> trains.state[train] == DONE && !trains.takesRoom(train) ? trains.node[train] : NONE);
        IntStream.range(0, seen.length).forEach(train -> onSight.set(train, trains.takesRoom(train)));
        observe(simulation);
    }

    private boolean isWaiting(int train) {
        Store.Entry entry =
                devices.store(devices.owner(Device.Kind.DRIVER, train)).train(train);
        return entry != null && entry.waits();
    }

    private boolean entersSegment(int from, int to) {
        return layout.segmentOf[Nodes.cell(to)] != NONE
                && (from == NONE || layout.segmentOf[Nodes.cell(from)] == NONE || layout.signalAt(from) != NONE);
    }

    private void check(Simulation simulation, int train, int from) {
        int signal = from == NONE ? NONE : layout.signalAt(from);
        if (signal != NONE && !devices.hardware.lights.get(signal)) {
            violations.add(
                    new Violation(simulation.time(), Violation.Kind.PASSED_RED, train, NONE, layout.index.cell(from)));
        }
        if (entersSegment(from, seen[train]) && onSight.get(train)) {
            onSight.clear(train);
        } else if (entersSegment(from, seen[train])) {
            layout.segments.get(layout.segmentOf[Nodes.cell(seen[train])]).stream()
                    .mapToInt(cell -> simulation.arrays().occupant[layout.index.number(cell)])
                    .filter(other -> other != NONE && other != train && !uncontrolled.get(other))
                    .findFirst()
                    .ifPresent(other -> violations.add(new Violation(
                            simulation.time(),
                            Violation.Kind.SHARED_SEGMENT,
                            train,
                            other,
                            layout.index.cell(seen[train]))));
        }
    }

    /** Looks at the switches that have moved since the last time, during which no train has. */
    void checkSwitches(Simulation simulation) {
        for (List<Hardware.Change> changes = devices.hardware.changes;
                changesChecked < changes.size();
                changesChecked++) {
            Hardware.Change change = changes.get(changesChecked);
            if (change.isSwitch()) {
                Cell cell = layout.switches.get(change.number());
                simulation
                        .trainAt(cell)
                        .ifPresent(train -> violations.add(new Violation(
                                change.step(), Violation.Kind.SWITCH_UNDER_TRAIN, train.number(), NONE, cell)));
            }
        }
    }

    private void reportEntry(Simulation simulation, int train, int from) {
        int owner = uncontrolled.get(train) ? Devices.PANEL : devices.owner(Device.Kind.DRIVER, train);
        int left = from == NONE ? NONE : layout.signalAt(from);
        if (left != NONE) {
            sense(false, left);
        }
        boolean arrived = simulation.arrays().state[train] == DONE;
        if (arrived && !simulation.spec().staysAtTarget()) {
            devices.dispatch(owner, new Event.TrainPosition(train, NONE, NONE, NONE, NONE));
            return;
        }
        int entrySignal = from != NONE && entersSegment(from, seen[train]) ? layout.signalBehind(seen[train]) : NONE;
        if (entrySignal != NONE) {
            pass(train, entrySignal);
            sense(false, entrySignal);
        }
        if (arrived) {
            devices.dispatch(owner, new Event.TrainSpeed(train, 0));
        }
    }

    private void pass(int train, int signal) {
        sense(true, signal);
        read(train, signal);
    }

    private void sense(boolean on, int signal) {
        devices.dispatch(
                devices.owner(Device.Kind.SENSOR, signal),
                new Event.TrainSensor(on, layout.segmentOfSignal(signal), signal));
    }

    private void read(int train, int signal) {
        readGreen.set(train, devices.hardware.milestones.get(signal));
        if (!uncontrolled.get(train)) {
            devices.dispatch(
                    devices.owner(Device.Kind.DRIVER, train),
                    new Event.MilestoneHit(train, layout.segmentOfSignal(signal), signal, readGreen.get(train)));
        }
    }

    /** Makes a train that stands at a signal read its milestone again. */
    void readAgain(int train) {
        if (seen[train] != NONE && layout.signalAt(seen[train]) != NONE) {
            pass(train, layout.signalAt(seen[train]));
        }
    }
}
