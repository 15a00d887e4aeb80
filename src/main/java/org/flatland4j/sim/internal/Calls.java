package org.flatland4j.sim.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.flatland4j.rail.internal.Distances;
import org.flatland4j.rail.internal.Itinerary;
import org.flatland4j.scenario.Stop;

/** Each train's visits to the platforms of its stops. */
public final class Calls {
    /** A stay in one node. A departure of 0 is none yet. */
    public record Visit(int node, int arrival, int departure, boolean halted) {}

    private final CompiledScenario compiled;
    private final List<List<Visit>> visits;

    /** Per train, the stops up to the last that it has served in order, or NONE until that is worked out again. */
    private final int[] served;

    Calls(CompiledScenario compiled) {
        this.compiled = compiled;
        visits = new ArrayList<>(Collections.nCopies(compiled.trainCount, List.of()));
        served = new int[compiled.trainCount];
    }

    Calls(Calls original) {
        compiled = original.compiled;
        visits = new ArrayList<>(original.visits);
        served = original.served.clone();
    }

    /** Notes that a train has entered a node, which begins a visit if that is one of its platforms. */
    public void enter(int train, int node, int step) {
        if (compiled.isPlatform(train, node)) {
            visits.set(
                    train,
                    Stream.concat(visits.get(train).stream(), Stream.of(new Visit(node, step, 0, false)))
                            .toList());
        }
    }

    /** Ends a train's visit, if it is on one. */
    public void leave(int train, int step) {
        changeOpen(train, step, false);
    }

    /** Notes that a train stands, which serves the stop that it is at. */
    public void halt(int train) {
        changeOpen(train, 0, true);
    }

    private void changeOpen(int train, int departure, boolean halts) {
        List<Visit> own = visits.get(train);
        Visit open = own.isEmpty() ? null : own.get(own.size() - 1);
        if (open != null && open.departure == 0 && !(halts && open.halted)) {
            List<Visit> changed = new ArrayList<>(own);
            changed.set(own.size() - 1, new Visit(open.node, open.arrival, departure, open.halted || halts));
            visits.set(train, changed);
            served[train] = halts ? Codes.NONE : served[train];
        }
    }

    /** A train's visits to any platform of a stop. */
    public List<Visit> at(int train, Stop stop) {
        return visits.get(train).stream()
                .filter(visit -> stop.platforms().contains(compiled.index.waypoint(visit.node)))
                .toList();
    }

    /** Whether a train has stood at a stop's platforms at any time, which is all that flatland-rl's reward asks. */
    public boolean hasServed(int train, Stop stop) {
        return at(train, stop).stream().anyMatch(Visit::halted);
    }

    /** For each of a train's stops the visit that belongs to it, when visits are matched to stops in order. */
    public List<Optional<Visit>> inOrder(int train) {
        return visits.get(train).isEmpty()
                ? Collections.nCopies(compiled.spec.train(train).stops().size(), Optional.empty())
                : new CallOrder(compiled.itinerary(train), visits.get(train)).visits();
    }

    /** The stops up to the last that a train has served in order, and any that it can no longer reach from its node. */
    int done(int train, int node) {
        if (compiled.platforms[train].length == 0) {
            return 0;
        }
        Itinerary itinerary = compiled.itinerary(train);
        List<Visit> own = visits.get(train);
        if (served[train] == Codes.NONE) {
            served[train] = new CallOrder(itinerary, own).served();
        }
        Visit last = own.isEmpty() ? null : own.get(own.size() - 1);
        // Standing on adds no visit, so a train must never be left waiting to serve the platform that it has halted on.
        boolean halted = last != null && last.halted && last.departure == 0;
        int done = served[train];
        while (done < itinerary.stops()
                && (itinerary.from(node, done) == Distances.UNREACHABLE
                        || (halted && itinerary.isPlatform(node, done)))) {
            done++;
        }
        return done;
    }

    /** The first step in which a train may leave the stop that it is at: not before its time, and not before its dwell time is over. */
    public int mayLeave(int train, int stop) {
        Stop planned = compiled.spec.train(train).stops().get(stop);
        List<Visit> own = visits.get(train);
        return planned.dwell() == 0 || own.isEmpty()
                ? planned.earliestDeparture()
                : Math.max(planned.earliestDeparture(), own.get(own.size() - 1).arrival + planned.dwell());
    }
}
