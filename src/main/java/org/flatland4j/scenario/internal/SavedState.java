package org.flatland4j.scenario.internal;

import java.util.List;
import org.flatland4j.rail.Waypoint;

/** The moment at which a snapshot was taken, from which its episodes go on. Trains beyond the list have not started. */
public record SavedState(int time, List<Entry> trains) {
    /** One train. The state is a TrainState's number, and an arrival of 0 is none. */
    public record Entry(
            int state, Waypoint at, Ratio speed, Ratio distance, int malfunctionLeft, int malfunctions, int arrival) {}
}
