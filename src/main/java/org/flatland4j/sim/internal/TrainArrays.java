package org.flatland4j.sim.internal;

import static org.flatland4j.sim.internal.Codes.NONE;

import java.util.Arrays;

/** The changing state of all trains, with one entry per train in each array but {@link #occupant}. */
public final class TrainArrays {
    /** Cell and heading: the start before a train enters the map, and the target after it has left. */
    public final int[] node;

    public final int[] state;
    public final int[] speedCounter;
    public final int[] storedMove;
    public final int[] malfunctionLeft;
    public final int[] malfunctionCount;
    /** The steps of entering the map and of arriving; 0 until then. */
    public final int[] departure;

    public final int[] arrival;
    /** What happened in the last step, as {@link StepRows#outcome} packs it. */
    final int[] outcome;
    /** Per rail cell: the train in it, or {@code NONE}. */
    public final int[] occupant;

    int arrived;

    TrainArrays(Plant plant) {
        int trains = plant.trainCount;
        node = plant.startNode.clone();
        state = new int[trains];
        speedCounter = new int[trains];
        storedMove = new int[trains];
        malfunctionLeft = new int[trains];
        malfunctionCount = new int[trains];
        departure = new int[trains];
        arrival = new int[trains];
        outcome = new int[trains];
        occupant = new int[plant.index.cellCount()];
        Arrays.fill(occupant, NONE);
    }

    TrainArrays(TrainArrays original) {
        node = original.node.clone();
        state = original.state.clone();
        speedCounter = original.speedCounter.clone();
        storedMove = original.storedMove.clone();
        malfunctionLeft = original.malfunctionLeft.clone();
        malfunctionCount = original.malfunctionCount.clone();
        departure = original.departure.clone();
        arrival = original.arrival.clone();
        outcome = original.outcome.clone();
        occupant = original.occupant.clone();
        arrived = original.arrived;
    }
}
