package org.flatland4j.sim.internal.scoring;

import static org.flatland4j.sim.internal.Codes.DONE;

import org.flatland4j.rail.internal.Distances;
import org.flatland4j.scenario.ScheduledTrain;
import org.flatland4j.sim.internal.Codes;
import org.flatland4j.sim.internal.TrainArrays;

/** Flatland 3's reward. All of it is paid at the end, and a train under way that still has time in hand gains by it. */
public record Flatland3Scoring() implements Scoring {
    @Override
    public double lateAtStop(long steps) {
        return 0;
    }

    @Override
    public double missedStop() {
        return 0;
    }

    @Override
    public double cancellation(double travelTime) {
        return travelTime;
    }

    @Override
    public double notReached(long stepsLate) {
        return lateArrival(stepsLate);
    }

    @Override
    public double halt(boolean wanted) {
        return 0;
    }

    @Override
    public double worstTotal() {
        return Double.NEGATIVE_INFINITY;
    }

    @Override
    public void chargeArrival(Books books, int train, int step) {}

    @Override
    public void chargeEnd(Books books, int train, int step) {
        TrainArrays trains = books.trains();
        ScheduledTrain schedule = books.compiled().spec.train(train);
        int distance = books.compiled().distanceToCharge(train, trains.node[train]);
        double travelTime = distance == Distances.UNREACHABLE
                ? 0
                : Math.ceil((distance + 1) / (schedule.isWagon() ? 1 : schedule.speed()));
        Penalties penalties = books.penalties();
        if (trains.state[train] == DONE) {
            penalties.add(
                    train,
                    Penalties.Kind.LATE_ARRIVAL,
                    -lateArrival((long) trains.arrival[train] - schedule.latestArrival()));
        } else if (Codes.isBeforeMap(trains.state[train])) {
            penalties.add(train, Penalties.Kind.CANCELLATION, -cancellation(travelTime));
        } else {
            penalties.add(train, Penalties.Kind.TARGET_NOT_REACHED, schedule.latestArrival() - step - travelTime);
        }
    }
}
