package org.flatland4j.dispatch.internal.planner;

import static org.flatland4j.sim.internal.Codes.DONE;

import org.flatland4j.sim.internal.TrainArrays;

/**
 * How much of their time the trains have been seen to be broken. It is counted, and not taken from the scenario, so
 * that an episode goes the same way with any malfunctions until the first of them.
 */
record Reliability(long trainSteps, long brokenSteps) {
    /** It counts as if it had seen this much faultless running, so that one malfunction does not weigh too much. */
    static final Reliability AT_FIRST = new Reliability(2000, 0);

    /** A malfunction also delays the trains that wait for the broken one. */
    private static final double KNOCK_ON = 2.5;

    private static final double MOST_SLIP = 0.3;

    /** With one more step. */
    Reliability after(TrainArrays trains) {
        int running = 0;
        int broken = 0;
        for (int train = 0; train < trains.state.length; train++) {
            if (trains.state[train] != DONE) {
                running++;
                broken += trains.malfunctionLeft[train] > 0 ? 1 : 0;
            }
        }
        return new Reliability(trainSteps + running, brokenSteps + broken);
    }

    /** By what share of the time ahead a plan is likely to slip. */
    double slip() {
        return Math.min(MOST_SLIP, KNOCK_ON * brokenSteps / trainSteps);
    }
}
