package org.flatland4j.dispatch.internal.planner;

import org.flatland4j.rail.internal.RailIndex;

/** Something to do on the way: the stop with a number, or a rail cell that the user sends the train by. The other is NONE. */
record Errand(int stop, int viaCell) {

    static Errand ofStop(int stop) {
        return new Errand(stop, RailIndex.NONE);
    }

    static Errand via(int cell) {
        return new Errand(RailIndex.NONE, cell);
    }

    boolean halts() {
        return stop != RailIndex.NONE;
    }
}
