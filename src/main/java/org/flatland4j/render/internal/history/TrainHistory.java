package org.flatland4j.render.internal.history;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.flatland4j.base.internal.Interrupts;
import org.flatland4j.dispatch.internal.planner.model.Route;
import org.flatland4j.render.internal.svg.TrainSymbol;
import org.flatland4j.scenario.ScheduledTrain;
import org.flatland4j.sim.WaitReason;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.sim.internal.record.StepRows;
import org.jspecify.annotations.Nullable;

/** One train's recorded steps in arrays, which pictures read back and forth. Index 0 is the first step asked for. */
public final class TrainHistory {
    private static final int STEPS_AT_ONCE = 1_000_000;

    public final ScheduledTrain schedule;
    public final int[] node;

    /** How far it is through its cell, from 0 to 1. */
    public final float[] share;

    public final TrainSymbol[] symbol;
    public final @Nullable WaitReason[] reason;
    public final int[] blocker;
    private final boolean staysAtTarget;

    private TrainHistory(ScheduledTrain schedule, int steps, boolean staysAtTarget) {
        this.schedule = schedule;
        this.staysAtTarget = staysAtTarget;
        node = new int[steps];
        share = new float[steps];
        symbol = new TrainSymbol[steps];
        reason = new WaitReason[steps];
        blocker = new int[steps];
    }

    /** A history for each of these trains from the first step to the last, both included, read in one pass over the recording. */
    public static List<TrainHistory> of(Simulation simulation, List<ScheduledTrain> trains, int first, int last) {
        List<TrainHistory> histories = trains.stream()
                .map(train -> new TrainHistory(
                        train, last - first + 1, simulation.spec().staysAtTarget()))
                .toList();
        int[] deadlockedSince = trains.stream()
                .mapToInt(train -> simulation.deadlocks().since(train.number()))
                .toArray();
        simulation.recording().replay(first, last, (rows, step) -> {
            for (int i = 0; i < deadlockedSince.length; i++) {
                histories.get(i).note(rows, step - first, deadlockedSince[i] <= step);
            }
        });
        return histories;
    }

    /** A train that keeps to a route. It runs through each cell at its speed, and waits at the exit. */
    public static TrainHistory planned(ScheduledTrain train, Route route, int first, int last) {
        TrainHistory history = new TrainHistory(train, last - first + 1, false);
        for (int at = 0, place = 0; at < history.length(); at++) {
            while (place + 1 < route.enter.length && route.enter[place + 1] <= first + at) {
                place++;
            }
            boolean arrived = place + 1 == route.enter.length;
            history.node[at] = route.nodes[place];
            history.symbol[at] =
                    first + at < route.enter[0] ? TrainSymbol.WAITING : arrived ? TrainSymbol.DONE : TrainSymbol.MOVING;
            history.share[at] = (float)
                    (arrived
                            ? 0.5
                            : Math.min((first + at - route.enter[place] + 0.5) * train.speed(), 1 - train.speed() / 2));
        }
        return history;
    }

    private void note(StepRows rows, int at, boolean deadlocked) {
        int train = schedule.number();
        node[at] = rows.node(train);
        symbol[at] = TrainSymbol.of(rows.state(train), deadlocked).orWagon(schedule);
        share[at] = symbol[at] == TrainSymbol.DONE ? 0.5f : (float) rows.progress(train);
        reason[at] = rows.waitReason(train);
        blocker[at] = rows.blocker(train);
    }

    /** The number of steps that it covers, which is the length of each array. */
    public int length() {
        return node.length;
    }

    /** Whether it is on the map, counting the step of its arrival. */
    public boolean isVisible(int at) {
        return symbol[at] == TrainSymbol.DONE
                ? staysAtTarget || (at > 0 && symbol[at - 1] != TrainSymbol.DONE)
                : !symbol[at].isHollow();
    }

    /** The nodes that it passed, from the one in which it was at first. */
    public int[] passed() {
        return IntStream.range(0, length())
                .filter(at -> at == 0 || node[at] != node[at - 1])
                .map(at -> node[at])
                .toArray();
    }

    /** The nodes that it passed, and then the shortest way on to its target. */
    public int[] route(CompiledScenario compiled) {
        int[] ahead = symbol[length() - 1] == TrainSymbol.DONE
                ? new int[0]
                : compiled.distances[schedule.number()].route(node[length() - 1]);
        return routeOn(ahead);
    }

    /** The nodes that it passed, and then those of a way that begins with its last one. */
    public int[] routeOn(int[] ahead) {
        return IntStream.concat(Arrays.stream(passed()), Arrays.stream(ahead).skip(1))
                .toArray();
    }

    /** Visits the history of each of these trains, of which only a few are in memory at once. */
    public static void forEach(
            Simulation simulation, List<ScheduledTrain> trains, int first, int last, Consumer<TrainHistory> visitor) {
        int atOnce = Math.max(1, STEPS_AT_ONCE / (last - first + 1));
        for (int from = 0; from < trains.size(); from += atOnce) {
            Interrupts.check();
            of(simulation, trains.subList(from, Math.min(trains.size(), from + atOnce)), first, last)
                    .forEach(visitor);
        }
    }

    /** At each step, the cells that it has left behind plus its share of the one that it is in. */
    public double[] travelled() {
        double[] travelled = new double[length()];
        for (int at = 0, nth = 0; at < length(); at++) {
            nth += at > 0 && node[at] != node[at - 1] ? 1 : 0;
            travelled[at] = nth + Math.max(0.01, Math.min(0.99, share[at]));
        }
        return travelled;
    }

    /** Its {@link #route}, or its shortest route if it had arrived before the first step. */
    public int[] routeForDiagram(CompiledScenario compiled) {
        return symbol[0] == TrainSymbol.DONE
                ? compiled.distances[schedule.number()].route(
                        compiled.index.node(schedule.start(), schedule.startHeading()))
                : route(compiled);
    }
}
