package org.flatland4j.signalling.internal;

import static org.flatland4j.sim.internal.Codes.NONE;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.flatland4j.signalling.SwitchPosition;
import org.jspecify.annotations.Nullable;

/** What one device believes. It is immutable, and only {@link #reduce} makes a new one. */
public final class Store {
    /** A train on the layout. It has a path while it enters another segment, and is at its signal once it has read the milestone there. */
    public record Entry(
            int segment,
            int signal,
            @Nullable TrackPath path,
            Reading milestone,
            double speed,
            double speedBeforeStop,
            boolean uncontrolled) {
        boolean waits() {
            return milestone != Reading.NOT_REACHED && path == null;
        }

        Entry reading(int at, boolean green) {
            return path != null || at != signal
                    ? this
                    : new Entry(
                            segment,
                            signal,
                            path,
                            green ? Reading.GREEN : Reading.RED,
                            speed,
                            speedBeforeStop,
                            uncontrolled);
        }
    }

    /** What a train has learnt at the milestone of its signal. */
    public enum Reading {
        /** It is not there yet. */
        NOT_REACHED,
        /** It must stop. */
        RED,
        /** It may go. */
        GREEN
    }

    /** Whether a path is on the way of the train with some number. */
    final BiPredicate<Integer, TrackPath> suits;

    final Blocks layout;
    final Permits permits;

    /** By number; null if it is not on the layout. */
    private final @Nullable Entry[] trains;

    private final SwitchPosition[] positions;
    private final BitSet disabled;
    private final BitSet green;

    /** Worked out from the rest when first needed. */
    private @Nullable Interlocking interlocking;

    /** No trains, all signals red, and all switches in their first position. */
    Store(Blocks layout, int trains, BiPredicate<Integer, TrackPath> suits, boolean needsRoutes) {
        this(
                layout,
                suits,
                Permits.none(needsRoutes),
                new Entry[trains],
                IntStream.range(0, layout.switches.size())
                        .mapToObj(number -> layout.positions(number).get(0))
                        .toArray(SwitchPosition[]::new),
                new BitSet(),
                new BitSet());
    }

    private Store(
            Blocks layout,
            BiPredicate<Integer, TrackPath> suits,
            Permits permits,
            @Nullable Entry[] trains,
            SwitchPosition[] positions,
            BitSet disabled,
            BitSet green) {
        this.suits = suits;
        this.permits = permits;
        this.layout = layout;
        this.trains = trains;
        this.positions = positions;
        this.disabled = disabled;
        this.green = green;
    }

    /** With some switches in other positions. */
    Store with(List<TrackPath.Setting> settings) {
        SwitchPosition[] changed = positions.clone();
        settings.forEach(setting -> changed[setting.number()] = setting.position());
        return new Store(layout, suits, permits, trains, changed, disabled, green);
    }

    /** The state after a message. One from another layout changes nothing. */
    public Store reduce(Message message) {
        if (!message.layoutId().equals(layout.id)) {
            return this;
        }
        Event event = message.event();
        if (event instanceof Event.TrainAdd add) {
            return with(permits.withRoute(add.train(), null))
                    .with(
                            add.train(),
                            new Entry(
                                    add.segment(), add.signal(), null, Reading.NOT_REACHED, 0, 1, add.uncontrolled()));
        }
        if (event instanceof Event.TrainPosition position) {
            return (position.path() == NONE ? this : with(permits.withRoute(position.train(), null))).moved(position);
        }
        if (event instanceof Event.Route route) {
            return with(permits.withRoute(
                    route.train(), layout.paths.get(route.signal()).get(route.path())));
        }
        if (event instanceof Event.Fault fault) {
            return with(permits.after(fault));
        }
        if (event instanceof Event.TrainSpeed speed) {
            return changed(
                    speed.train(),
                    old -> new Entry(
                            old.segment,
                            old.signal,
                            old.path,
                            old.milestone,
                            speed.speed(),
                            old.speed,
                            old.uncontrolled));
        }
        if (event instanceof Event.MilestoneHit hit) {
            return changed(hit.train(), old -> old.reading(hit.signal(), hit.green()));
        }
        if (event instanceof Event.SignalLight light) {
            @Nullable
            Entry[] told = Arrays.stream(trains)
                    .map(entry -> entry != null && entry.waits() ? entry.reading(light.signal(), light.green()) : entry)
                    .toArray(Entry[]::new);
            return new Store(
                    layout, suits, permits, told, positions, disabled, with(green, light.signal(), light.green()));
        }
        return event instanceof Event.Switch thrown ? switched(thrown) : this;
    }

