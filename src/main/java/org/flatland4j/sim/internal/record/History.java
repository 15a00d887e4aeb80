package org.flatland4j.sim.internal.record;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.sim.TrainStatus;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.sim.internal.TrainArrays;
import org.flatland4j.sim.internal.track.Barriers;
import org.flatland4j.sim.internal.track.Obstacle;
import org.flatland4j.sim.internal.track.PastBarriers;

/** Looks back on the steps that an episode has taken. It is for use at once, before the next step. */
public final class History {
    private final Simulation simulation;
    private final CompiledScenario compiled;
    private final int time;

    /** The steps that an episode has taken so far. */
    public History(Simulation simulation) {
        this.simulation = simulation;
        compiled = simulation.compiled();
        time = simulation.time();
    }

    /** All trains as they were after a step; for the present step, as they are. */
    public List<TrainStatus> trainsAt(int step) {
        requireStep(step);
        if (step == time) {
            return IntStream.range(0, compiled.trainCount)
                    .mapToObj(simulation::train)
                    .toList();
        }
        Recording recording = simulation.recording();
        TrainArrays trains = simulation.arrays();
        StepRows rows = recording.at(step);
        int[] malfunctions = trains.malfunctionCount.clone();
        simulation.malfunctions().stream()
                .filter(later -> later.start() > step)
                .forEach(later -> malfunctions[later.train()]--);
        Barriers barriers = new PastBarriers(simulation).after(step);
        double[] totals = simulation.totalRewards();
        recording.replay(
                step + 1,
                time,
                (later, ignored) -> Arrays.setAll(totals, train -> totals[train] - later.reward(train)));
        return IntStream.range(0, compiled.trainCount)
                .<TrainStatus>mapToObj(train -> new Snapshot(
                        compiled,
                        train,
                        rows.only(train),
                        0,
                        malfunctions[train],
                        trains.departure[train] <= step ? trains.departure[train] : 0,
                        trains.arrival[train] <= step ? trains.arrival[train] : 0,
                        rows.reward(train),
                        totals[train],
                        Obstacle.around(barriers, compiled.index, rows.node(train), rows.isOnMap(train), step + 1)))
                .toList();
    }

    /** Throws unless the step has been taken. Step 0 is the start. */
    public void requireStep(int step) {
        if (step >= 0 && step < simulation.firstStep()) {
            throw new FlatlandException(
                    "Step " + step + " is no longer recorded: the earliest is " + simulation.firstStep() + ".",
                    step < compiled.firstStep
                            ? "The scenario was saved at step " + compiled.firstStep + ", with no history."
                            : "To keep more, start from scenario.keepSteps(n).");
        }
        if (step < 0 || step > time) {
            throw new FlatlandException(
                    "There is no step " + step + ": the episode is at step " + time + ".",
                    "Choose a step from 0 to " + time + (simulation.isOver() ? "." : ", or run further first."));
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

    /** Throws if the first steps are no longer recorded. */
    public void requireWholeRecording() {
        if (simulation.firstStep() > compiled.firstStep) {
            throw new FlatlandException(
                    "The episode cannot be saved, because its first "
                            + Text.count(simulation.firstStep() - compiled.firstStep, "step")
                            + " are no longer recorded.",
                    "Run it with a larger keepSteps(n), or save the steps that are left as .csv.");
        }
    }
}
