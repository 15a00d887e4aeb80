package org.flatland4j.signalling.internal;

import static org.flatland4j.sim.internal.Codes.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flatland4j.base.internal.Seeds;
import org.flatland4j.signalling.Radio;
import org.flatland4j.signalling.SwitchPosition;

/**
 * The devices with their stores, and the messages between them. A message that arrives at once is in every store before any device acts on it, and what that device sends is dealt with in full before the next one acts.
 */
public final class Devices {
    static final int PANEL = 0;

    /** The first driver, to whom the panel is connected. */
    private static final int RELAY = 1;

    private static final int STEPS_BETWEEN_REMINDERS = 10;

    private record Packet(int message, int receiver, Radio.Link link) {}

    public final Blocks layout;
    final Hardware hardware;
    private final Store initial;
    private final List<Device> devices;
    private final Optional<Radio> radio;
    private final long seed;
    private final Store[] stores;
    private final List<Message> log;

    /** Per device, the messages that it has had. A message's place in the log stands for its sender and timestamp. */
    private final BitSet[] heard;

    /** Per device, the message that it advertises, or NONE once everyone has had it. */
    private final int[] advertised;

    private final int[] sequence;
    private final List<Integer> heardByPanel;
    private final TreeMap<Integer, List<Packet>> inFlight = new TreeMap<>();
    private long transmissions;
    private int step;

    Devices(Store initial, Optional<Radio> radio, long seed) {
        this.initial = initial;
        layout = initial.layout;
        int trains = initial.trainCount();
        this.radio = radio;
        this.seed = seed;
        hardware = new Hardware(layout, trains);
        int signals = layout.signals.size();
        devices = radio.isEmpty()
                ? List.of(new Device(Device.Kind.SIMULATOR, 0))
                : Stream.of(
                                of(Device.Kind.PANEL, 1),
                                of(Device.Kind.DRIVER, trains),
                                of(Device.Kind.SWITCH, layout.switches.size()),
                                of(Device.Kind.SIGNAL_LIGHT, signals),
                                of(Device.Kind.MILESTONE, signals),
                                of(Device.Kind.SENSOR, signals))
                        .flatMap(kind -> kind)
                        .toList();
        stores = new Store[devices.size()];
        Arrays.fill(stores, initial);
        heard = Stream.generate(BitSet::new).limit(devices.size()).toArray(BitSet[]::new);
        advertised = IntStream.generate(() -> NONE).limit(devices.size()).toArray();
        sequence = new int[devices.size()];
        log = new ArrayList<>();
        heardByPanel = new ArrayList<>();
    }

    Devices(Devices original) {
        layout = original.layout;
        initial = original.initial;
        radio = original.radio;
        seed = original.seed;
        devices = original.devices;
        step = original.step;
        transmissions = original.transmissions;
        hardware = new Hardware(original.hardware);
        stores = original.stores.clone();
        advertised = original.advertised.clone();
        sequence = original.sequence.clone();
        heard = Arrays.stream(original.heard).map(bits -> (BitSet) bits.clone()).toArray(BitSet[]::new);
        log = new ArrayList<>(original.log);
        heardByPanel = new ArrayList<>(original.heardByPanel);
        original.inFlight.forEach((due, packets) -> inFlight.put(due, new ArrayList<>(packets)));
    }

    private static Stream<Device> of(Device.Kind kind, int count) {
        return IntStream.range(0, count).mapToObj(number -> new Device(kind, number));
    }

    /** The number of the device that owns something. */
    int owner(Device.Kind kind, int number) {
        return radio.isEmpty()
                ? PANEL
                : Collections.binarySearch(
                        devices,
                        new Device(kind, number),
                        Comparator.comparing(Device::kind).thenComparingInt(Device::number));
    }

    /** Advertising repeats only a device's last action. So now and then, a train that waits and the panel say again what others may have missed. */
    boolean isTimeToRepeat(int train) {
        return radio.isPresent() && (step + train) % STEPS_BETWEEN_REMINDERS == 0;
    }

    Store store(int device) {
        return stores[device];
    }

