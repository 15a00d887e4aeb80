package org.flatland4j.sim.internal.track;

import static org.flatland4j.sim.internal.Codes.NONE;

import java.util.ArrayList;
import java.util.List;
import org.flatland4j.rail.internal.RailIndex;
import org.flatland4j.scenario.TrackRestriction;

/**
 * A move that a train cannot make in the next step.
 *
 * @param node where the move leads
 * @param barrier what bars it
 * @param lastStep the last step in which it is known to be barred, by this barrier or by those that follow on
 */
public record Obstacle(int node, TrackRestriction barrier, int lastStep) {
    /** Those of a train that is in a node, or waits off the map to enter it, in a step. */
    public static List<Obstacle> around(Barriers barriers, RailIndex index, int node, boolean onMap, int step) {
        if (!barriers.exist()) {
            return List.of();
        }
        List<Obstacle> obstacles = new ArrayList<>(0);
        int from = onMap ? node : NONE;
        for (int exit = 0; exit < (onMap ? 4 : 1); exit++) {
            int next = onMap ? index.successor(node, exit) : node;
            TrackRestriction barrier = next == NONE ? null : barriers.barrier(from, next, step);
            if (barrier != null) {
                obstacles.add(new Obstacle(next, barrier, barriers.firstOpen(from, next, step) - 1));
            }
        }
        return obstacles;
    }

    /** What is wrong, where and until when, as a clause. */
    public String describe(RailIndex index) {
        return switch (barrier.kind()) {
                    case STUCK_SWITCH -> "the switch at " + barrier.cells().get(0) + " is stuck";
                    case SIGNAL_FAILURE -> "the signal at " + barrier.cells().get(0) + " has failed and shows red";
                    case SENSOR_FAILURE -> "the sensor at " + index.cell(node) + " has failed and reports a train";
                    default ->
                        "the track at " + index.cell(node)
                                + (barrier.isAnnounced() ? " is closed for works" : " has failed and is closed");
                }
                + " through step " + lastStep;
    }
}
