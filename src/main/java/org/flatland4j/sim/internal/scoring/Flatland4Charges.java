package org.flatland4j.sim.internal.scoring;

import static org.flatland4j.sim.internal.Codes.DONE;

import java.util.Collections;
import java.util.Comparator;
import org.flatland4j.rail.internal.Distances;
import org.flatland4j.scenario.ScheduledTrain;
import org.flatland4j.scenario.Stop;
import org.flatland4j.sim.TimetableReward;
import org.flatland4j.sim.internal.Calls;
import org.flatland4j.sim.internal.Codes;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.TrainArrays;
import org.flatland4j.sim.internal.rules.Kinematics;

/** Works out Flatland 4's reward. */
public record Flatland4Charges(
        CompiledScenario compiled, Kinematics motion, TrainArrays trains, Calls calls, Penalties penalties) {
    public void halt(int train) {
        if (compiled.factors.collisionFactor() > 0) {
            penalties.add(
                    train,
                    Penalties.Kind.COLLISION,
                    -compiled.factors.collisionFactor() * trains.speed[train] / motion.unit[train]);
        }
    }

    /** Charges a train as it arrives, or as the time runs out. */
    public void settle(int train, int step) {
        TimetableReward factors = compiled.factors;
        ScheduledTrain schedule = compiled.spec.train(train);
        int distance = compiled.distances[train].from(trains.node[train]);
        long travelTime = distance == Distances.UNREACHABLE ? 0 : motion.steps(train, distance + 1, 0);
        if (trains.state[train] == DONE) {
            penalties.add(train, Penalties.Kind.LATE_ARRIVAL, Math.min(schedule.latestArrival() - step, 0));
        } else if (Codes.isBeforeMap(trains.state[train])) {
            penalties.add(
                    train,
                    Penalties.Kind.CANCELLATION,
                    -factors.cancellationFactor() * (travelTime + factors.cancellationBuffer()));
        } else {
            penalties.add(
                    train,
                    Penalties.Kind.TARGET_NOT_REACHED,
                    Math.min(-factors.notReachedMinimum(), (double) schedule.latestArrival() - step - travelTime));
        }
        for (Stop stop : schedule.stops()) {
            if (calls.hasServed(train, stop)) {
                // Of several visits the cheapest counts, even one on which the train did not halt.
                Calls.Visit best = Collections.max(
                        calls.at(train, stop),
                        Comparator.comparingDouble(visit -> late(stop, visit) + early(stop, visit)));
                penalties.add(train, Penalties.Kind.LATE_AT_STOP, late(stop, best));
                penalties.add(train, Penalties.Kind.EARLY_FROM_STOP, early(stop, best));
            } else {
                penalties.add(train, Penalties.Kind.STOP_NOT_SERVED, -factors.notServedPenalty());
            }
        }
    }

    private double late(Stop stop, Calls.Visit visit) {
        return compiled.factors.lateAtStopFactor() * Math.min(stop.latestArrival() - visit.arrival(), 0);
    }

    private double early(Stop stop, Calls.Visit visit) {
        return visit.departure() == 0
                ? 0
                : compiled.factors.earlyFromStopFactor() * Math.min(visit.departure() - stop.earliestDeparture(), 0);
    }
}