    /** Moves on to preparing a step: late messages arrive, and the last ones are repeated. */
    void prepare(int next) {
        step = next;
        while (!inFlight.isEmpty() && inFlight.firstKey() <= step) {
            inFlight.pollFirstEntry()
                    .getValue()
                    .forEach(packet -> deliver(packet.message, new ArrayList<>(List.of(packet))));
        }
        for (int sender = 0; sender < devices.size(); sender++) {
            int message = advertised[sender];
            if (message != NONE) {
                List<Packet> packets = new ArrayList<>();
                advertise(sender, message, packets);
                deliver(message, packets);
            }
        }
    }

    void dispatch(int sender, Event event) {
        log.add(new Message(layout.id, sender, step, sequence[sender]++, event));
        deliver(log.size() - 1, new ArrayList<>(List.of(new Packet(log.size() - 1, sender, Radio.Link.CONNECTION))));
    }

    /** The list grows as devices pass the message on. Devices that believed the same share the new state too. */
    private void deliver(int number, List<Packet> packets) {
        Message message = log.get(number);
        IdentityHashMap<Store, Store> reduced = new IdentityHashMap<>();
        List<Integer> receivers = new ArrayList<>();
        for (int i = 0; i < packets.size(); i++) {
            int receiver = packets.get(i).receiver;
            if (heard[receiver].get(number)) {
                continue;
            }
            heard[receiver].set(number);
            stores[receiver] = reduced.computeIfAbsent(stores[receiver], store -> store.reduce(message));
            receivers.add(receiver);
            if (receiver == PANEL) {
                heardByPanel.add(number);
            }
            if (radio.isPresent() && receiver <= RELAY) {
                transmit(new Packet(number, RELAY - receiver, Radio.Link.CONNECTION), packets, dice());
            }
            if (radio.isPresent() && receiver != PANEL && packets.get(i).link == Radio.Link.CONNECTION) {
                advertise(receiver, number, packets);
            }
        }
        receivers.forEach(receiver -> new Effects(this, receiver, devices.get(receiver)).run(message.event()));
    }

    /** Those who have had a message would ignore a repeat, so it is sent only to the others. */
    private void advertise(int sender, int message, List<Packet> now) {
        RandomGenerator dice = dice();
        advertised[sender] = NONE;
        for (int receiver = RELAY; receiver < devices.size(); receiver++) {
            if (!heard[receiver].get(message)) {
                advertised[sender] = message;
                transmit(new Packet(message, receiver, Radio.Link.ADVERTISING), now, dice);
            }
        }
    }

    private RandomGenerator dice() {
        return new SplittableRandom(Seeds.derive(seed, transmissions++));
    }

    private void transmit(Packet packet, List<Packet> now, RandomGenerator dice) {
        for (int delay : radio.orElseThrow().deliveries(packet.link, dice)) {
            (delay <= 0 ? now : inFlight.computeIfAbsent(step + delay, due -> new ArrayList<>())).add(packet);
        }
    }

    void moveSwitch(int number, SwitchPosition position) {
        if (hardware.positions[number] != position) {
            hardware.positions[number] = position;
            hardware.changes.add(new Hardware.Change(
                    step, true, number, layout.positions(number).indexOf(position)));
        }
    }

    void showLight(int signal, boolean green) {
        if (hardware.lights.get(signal) != green) {
            hardware.lights.set(signal, green);
            hardware.changes.add(new Hardware.Change(step, false, signal, green ? 1 : 0));
        }
    }

    /** Every action that any device has sent. */
    public List<Message> log() {
        return Collections.unmodifiableList(log);
    }

    /** A device by its number. */
    public Device device(int number) {
        return devices.get(number);
    }

    /** What the real lights and switches did. */
    public List<Hardware.Change> changes() {
        return Collections.unmodifiableList(hardware.changes);
    }

    /** What the panel believes now. */
    public Store panelStore() {
        return stores[PANEL];
    }

    /** The panel's state rebuilt from the actions that it has heard, leaving out those sent for any later step than this. */
    public Store replay(int lastStep) {
        Store store = initial;
        for (int number : heardByPanel) {
            store = log.get(number).step() <= lastStep ? store.reduce(log.get(number)) : store;
        }
        return store;
    }
}
