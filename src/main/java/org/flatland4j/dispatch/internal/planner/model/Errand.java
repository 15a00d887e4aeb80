package org.flatland4j.dispatch.internal.planner.model;

import org.flatland4j.rail.internal.RailIndex;

/** Something to do on the way: the stop with a number, or a rail cell that the user sends the train by. The other is NONE. */
public record Errand(int stop, int viaCell) {

    static Errand ofStop(int stop) {
        return new Errand(stop, RailIndex.NONE);
    }

    /** The errand of passing the rail cell with a number. */
    public static Errand via(int cell) {
        return new Errand(RailIndex.NONE, cell);
    }

    /** Whether the errand is a stop, at which the train has to stand. */
    public boolean halts() {
        return stop != RailIndex.NONE;
    }
}
