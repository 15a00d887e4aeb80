package org.flatland4j.signalling.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.flatland4j.rail.Waypoint;
import org.flatland4j.scenario.TrackRestriction;
import org.flatland4j.sim.internal.Simulation;

/** Lets the lights and sensors that the episode's track failures name report that they have failed, and later that they are repaired. */
final class Faults {
    private enum Subject {
        NO_SUCH_DEVICE
    }

    /** Those that hold, each with the last step in which it does. */
    private final Map<Event.Fault, Integer> open;

    private int seen;

    Faults() {
        open = new LinkedHashMap<>();
    }

    Faults(Faults original) {
        open = new LinkedHashMap<>(original.open);
        seen = original.seen;
    }

    /** Brings the devices up to date for the next step. */
    void report(Simulation simulation, Devices devices) {
        List<TrackRestriction> log = simulation.trackLog();
        for (seen = Math.min(seen, log.size()); seen < log.size(); seen++) {
            TrackRestriction failure = log.get(seen);
            boolean isSensor = failure.kind() == TrackRestriction.Kind.SENSOR_FAILURE;
            if ((isSensor || failure.kind() == TrackRestriction.Kind.SIGNAL_FAILURE)
                    && failure.lastStep() > simulation.time()) {
                begin(failure, isSensor, simulation, devices);
            }
        }
        for (Event.Fault fault : open.isEmpty() ? List.<Event.Fault>of() : List.copyOf(open.keySet())) {
            if (open.getOrDefault(fault, 0) <= simulation.time()) {
                open.remove(fault);
                send(new Event.Fault(fault.signal(), fault.isSensor(), false), devices);
            }
        }
    }

    private void begin(TrackRestriction failure, boolean isSensor, Simulation simulation, Devices devices) {
        List<Waypoint> signals = devices.layout.signals;
        int[] struck = IntStream.range(0, signals.size())
                .filter(signal -> failure.cells().contains(signals.get(signal).cell())
                        && (isSensor || signals.get(signal).heading() == failure.signalHeading()))
                .toArray();
        if (struck.length == 0) {
            simulation
                    .notices()
                    .once(
                            Subject.NO_SUCH_DEVICE,
                            () -> "The layout has no such device for the " + failure
                                    + ", so that holds trains up but changes no light. Take a place from layout().signals().");
        }
        for (int signal : struck) {
            Event.Fault fault = new Event.Fault(signal, isSensor, true);
            boolean isNew = !open.containsKey(fault);
            open.merge(fault, failure.lastStep(), Math::max);
            if (isNew) {
                send(fault, devices);
            }
        }
    }

    private static void send(Event.Fault fault, Devices devices) {
        devices.dispatch(
                devices.owner(fault.isSensor() ? Device.Kind.SENSOR : Device.Kind.SIGNAL_LIGHT, fault.signal()), fault);
    }
}
