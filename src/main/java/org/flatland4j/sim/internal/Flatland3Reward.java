package org.flatland4j.sim.internal;

import static org.flatland4j.sim.internal.Codes.DONE;

import org.flatland4j.rail.internal.Distances;
import org.flatland4j.scenario.ScheduledTrain;

/** The reward of Flatland 3, all of which is paid in an episode's last step. */
final class Flatland3Reward {
    private Flatland3Reward() {}

    static double atEnd(Plant plant, TrainArrays trains, int train, int step) {
        ScheduledTrain schedule = plant.spec.train(train);
        if (trains.state[train] == DONE) {
            return Math.min(schedule.latestArrival() - trains.arrival[train], 0);
        }
        int distance = plant.distances[train].from(trains.node[train]);
        double travelTime = distance == Distances.UNREACHABLE ? 0 : Math.ceil((distance + 1) / schedule.speed());
        int timeInHand = Codes.isBeforeMap(trains.state[train]) ? 0 : schedule.latestArrival() - step;
        return timeInHand - travelTime;
    }
}
