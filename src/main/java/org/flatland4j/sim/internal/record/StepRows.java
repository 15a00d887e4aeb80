package org.flatland4j.sim.internal.record;

import static org.flatland4j.sim.internal.Codes.DONE;
import static org.flatland4j.sim.internal.Codes.READY_TO_DEPART;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import org.flatland4j.rail.Heading;
import org.flatland4j.rail.internal.Distances;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.scenario.internal.Ratio;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.StateSignal;
import org.flatland4j.sim.TrainState;
import org.flatland4j.sim.WaitReason;
import org.flatland4j.sim.internal.Codes;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.TrainArrays;
import org.flatland4j.sim.internal.rules.Motion;
import org.jspecify.annotations.Nullable;

/** All trains after one step, packed into ints as {@link RowLayout} says. */
public final class StepRows {
    static final int WIDTH = 3;

    /** Where speeds are variable, a row goes on with the speed and the distance. */
    private static final int WIDTH_WITH_MOTION = WIDTH + 4;

    private static final List<TrainState> STATES = List.of(TrainState.values());
    private static final List<WaitReason> REASONS = List.of(WaitReason.values());

    final int[] words;
    /** What each train was paid in the step, from an offset on; null if nobody was. */
    double @Nullable [] rewards;

    int rewardOffset;

    /** The step after which the trains are like this. */
    int step;

    private final CompiledScenario compiled;

    private final int width;

    /** The number of the train in the first row. */
    private final int firstTrain;

    StepRows(CompiledScenario compiled, int[] words) {
        this(compiled, words, 0);
    }

    private StepRows(CompiledScenario compiled, int[] words, int firstTrain) {
        this.compiled = compiled;
        this.words = words;
        this.firstTrain = firstTrain;
        width = width(compiled);
    }

    static int width(CompiledScenario compiled) {
        return compiled.ruleSet.hasVariableSpeed() ? WIDTH_WITH_MOTION : WIDTH;
    }

    /** Writes a train's speed and distance into its row, and tells whether they differ from what was there. */
    static boolean putMotion(TrainArrays trains, int train, int[] words, int row) {
        if (joined(words, row + WIDTH) == trains.speed[train]
                && joined(words, row + WIDTH + 2) == trains.distance[train]) {
            return false;
        }
        words[row + WIDTH] = (int) (trains.speed[train] >> 32);
        words[row + WIDTH + 1] = (int) trains.speed[train];
        words[row + WIDTH + 2] = (int) (trains.distance[train] >> 32);
        words[row + WIDTH + 3] = (int) trains.distance[train];
        return true;
    }

    private static long joined(int[] words, int at) {
        return ((long) words[at] << 32) | Integer.toUnsignedLong(words[at + 1]);
    }

    /** Its speed in the unit of {@link Motion}. */
    public long speedUnits(int train) {
        return width > WIDTH ? joined(words, train * width + WIDTH) : compiled.motion.top[firstTrain + train];
    }

    /** How far it has come in its cell, in the unit of {@link Motion}. */
    public long distanceUnits(int train) {
        return width > WIDTH ? joined(words, train * width + WIDTH + 2) : speedCounter(train);
    }

    private long unit(int train) {
        Motion motion = compiled.motion;
        // A speed limit that has ended can leave a train further into its cell than the cell is long.
        return motion.limits.exist()
                ? Math.max(distanceUnits(train) + 1, motion.lengthOf(firstTrain + train, node(train), step + 1))
                : motion.unit[firstTrain + train];
    }

    /** The step after which the trains are like this. */
    public int step() {
        return step;
    }

    /** Its speed as flatland-rl reports it, which off the map is the one that it will start with. */
    public Ratio exactSpeed(int train) {
        return width > WIDTH
                ? new Ratio(speedUnits(train), unit(train))
                : Ratio.speedOf(compiled.spec.train(firstTrain + train));
    }

    /** How fast it is going, in cells per step. */
    public double speed(int train) {
        return state(train) == TrainState.MOVING ? (double) speedUnits(train) / unit(train) : 0;
    }

    /** How far it has come in its cell. */
    public double distanceInCell(int train) {
        return (double) distanceUnits(train) / unit(train);
    }

    /** Whether it would leave its cell in a step at its top speed. */
    public boolean isAtExit(int train) {
        return compiled.motion.isAtExit(firstTrain + train, node(train), distanceUnits(train), step + 1);
    }

    /** One train's present row, as row 0. */
    public static StepRows of(CompiledScenario compiled, TrainArrays trains, int train) {
        return of(compiled, trains, train, 1);
    }

    StepRows only(int train) {
        StepRows row = new StepRows(
                compiled, Arrays.copyOfRange(words, train * width, (train + 1) * width), firstTrain + train);
        row.step = step;
        return row;
    }

    /** The cell and heading, which a train has off the map too. */
    public int node(int train) {
        return RowLayout.node(words[train * width]);
    }

    /** The heading. */
    public Heading heading(int train) {
        return Heading.of(Nodes.heading(node(train)));
    }

