package org.flatland4j.sim.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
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

    Calls(CompiledScenario compiled) {
        this.compiled = compiled;
        visits = new ArrayList<>(Collections.nCopies(compiled.trainCount, List.of()));
    }

    Calls(Calls original) {
        compiled = original.compiled;
        visits = new ArrayList<>(original.visits);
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
        }
    }

    /** A train's visits to any platform of a stop. */
    public List<Visit> at(int train, Stop stop) {
        return visits.get(train).stream()
                .filter(visit -> stop.platforms().contains(compiled.index.waypoint(visit.node)))
                .toList();
    }

    /** Whether a train has stood at a stop. */
    public boolean hasServed(int train, Stop stop) {
        return at(train, stop).stream().anyMatch(Visit::halted);
    }

    /** The stops up to the last that a train has served in order, and any that it can no longer reach from its node. */
    int done(int train, int node) {
        if (compiled.platforms[train].length == 0) {
            return 0;
        }
        Itinerary itinerary = compiled.itinerary(train);
        int done = 0;
        for (int stop = 0, since = 0; stop < itinerary.stops(); stop++) {
            int from = since;
            OptionalInt served = at(train, compiled.spec.train(train).stops().get(stop)).stream()
                    .filter(visit -> visit.halted() && visit.arrival() >= from)
                    .mapToInt(Visit::arrival)
                    .findFirst();
            done = served.isPresent() ? stop + 1 : done;
            since = served.orElse(since);
        }
        while (done < itinerary.stops() && itinerary.from(node, done) == Distances.UNREACHABLE) {
            done++;
        }
        return done;
    }
}
