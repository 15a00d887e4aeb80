package org.flatland4j.sim.internal;

import static org.flatland4j.sim.internal.Codes.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.rail.Cell;
import org.flatland4j.scenario.Malfunctions;
import org.flatland4j.scenario.ScenarioSpec;
import org.flatland4j.sim.Actions;
import org.flatland4j.sim.Situation;
import org.flatland4j.sim.TrainState;
import org.flatland4j.sim.TrainStatus;

/** One episode's state and history. Not thread-safe; forks are independent of each other. */
public final class Simulation implements Situation {
    private final Plant plant;
    private final long seed;
    private final TrainArrays trains;
    private final Breakdowns breakdowns;
    private final Recording recording;
    private final Flatland3Step rules;
    private final double[] rewards;
    private final List<Breakdown> injected = new ArrayList<>();
    private int time;

    /** An episode before its first step. */
    public Simulation(Plant plant, long seed) {
        this.plant = plant;
        this.seed = seed;
        trains = new TrainArrays(plant);
        breakdowns = new Breakdowns(plant.spec.malfunctions(), seed);
        recording = new Recording(plant);
        rules = new Flatland3Step(plant, trains);
        rewards = new double[plant.trainCount];
        recording.append(trains);
    }

    private Simulation(Simulation original) {
        plant = original.plant;
        seed = original.seed;
        trains = new TrainArrays(original.trains);
        breakdowns = original.breakdowns.copy();
        recording = new Recording(original.recording);
        rules = new Flatland3Step(plant, trains);
        rewards = original.rewards.clone();
        time = original.time;
        injected.addAll(original.injected);
    }

    /** The simulation behind what a policy is shown, for built-in policies that read the arrays. */
    public static Simulation behind(Situation situation) {
        return (Simulation) situation;
    }

    /** A copy with the same past and the same malfunctions to come. */
    public Simulation fork() {
        return new Simulation(this);
    }

    /** Takes one step. */
    public void step(Actions actions) {
        requireRunning();
        time++;
        breakdowns.draw(trains, time);
        rules.take(time, actions);
        recording.append(trains);
        if (isOver()) {
            Arrays.setAll(rewards, train -> Flatland3Reward.atEnd(plant, trains, train, time));
        }
    }

    /** Breaks a train for the next steps, leaving the random draws as they are. */
    public void breakDown(int train, int steps) {
        requireRunning();
        TrainStatus status = train(train);
        String refusal = "Train " + Text.quote(status.name()) + " cannot break down";
        if (steps < 1 || steps > Malfunctions.MAX_DURATION) {
            throw new FlatlandException(
                    refusal + " for " + steps + " steps.",
                    "Give from 1 to " + Text.grouped(Malfunctions.MAX_DURATION) + " steps.");
        }
        if (status.state() == TrainState.DONE || status.malfunctionLeft() > 0) {
            throw new FlatlandException(
                    refusal + " now: it " + (status.malfunctionLeft() > 0 ? "is " : "") + status.describe() + ".",
                    "Choose another train or another step.");
        }
        breakdowns.begin(trains, train, time + 1, steps);
        injected.add(new Breakdown(train, time + 1, steps));
    }

    /** The malfunctions that were injected by hand. */
    public List<Breakdown> injected() {
        return Collections.unmodifiableList(injected);
    }

    /** Throws if the episode is over. */
    public void requireRunning() {
        if (isOver()) {
            throw new FlatlandException(
                    "The episode is over: "
                            + (arrived() == plant.trainCount ? "all trains had arrived" : "it reached its step limit")
                            + " at step " + time + ".",
                    "Begin another with scenario.start(), or fork() one before it ends."
                            + (arrived() == plant.trainCount ? "" : " For more time, use scenario.maxSteps(n)."));
        }
    }

    /** Whether all trains have arrived or the step limit is reached. */
    public boolean isOver() {
        return trains.arrived == plant.trainCount || time >= plant.spec.maxSteps();
    }

    @Override
    public ScenarioSpec spec() {
        return plant.spec;
    }

    @Override
    public int time() {
        return time;
    }

    @Override
    public TrainStatus train(int number) {
        int train = plant.spec.train(number).number();
        return new Snapshot(
                plant,
                train,
                StepRows.of(plant, trains, train),
                trains.malfunctionCount[train],
                trains.departure[train],
                trains.arrival[train],
                rewards[train]);
    }

    @Override
    public Optional<TrainStatus> trainAt(Cell cell) {
        int number = plant.index.number(cell);
        int train = number == NONE ? NONE : trains.occupant[number];
        return train == NONE ? Optional.empty() : Optional.of(train(train));
    }

    /** All trains as they were after a step; for the present step, as they are. */
    public List<TrainStatus> trainsAt(int step) {
        requireStep(step);
        if (step == time) {
            return IntStream.range(0, plant.trainCount).mapToObj(this::train).toList();
        }
        StepRows rows = recording.at(step);
        int[] malfunctions = new int[plant.trainCount];
        for (int i = 0; i < breakdowns.count() && breakdowns.start(i) <= step; i++) {
            malfunctions[breakdowns.train(i)]++;
        }
        return IntStream.range(0, plant.trainCount)
                .<TrainStatus>mapToObj(train -> new Snapshot(
                        plant,
                        train,
                        rows.only(train),
                        malfunctions[train],
                        trains.departure[train] <= step ? trains.departure[train] : 0,
                        trains.arrival[train] <= step ? trains.arrival[train] : 0,
                        0))
                .toList();
    }

    /** Throws unless the step has been taken. Step 0 is the start. */
    public void requireStep(int step) {
        if (step < 0 || step > time) {
            throw new FlatlandException(
                    "There is no step " + step + ": the episode is at step " + time + ".",
                    "Choose a step from 0 to " + time + (isOver() ? "." : ", or run further first."));
        }
    }

    /** Throws unless both steps have been taken, in this order. */
    public void requireSteps(int first, int last) {
        requireStep(first);
        requireStep(last);
        if (last < first) {
            throw new FlatlandException(
                    "The steps cannot go from " + first + " back to " + last + ".", "Give the earlier one first.");
        }
    }

    /** The scenario as arrays. */
    public Plant plant() {
        return plant;
    }

    /** The present state. Only the step may write to it. */
    public TrainArrays arrays() {
        return trains;
    }

    /** The steps so far. */
    public Recording recording() {
        return recording;
    }

    /** The malfunctions so far. */
    public Breakdowns breakdowns() {
        return breakdowns;
    }

    /** The episode's seed. */
    public long seed() {
        return seed;
    }

    /** How many trains have arrived. */
    public int arrived() {
        return trains.arrived;
    }

    /** What a train was paid in a step. */
    public double reward(int train, int step) {
        return step == time ? rewards[train] : 0;
    }

    /** What all trains have been paid. */
    public double totalReward() {
        return Arrays.stream(rewards).sum();
    }

    /** The challenge's normalised score, once the episode is over. */
    public OptionalDouble score() {
        return isOver()
                ? OptionalDouble.of(1 + totalReward() / ((double) plant.spec.maxSteps() * plant.trainCount))
                : OptionalDouble.empty();
    }

    @Override
    public String toString() {
        return "Step " + time + " of at most " + plant.spec.maxSteps() + ": " + arrived() + " of "
                + Text.count(plant.trainCount, "train") + " arrived"
                + (isOver() ? ". The episode is over, with a score of " + Text.number(score().orElseThrow()) : "");
    }
}
