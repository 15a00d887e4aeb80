package org.flatland4j.io.internal.gtfs;

import org.flatland4j.scenario.ScenarioClock;

/**
 * How a train runs between its calls: the lowest speed that keeps its timetable, with a least stay at each stop.
 *
 * @param sixtieths its speed in sixtieths of a cell per step
 * @param dwell the steps that it stays at least, beyond those in which it runs through the platform
 * @param lateCalls the calls that it misses by more than a minute even so
 * @param reserve the share of its journey time that it can catch up
 */
record Pace(int sixtieths, int dwell, int lateCalls, double reserve) {
    static final int PARTS = 60;
    /** What a stop costs a train at least, with braking and gathering speed. */
    static final String STOP_TIME = "1 min";

    /**
     * The pace for the cells from the start to each later call, and the steps at which the train is due there and may
     * leave. A stop takes at most half of the headway, in seconds, or trains would queue for each platform.
     */
    static Pace of(ScenarioClock clock, int start, int[] cells, int[] due, int[] leaves, int headway) {
        int dwell = Math.min(clock.steps(STOP_TIME), Math.max(1, clock.stepsIn(headway / 2.0)));
        while (dwell > 1 && lateCalls(new Pace(PARTS, dwell, 0, 0), start, cells, due, leaves, 0) > 0) {
            dwell--;
        }
        int sixtieths = PARTS;
        while (sixtieths > 3 && lateCalls(new Pace(sixtieths - 1, dwell, 0, 0), start, cells, due, leaves, 0) == 0) {
            sixtieths--;
        }
        double needed = (double) cells[cells.length - 1] * PARTS / sixtieths + (cells.length - 1.0) * dwell;
        return new Pace(
                sixtieths,
                dwell,
                lateCalls(new Pace(sixtieths, dwell, 0, 0), start, cells, due, leaves, clock.steps("1 min")),
                Math.max(0, 1 - needed / Math.max(1, due[due.length - 1] - start)));
    }

    /** The least steps from entering a platform to leaving it. */
    int stay() {
        return dwell + PARTS / sixtieths;
    }

    private static int lateCalls(Pace pace, int start, int[] cells, int[] due, int[] leaves, int tolerance) {
        int late = 0;
        int step = Math.max(1, start) + 1;
        for (int call = 0, passed = 0; call < cells.length; passed = cells[call++] + 1) {
            step += pace.steps(cells[call]) - pace.steps(passed);
            late += step > due[call] + tolerance ? 1 : 0;
            step = Math.max(
                    leaves[call],
                    step + Math.max(pace.stay(), pace.steps(cells[call] + 1) - pace.steps(cells[call]) + 1));
        }
        return late;
    }

    private int steps(int cells) {
        return (cells * PARTS + sixtieths - 1) / sixtieths;
    }
}
