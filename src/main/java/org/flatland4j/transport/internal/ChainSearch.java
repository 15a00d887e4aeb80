package org.flatland4j.transport.internal;

import static org.flatland4j.sim.internal.Codes.NONE;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import org.flatland4j.rail.TrainKind;
import org.flatland4j.transport.Chain;
import org.flatland4j.transport.Leg;
import org.jspecify.annotations.Nullable;

/** The best chains between two stations, by rounds of one more ride each: RAPTOR, after Delling, Pajor and Werneck (2012). A round looks at every call once. */
record ChainSearch(Stations stations, List<Trip> trips) {
    private static final int MAX_RIDES = 8;

    /** How a station is reached. */
    private record Label(
            int station,
            int departure,
            int arrival,
            int train,
            @Nullable Label before) {}

    /** For each number of rides the chain that arrives first, if that is earlier than with fewer. Of equal ones, that with the preferred train wins. */
    List<Chain> find(TrainKind kind, int from, int to, int now, Set<Integer> shunned, int preferred) {
        @Nullable Label[] best = new Label[stations.all.size()];
        best[from] = new Label(from, now, now, NONE, null);
        List<Chain> chains = new ArrayList<>();
        List<Label> improved = List.of(best[from]);
        for (int rides = 0; rides <= MAX_RIDES && !improved.isEmpty(); rides++) {
            Label known = rides == 0 ? null : best[to];
            if (rides > 0) {
                improved = ride(kind, best, to, shunned, preferred);
            }
            for (Label label : stations.canWalk(kind) ? improved : List.<Label>of()) {
                for (int other = 0; other < best.length; other++) {
                    if (other != label.station) {
                        offer(
                                best,
                                to,
                                other,
                                label.arrival,
                                label.arrival + stations.walk(label.station, other),
                                NONE,
                                label);
                    }
                }
            }
            Label reached = best[to];
            if (reached != null && (known == null || reached.arrival < known.arrival)) {
                chains.add(chain(reached));
            }
        }
        return chains;
    }

    private List<Label> ride(TrainKind kind, @Nullable Label[] best, int to, Set<Integer> shunned, int preferred) {
        @Nullable Label[] before = best.clone();
        for (int turn = preferred == NONE ? 0 : -1; turn < trips.size(); turn++) {
            Trip trip = trips.get(turn < 0 ? preferred : turn);
            Label boarded = null;
            int departure = 0;
            for (int call = trip.next; call < trip.station.length && trip.kind == kind; call++) {
                int station = trip.station[call];
                if (station != NONE && boarded != null) {
                    offer(best, to, station, departure, trip.arrival[call], trip.train, boarded);
                }
                Label waiting = station == NONE ? null : before[station];
                if (boarded == null
                        && waiting != null
                        && waiting.arrival <= trip.departure[call]
                        && !shunned.contains(trip.train)) {
                    boarded = waiting;
                    departure = trip.departure[call];
                }
            }
        }
        List<Label> improved = new ArrayList<>();
        for (int station = 0; station < best.length; station++) {
            Label label = best[station];
            Label old = before[station];
            if (label != null && (old == null || label.arrival < old.arrival)) {
                improved.add(label);
            }
        }
        return improved;
    }

    private static void offer(
            @Nullable Label[] best, int to, int station, int departure, int arrival, int train, Label before) {
        Label known = best[station];
        Label bound = best[to];
        if ((known == null || arrival < known.arrival) && (bound == null || arrival < bound.arrival)) {
            best[station] = new Label(station, departure, arrival, train, before);
        }
    }

    private Chain chain(Label last) {
        Deque<Leg> legs = new ArrayDeque<>();
        for (Label label = last; label.before != null; label = label.before) {
            legs.addFirst(new Leg(
                    label.train == NONE ? OptionalInt.empty() : OptionalInt.of(label.train),
                    stations.name(label.before.station),
                    stations.name(label.station),
                    label.departure,
                    label.arrival));
        }
        return new Chain(List.copyOf(legs));
    }
}
