package org.flatland4j.sim.internal.record;

import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;
import org.flatland4j.sim.TrainStatus;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.TrainArrays;
import org.flatland4j.sim.internal.scoring.Payments;

/** All trains as they are at one moment at which no track is barred. It copies their arrays at once, which is much cheaper than an object for each. */
public final class Snapshots extends AbstractList<TrainStatus> implements RandomAccess {
    private final CompiledScenario compiled;
    private final StepRows rows;
    private final int[] malfunctions;
    private final int[] departure;
    private final int[] arrival;
    private final double[] stepReward;
    private final double[] totalReward;

    /** Those of an episode's rows, arrays and payments now. */
    public Snapshots(CompiledScenario compiled, StepRows rows, TrainArrays trains, Payments payments) {
        this.compiled = compiled;
        this.rows = rows;
        malfunctions = trains.malfunctionCount.clone();
        departure = trains.departure.clone();
        arrival = trains.arrival.clone();
        stepReward = payments.latest.clone();
        totalReward = payments.total.clone();
    }

    @Override
    public TrainStatus get(int train) {
        return new Snapshot(
                compiled,
                train,
                rows,
                train,
                malfunctions[train],
                departure[train],
                arrival[train],
                stepReward[train],
                totalReward[train],
                List.of());
    }

    @Override
    public int size() {
        return arrival.length;
    }
}
