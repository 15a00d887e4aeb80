package org.flatland4j.sim.internal;

import static org.flatland4j.sim.internal.Codes.DONE;
import static org.flatland4j.sim.internal.Codes.READY_TO_DEPART;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import org.flatland4j.rail.Heading;
import org.flatland4j.rail.internal.Distances;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.Signal;
import org.flatland4j.sim.TrainState;
import org.flatland4j.sim.WaitReason;
import org.jspecify.annotations.Nullable;

/** All trains after one step, packed into three ints each. This class alone knows the layout. */
public final class StepRows {
    static final int WIDTH = 3;

    private static final List<TrainState> STATES = List.of(TrainState.values());
    private static final List<WaitReason> REASONS = List.of(WaitReason.values());

    final int[] words;
    /** What each train was paid in the step, from an offset on; null if nobody was. */
    double @Nullable [] rewards;

    int rewardOffset;
    private final Plant plant;

    StepRows(Plant plant, int[] words) {
        this.plant = plant;
        this.words = words;
    }

    static int place(TrainArrays trains, int train) {
        return (trains.node[train] << 3) | trains.state[train];
    }

    static int counters(TrainArrays trains, int train) {
        return (trains.malfunctionLeft[train] << 12) | (trains.storedMove[train] << 10) | trains.speedCounter[train];
    }

    // The blocker's 17 bits and the 15 below them fill the int: the two actions share 5 bits as digits in base 5.
    static int outcome(int given, int effective, int signals, int reason, int blocker) {
        return ((blocker + 1) << 15) | (signals << 8) | (reason << 5) | (given * 5 + effective);
    }

    /** One train's present row, as row 0. */
    static StepRows of(Plant plant, TrainArrays trains, int train) {
        return new StepRows(plant, new int[] {place(trains, train), counters(trains, train), trains.outcome[train]});
    }

    StepRows only(int train) {
        return new StepRows(plant, Arrays.copyOfRange(words, train * WIDTH, (train + 1) * WIDTH));
    }

    /** The cell and heading, which a train has off the map too. */
    public int node(int train) {
        return words[train * WIDTH] >>> 3;
    }

    /** The heading. */
    public Heading heading(int train) {
        return Heading.of(node(train) & 3);
    }

    /** The state. */
    public TrainState state(int train) {
        return STATES.get(words[train * WIDTH] & 7);
    }

    /** Whether the train takes up a cell. */
    public boolean isOnMap(int train) {
        int state = words[train * WIDTH] & 7;
        return state == DONE ? plant.spec.staysAtTarget() : !Codes.isBeforeMap(state);
    }

    /** The moving steps spent in the cell. */
    public int speedCounter(int train) {
        return words[train * WIDTH + 1] & 1023;
    }

    /** The steps of malfunction still to come. */
    public int malfunctionLeft(int train) {
        return words[train * WIDTH + 1] >>> 12;
    }

    /** Whether the next action matters, by flatland-rl's definition. */
    public boolean isActionRequired(int train) {
        int state = words[train * WIDTH] & 7;
        return state == READY_TO_DEPART || (!Codes.isBeforeMap(state) && state != DONE && speedCounter(train) == 0);
    }

    /** The action given. */
    public Action action(int train) {
        return Action.of((words[train * WIDTH + 2] & 31) / 5);
    }

    /** The action as the rules interpreted it. */
    public Action effectiveAction(int train) {
        return Action.of((words[train * WIDTH + 2] & 31) % 5);
    }

    /** Why the train waited, or null if it did not. */
    public @Nullable WaitReason waitReason(int train) {
        int code = (words[train * WIDTH + 2] >> 5) & 7;
        return code == 0 ? null : REASONS.get(code - 1);
    }

    /** The signals that were true. */
    public Set<Signal> signals(int train) {
        Set<Signal> signals = EnumSet.allOf(Signal.class);
        signals.removeIf(signal -> ((words[train * WIDTH + 2] >> (8 + signal.ordinal())) & 1) == 0);
        return signals;
    }

    /** The train in the way, or {@code NONE}. */
    public int blocker(int train) {
        return (words[train * WIDTH + 2] >>> 15) - 1;
    }

    /** The move that a train is bound to make at the exit of its cell, or 0. */
    public int storedMove(int train) {
        return (words[train * WIDTH + 1] >> 10) & 3;
    }

    /** Where in its cell a train is best drawn, from 0 at the entry to 1 at the exit, so that it glides evenly. */
    public double progress(int train) {
        return (speedCounter(train) + 0.5) / (plant.exitCount[train] + 1);
    }

    /** What a train was paid in the step. */
    public double reward(int train) {
        return rewards == null ? 0 : rewards[rewardOffset + train];
    }

    static StepRows of(Plant plant, TrainArrays trains) {
        int[] words = new int[plant.trainCount * WIDTH];
        for (int train = 0; train < plant.trainCount; train++) {
            words[train * WIDTH] = place(trains, train);
            words[train * WIDTH + 1] = counters(trains, train);
            words[train * WIDTH + 2] = trains.outcome[train];
        }
        return new StepRows(plant, words);
    }

    /** When the train would arrive if it ran alone and unbroken after this step, if it can. */
    public OptionalLong earliestArrival(int train, int step) {
        int distance = plant.distances[train].from(node(train));
        if (state(train) == TrainState.DONE || distance == Distances.UNREACHABLE) {
            return state(train) == TrainState.DONE ? OptionalLong.of(step) : OptionalLong.empty();
        }
        long running = Math.max(1, (long) distance * (plant.exitCount[train] + 1) - speedCounter(train));
        return OptionalLong.of(
                running + (isOnMap(train) ? step : Math.max(step, Math.max(1, plant.earliestDeparture[train])) + 1));
    }
}
