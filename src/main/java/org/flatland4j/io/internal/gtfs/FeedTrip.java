package org.flatland4j.io.internal.gtfs;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleBiFunction;

/** One run of a train. */
record FeedTrip(String name, List<FeedTrip.Halt> calls) {
    static final int NO_TIME = -1;

    /** A call at a station, with its times in seconds. A train that nobody may board or leave there only passes. */
    record Halt(int station, int arrival, int departure, boolean passes) {
        Halt later(int seconds) {
            return arrival == NO_TIME ? this : new Halt(station, arrival + seconds, departure + seconds, passes);
        }
    }

    Halt first() {
        return calls.get(0);
    }

    Halt last() {
        return calls.get(calls.size() - 1);
    }

    List<Integer> stations() {
        return calls.stream().map(Halt::station).toList();
    }

    /** With the times that are missing spread over the distances between the calls that have one. */
    FeedTrip interpolated(ToDoubleBiFunction<Integer, Integer> km) {
        double[] along = new double[calls.size()];
        for (int at = 1; at < along.length; at++) {
            along[at] = along[at - 1] + km.applyAsDouble(calls.get(at - 1).station, calls.get(at).station);
        }
        List<Halt> timed = new ArrayList<>(calls);
        for (int before = 0, after = 1; after < along.length; after++) {
            if (calls.get(after).arrival != NO_TIME) {
                int begins = calls.get(before).departure;
                for (int at = before + 1; at < after; at++) {
                    int time = begins
                            + (int) Math.round((calls.get(after).arrival - begins)
                                    * (along[at] - along[before])
                                    / (along[after] - along[before]));
                    timed.set(at, new Halt(calls.get(at).station, time, time, calls.get(at).passes));
                }
                before = after;
            }
        }
        return new FeedTrip(name, timed);
    }
}
