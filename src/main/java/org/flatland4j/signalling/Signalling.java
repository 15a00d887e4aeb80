package org.flatland4j.signalling;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Facade;
import org.flatland4j.base.internal.Internal;
import org.flatland4j.base.internal.Text;
import org.flatland4j.signalling.internal.Installation;
import org.flatland4j.signalling.internal.SignalDispatcher;
import org.flatland4j.sim.Dispatcher;
import org.flatland4j.sim.Policy;
import org.flatland4j.sim.Situation;
import org.flatland4j.sim.internal.BuiltInPolicy;
import org.flatland4j.sim.internal.Simulation;
import org.jspecify.annotations.Nullable;

/**
 * Block signalling as a policy: trains go where the switches lead, and stop at red. Unless told otherwise, the panel
 * adds each train when its segment is free and sets the switches for it. Signals prevent collisions, and only with
 * {@link #settingRoutes} deadlocks too.
 *
 * <pre>{@code
 * dataset("single-track").run(signalling().settingRoutes()).trains()
 * }</pre>
 */
public final class Signalling extends Facade<Installation> implements Policy, BuiltInPolicy {
    private final Installation installation;

    private Signalling(Installation installation) {
        this.installation = installation;
    }

    /** Signalling that works by itself on the plain layout. The DSL has it as {@code signalling()}. */
    @Internal
    public static Signalling automatic() {
        return new Signalling(new Installation(Optional.empty(), true, true, Set.of(), false));
    }

    /** With this layout, such as one that is split into blocks. */
    public Signalling on(Layout layout) {
        return new Signalling(new Installation(
                Optional.of(layout),
                installation.setsRoutes(),
                installation.addsTrains(),
                installation.uncontrolled(),
                installation.booksRoutes()));
    }

    /**
     * With automatic route setting. Each train's whole way is booked before it departs, and a signal clears only when it is that train's turn, so trains never meet head-on. They call at their stops, and may brake gently.
     *
     * @throws FlatlandException if switches or trains are by hand, or a train is uncontrolled
     * @since 1.1
     */
    public Signalling settingRoutes() {
        return new Signalling(new Installation(
                installation.layout(),
                installation.setsRoutes(),
                installation.addsTrains(),
                installation.uncontrolled(),
                true));
    }

    /**
     * With switches that move only when the panel throws them.
     *
     * @throws FlatlandException if {@link #settingRoutes} is on
     */
    public Signalling switchesByHand() {
        return new Signalling(new Installation(
                installation.layout(),
                false,
                installation.addsTrains(),
                installation.uncontrolled(),
                installation.booksRoutes()));
    }

    /**
     * With trains that depart only once the panel adds them.
     *
     * @throws FlatlandException if {@link #settingRoutes} is on
     */
    public Signalling trainsByHand() {
        return new Signalling(new Installation(
                installation.layout(),
                installation.setsRoutes(),
                false,
                installation.uncontrolled(),
                installation.booksRoutes()));
    }

    /**
     * With no driver on these trains. They heed no signal, and only the sensors tell where they are.
     *
     * @throws FlatlandException if {@link #settingRoutes} is on
     */
    public Signalling uncontrolled(String... trains) {
        return new Signalling(new Installation(
                installation.layout(),
                installation.setsRoutes(),
                installation.addsTrains(),
                Set.copyOf(List.of(trains)),
                installation.booksRoutes()));
    }

    @Override
    public Dispatcher start(Situation situation, long seed) {
        return new SignalDispatcher(Simulation.behind(situation), installation);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Signalling signalling && installation.equals(signalling.installation);
    }

    @Override
    public int hashCode() {
        return installation.hashCode();
    }

    @Override
    protected Installation inside() {
        return installation;
    }

    /** The policy's name in tables, with any settings that are not the usual ones. */
    @Override
    public String toString() {
        return (installation.booksRoutes() ? "route-setting" : "signalling")
                + installation
                        .layout()
                        .map(layout -> " with " + Text.count(layout.segments().size(), "segment"))
                        .orElse("")
                + (installation.setsRoutes() ? "" : " switchesByHand")
                + (installation.addsTrains() ? "" : " trainsByHand")
                + (installation.uncontrolled().isEmpty()
                        ? ""
                        : " uncontrolled " + String.join(", ", new TreeSet<>(installation.uncontrolled())));
    }
}
