package org.flatland4j.signalling.internal;

import static org.flatland4j.sim.internal.Codes.NONE;

import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.flatland4j.rail.Waypoint;

/** What a device does once its store has taken in an action. Each effect reads the store anew, since the one before may have changed it. */
record Effects(Devices devices, int at, Device device) {
    void run(Event event) {
        actuate(event);
        if (event instanceof Event.MilestoneHit hit && device.owns(Device.Kind.DRIVER, hit.train())) {
            positionFromMilestone(hit);
        }
        if (event instanceof Event.TrainSensor sensor && sensor.on() && device.isPanel()) {
            positionFromSensor(sensor);
        }
        if (event instanceof Event.TrainSensor) {
            return;
        }
        forOwn(Device.Kind.SIGNAL_LIGHT, store().layout.signals.size(), signal -> {
            if (store().isGreen(signal)) {
                calculateLight(signal);
            }
        });
        forOwn(Device.Kind.SIGNAL_LIGHT, store().layout.signals.size(), this::calculateLight);
        forOwn(Device.Kind.DRIVER, store().trainCount(), this::goOrStop);
    }

    private void forOwn(Device.Kind kind, int count, IntConsumer effect) {
        if (device.kind() == kind) {
            effect.accept(device.number());
        } else if (device.kind() == Device.Kind.SIMULATOR) {
            IntStream.range(0, count).forEach(effect);
        }
    }

    private Store store() {
        return devices.store(at);
    }

    private void dispatch(Event event) {
        devices.dispatch(at, event);
    }

    /** The actuators, and the milestone's update. A train at its signal stands until it has taken its path, whatever its speed says. */
    private void actuate(Event event) {
        Hardware hardware = devices.hardware;
        if (event instanceof Event.Switch thrown && device.owns(Device.Kind.SWITCH, thrown.number())) {
            devices.moveSwitch(thrown.number(), store().position(thrown.number()));
        }
        if (event instanceof Event.SignalLight light && device.owns(Device.Kind.SIGNAL_LIGHT, light.signal())) {
            show(light.signal());
        }
        if (event instanceof Event.Fault fault && device.owns(Device.Kind.SIGNAL_LIGHT, fault.signal())) {
            show(fault.signal());
        }
        if (event instanceof Event.SignalLight light && device.owns(Device.Kind.MILESTONE, light.signal())) {
            hardware.milestones.set(light.signal(), store().isGreen(light.signal()));
        }
        forOwn(Device.Kind.DRIVER, store().trainCount(), train -> {
            Store.Entry entry = store().train(train);
            hardware.motors[train] = entry == null || entry.waits() ? 0 : entry.speed();
        });
    }

    private void show(int signal) {
        devices.showLight(
                signal,
                store().isGreen(signal) && !store().permits.failedLights().contains(signal));
    }

    private void calculateLight(int signal) {
        boolean green = store().interlocking().shouldBeGreen(signal);
        if (green != store().isGreen(signal)) {
            dispatch(new Event.SignalLight(store().layout.segmentOfSignal(signal), signal, green));
        }
    }

    private void positionFromMilestone(Event.MilestoneHit hit) {
        Store.Entry entry = store().train(hit.train());
        if (entry != null
                && (entry.segment() != hit.segment()
                        || (entry.path() != null && entry.path().entrySignal() == hit.signal()))) {
            arrive(hit.train(), hit.segment(), hit.signal());
        }
    }

    private void arrive(int train, int segment, int entrySignal) {
        Blocks layout = store().layout;
        Waypoint end = layout.signals.get(entrySignal);
        dispatch(new Event.TrainPosition(
                train,
                segment,
                NONE,
                layout.signalAhead(layout.index.node(end.cell(), end.heading().opposite())),
                NONE));
    }

    /** An uncontrolled train does not obey, so it is taken to run on, and the signals then protect it. */
    private void positionFromSensor(Event.TrainSensor sensor) {
        for (int train = 0; train < store().trainCount(); train++) {
            Store.Entry entry = store().train(train);
            if (entry == null || !entry.uncontrolled()) {
                continue;
            }
            if (entry.path() != null && entry.path().entrySignal() == sensor.signal()) {
                arrive(train, sensor.segment(), sensor.signal());
                return;
            }
            TrackPath path = entry.path() == null && entry.signal() == sensor.signal()
                    ? store().openPath(sensor.signal(), true)
                    : null;
            if (path != null) {
                boolean green = store().isGreen(sensor.signal());
                enter(train, entry, path);
                if (!green) {
                    dispatch(new Event.TrainSpeed(train, 0));
                }
                return;
            }
        }
    }

    /** At its signal a train takes the path if the light is green, and else stops. Green-go is the same once it has stopped. */
    private void goOrStop(int train) {
        Store.Entry entry = store().train(train);
        if (entry == null || !entry.waits() || entry.speed() + entry.speedBeforeStop() == 0) {
            return;
        }
        TrackPath path = entry.milestone() == Store.Reading.GREEN && store().isGreen(entry.signal())
                ? store().interlocking().granted(entry.signal())
                : null;
        if (path != null && store().permits.isRoute(train, path)) {
            enter(train, entry, path);
            if (entry.speed() == 0) {
                dispatch(new Event.TrainSpeed(train, entry.speedBeforeStop()));
            }
        } else if (entry.speed() > 0) {
            dispatch(new Event.TrainSpeed(train, 0));
        }
    }

    private void enter(int train, Store.Entry entry, TrackPath path) {
        dispatch(new Event.TrainPosition(
                train,
                entry.segment(),
                path.segment(),
                entry.signal(),
                store().layout.paths.get(entry.signal()).indexOf(path)));
    }
}