    /** A position tells of a train even if its adding was never heard. */
    private Store moved(Event.TrainPosition position) {
        Entry old = Objects.requireNonNullElseGet(
                trains[position.train()], () -> new Entry(NONE, NONE, null, Reading.NOT_REACHED, 1, 0, false));
        TrackPath path = position.path() == NONE
                ? null
                : layout.paths.get(position.signal()).get(position.path());
        return with(
                position.train(),
                position.segment() == NONE
                        ? null
                        : new Entry(
                                position.segment(),
                                position.signal(),
                                path,
                                Reading.NOT_REACHED,
                                old.speed,
                                old.speedBeforeStop,
                                old.uncontrolled));
    }

    /** A switch in use stays as it is, whatever the action says. */
    private Store switched(Event.Switch thrown) {
        SwitchPosition[] changed = positions.clone();
        changed[thrown.number()] = userOf(thrown.number()) == NONE ? thrown.position() : positions[thrown.number()];
        return new Store(
                layout, suits, permits, trains, changed, with(disabled, thrown.number(), !thrown.enabled()), green);
    }

    private Store with(Permits changed) {
        return new Store(layout, suits, changed, trains, positions, disabled, green);
    }

    private Store changed(int train, UnaryOperator<Entry> change) {
        Entry old = trains[train];
        return old == null ? this : with(train, change.apply(old));
    }

    private Store with(int train, @Nullable Entry entry) {
        @Nullable Entry[] changed = trains.clone();
        changed[train] = entry;
        return new Store(layout, suits, permits, changed, positions, disabled, green);
    }

    private static BitSet with(BitSet bits, int at, boolean value) {
        BitSet changed = (BitSet) bits.clone();
        changed.set(at, value);
        return changed;
    }

    /** How many trains the scenario has. */
    public int trainCount() {
        return trains.length;
    }

    /** A train, if it is on the layout. */
    public @Nullable Entry train(int number) {
        return trains[number];
    }

    /** How a switch is set. */
    public SwitchPosition position(int number) {
        return positions[number];
    }

    /** Whether a signal is green. */
    public boolean isGreen(int signal) {
        return green.get(signal);
    }

    /** Whether a switch may be thrown. */
    public boolean isEnabled(int number) {
        return !disabled.get(number) && userOf(number) == NONE;
    }

    /** The train whose path has a switch, or NONE. */
    int userOf(int number) {
        int cell = layout.index.number(layout.switches.get(number));
        for (int train = 0; train < trains.length; train++) {
            Entry entry = trains[train];
            if (entry != null && entry.path != null && entry.path.cells().get(cell)) {
                return train;
            }
        }
        return NONE;
    }

    /** A train other than one that is in a segment or entering it, or NONE. */
    public int holderOf(int segment, int except) {
        for (int train = 0; train < trains.length; train++) {
            Entry entry = trains[train];
            if (entry != null
                    && train != except
                    && (entry.segment == segment || (entry.path != null && entry.path.segment() == segment))) {
                return train;
            }
        }
        return NONE;
    }

    /** The path that the switches make from a signal: all of them, or only those that steer a train. */
    @Nullable
    TrackPath openPath(int signal, boolean onlyFacing) {
        for (TrackPath path : layout.paths.get(signal)) {
            if (path.settings().stream()
                    .allMatch(setting ->
                            positions[setting.number()] == setting.position() || (onlyFacing && !setting.facing()))) {
                return path;
            }
        }
        return null;
    }

    Interlocking interlocking() {
        if (interlocking == null) {
            interlocking = new Interlocking(this);
        }
        return interlocking;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Store store
                && Arrays.equals(trains, store.trains)
                && Arrays.equals(positions, store.positions)
                && disabled.equals(store.disabled)
                && green.equals(store.green)
                && permits.equals(store.permits);
    }

    @Override
    public int hashCode() {
        return Objects.hash(Arrays.hashCode(trains), Arrays.hashCode(positions), green);
    }
}