    /** The state. */
    public TrainState state(int train) {
        return STATES.get(RowLayout.state(words[train * width]));
    }

    /** Whether the train is in a cell. */
    public boolean isOnMap(int train) {
        int state = RowLayout.state(words[train * width]);
        return state == DONE ? compiled.spec.staysAtTarget() : !Codes.isBeforeMap(state);
    }

    /** The moving steps spent in the cell. */
    public int speedCounter(int train) {
        return RowLayout.speedCounter(words[train * width + 1]);
    }

    /** The steps of malfunction still to come. */
    public int malfunctionLeft(int train) {
        return RowLayout.malfunctionLeft(words[train * width + 1]);
    }

    /** Whether the next action matters, by flatland-rl's definition. */
    public boolean isActionRequired(int train) {
        int state = RowLayout.state(words[train * width]);
        return state == READY_TO_DEPART
                || (!Codes.isBeforeMap(state)
                        && state != DONE
                        && !isPassive(train)
                        && compiled.motion.needsAction(this, train));
    }

    /** The action given. */
    public Action action(int train) {
        return Action.of(RowLayout.givenAction(words[train * width + 2]));
    }

    /** The action as the rules interpreted it. */
    public Action effectiveAction(int train) {
        return Action.of(RowLayout.effectiveAction(words[train * width + 2]));
    }

    /** Why the train waited, or null if it did not. */
    public @Nullable WaitReason waitReason(int train) {
        int code = RowLayout.waitReason(words[train * width]);
        return code == 0 ? null : REASONS.get(code - 1);
    }

    /** The signals that were true. */
    public Set<StateSignal> signals(int train) {
        Set<StateSignal> signals = EnumSet.allOf(StateSignal.class);
        signals.removeIf(signal -> ((RowLayout.signals(words[train * width + 2]) >> signal.ordinal()) & 1) == 0);
        return signals;
    }

    /** The train in the way, or {@code NONE}. */
    public int blocker(int train) {
        return isHauled(train) && waitReason(train) != WaitReason.HAULER_STANDS
                ? Codes.NONE
                : RowLayout.blocker(words[train * width + 2]);
    }

    /** The train to which one is coupled, or {@code NONE}. */
    public int hauler(int train) {
        return isHauled(train) ? RowLayout.blocker(words[train * width + 2]) : Codes.NONE;
    }

    private boolean isHauled(int train) {
        return (RowLayout.signals(words[train * width + 2]) & Codes.HAULED) != 0;
    }

    /** Whether a train moves only as another does: it is a wagon, or is coupled. */
    public boolean isPassive(int train) {
        return isHauled(train) || compiled.isWagon(firstTrain + train);
    }

    /** Whether a train counts against the capacity of its cell. */
    public boolean takesRoom(int train) {
        return isOnMap(train) && !isPassive(train);
    }

    /** The move that a train is bound to make at the exit of its cell, or 0. */
    public int storedMove(int train) {
        return RowLayout.storedMove(words[train * width + 1]);
    }

    /** Where in its cell a train is best drawn, from 0 at the entry to 1 at the exit, so that it glides evenly. */
    public double progress(int train) {
        double stride = (double) compiled.motion.top[train] / unit(train);
        return Math.min(distanceInCell(train) + stride / 2, Math.max(0.97, distanceInCell(train)));
    }

    /** What a train was paid in the step. */
    public double reward(int train) {
        return rewards == null ? 0 : rewards[rewardOffset + train];
    }

    /** All trains' present rows. */
    public static StepRows of(CompiledScenario compiled, TrainArrays trains) {
        return of(compiled, trains, 0, compiled.trainCount);
    }

    private static StepRows of(CompiledScenario compiled, TrainArrays trains, int first, int count) {
        int[] words = new int[count * width(compiled)];
        for (int train = first, row = 0; row < words.length; train++, row += width(compiled)) {
            words[row] = RowLayout.place(trains, train);
            words[row + 1] = RowLayout.counters(trains, train);
            words[row + 2] = trains.outcome[train];
            if (width(compiled) > WIDTH) {
                putMotion(trains, train, words, row);
            }
        }
        StepRows rows = new StepRows(compiled, words, first);
        rows.step = trains.time;
        return rows;
    }

    /** When the train would arrive if it ran alone and unbroken after this step, if it can. */
    public OptionalLong earliestArrival(int train, int step) {
        return earliestArrival(train, step, compiled.distances[train].from(node(train)));
    }

    /** The same for a caller who knows the train's distance to its target. */
    public OptionalLong earliestArrival(int train, int step, int distance) {
        if (state(train) == TrainState.DONE || distance == Distances.UNREACHABLE) {
            return state(train) == TrainState.DONE ? OptionalLong.of(step) : OptionalLong.empty();
        }
        long covered = Math.min(distanceUnits(train), compiled.motion.unit[train] - 1);
        long running = Math.max(1, compiled.motion.steps(train, distance, covered));
        return OptionalLong.of(
                running + (isOnMap(train) ? step : Math.max(step, Math.max(1, compiled.earliestDeparture[train])) + 1));
    }
}
