package org.flatland4j.observe.internal;

import static org.flatland4j.sim.internal.Codes.NONE;

import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.sim.internal.TrainArrays;

/** The trains on the first cells of a branch. */
final class Traffic {
    /** The revision of the simulation that this was counted at. */
    long revision = -1;

    /** The latest revision at which a count differed from the one before. */
    long changedAt = -1;

    int first;
    int along;
    int against;
    int malfunction;
    double slowest;
    int waiting;

    /** The first place at which any train could be in conflict, or the length. */
    int firstRisk;

    /** Seeing both levels of a bridge, it counts only the train with the higher number there, as flatland-rl 4 does. */
    void count(
            Branch branch,
            int length,
            TrainArrays trains,
            int[] resource,
            boolean seesBothLevels,
            double[] speeds,
            int[] waitingAt,
            long now) {
        int first = NONE;
        int along = 0;
        int against = 0;
        int malfunction = 0;
        int waiting = 0;
        double slowest = 1;
        for (int i = 0; i < length; i++) {
            int train = trains.occupant[resource[branch.nodes[i]]];
            if (seesBothLevels) {
                int across = Nodes.of(Nodes.cell(branch.nodes[i]), Nodes.turned(branch.nodes[i], 1));
                train = Math.max(train, trains.occupant[resource[across]]);
            }
            if (train != NONE) {
                first = first == NONE ? i : first;
                malfunction = Math.max(malfunction, trains.malfunctionLeft[train]);
                waiting += waitingAt[Nodes.cell(branch.nodes[i])];
                if (trains.node[train] == branch.nodes[i]) {
                    along++;
                    slowest = Math.min(slowest, speeds[train]);
                } else {
                    against++;
                }
            }
        }
        revision = now;
        if (first != this.first
                || along != this.along
                || against != this.against
                || malfunction != this.malfunction
                || waiting != this.waiting
                || slowest != this.slowest) {
            changedAt = now;
            this.first = first;
            this.along = along;
            this.against = against;
            this.malfunction = malfunction;
            this.waiting = waiting;
            this.slowest = slowest;
        }
    }
}
