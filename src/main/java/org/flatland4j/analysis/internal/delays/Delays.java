package org.flatland4j.analysis.internal.delays;

import static org.flatland4j.sim.internal.Codes.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flatland4j.rail.internal.Distances;
import org.flatland4j.rail.internal.Nodes;
import org.flatland4j.sim.TrainState;
import org.flatland4j.sim.WaitReason;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.sim.internal.deadlock.Queues;
import org.flatland4j.sim.internal.effects.Malfunction;
import org.flatland4j.sim.internal.record.StepRows;

/**
 * Accounts for each step that a train loses. After every step a train has an earliest arrival, were it alone, unbroken and
 * without stops from then on. Whenever that slips, the recording shows what the train was doing. {@link Attribution} says why.
 */
public final class Delays {
    private final Simulation simulation;
    private final List<List<Delay>> perTrain;
    private final long[] earliestArrival;
    private final int[] latestMalfunction;
    private final int[] deadlockedSince;
    private final int[] cellsToGo;
    private final int[] lastNode;
    private final Queues queues;
    private final TrackCauses track;
    private final StopCauses stops;
    /** The trains and steps in which something was coupled or uncoupled. */
    private final Set<List<Integer>> coupling;

    private int malfunctionsSeen;

    private Delays(Simulation simulation) {
        this.simulation = simulation;
        int trains = simulation.trainCount();
        perTrain = Stream.<List<Delay>>generate(ArrayList::new).limit(trains).toList();
        earliestArrival = new long[trains];
        cellsToGo = new int[trains];
        lastNode = new int[trains];
        Arrays.fill(lastNode, NONE);
        queues = new Queues(trains);
        track = new TrackCauses(simulation);
        stops = new StopCauses(simulation);
        coupling = simulation.couplings().events().stream()
                .flatMap(event ->
                        Stream.of(List.of(event.train(), event.step()), List.of(event.vehicle(), event.step())))
                .collect(Collectors.toSet());
        latestMalfunction = new int[trains];
        Arrays.fill(latestMalfunction, NONE);
        deadlockedSince =
                IntStream.range(0, trains).map(simulation.deadlocks()::since).toArray();
        simulation.replay(this::account);
    }

    /** The delays of all trains, by train and step. */
    public static List<Delay> of(Simulation simulation) {
        return new Delays(simulation).perTrain.stream().flatMap(List::stream).toList();
    }

    /** Each train's delays, in the order of time. */
    static List<List<Delay>> byTrain(Simulation simulation) {
        return new Delays(simulation).perTrain;
    }

    private void account(StepRows rows, int step) {
        queues.reset(rows::blocker);
        List<Malfunction> log = simulation.malfunctions();
        for (; malfunctionsSeen < log.size() && log.get(malfunctionsSeen).start() <= step; malfunctionsSeen++) {
            latestMalfunction[log.get(malfunctionsSeen).train()] = malfunctionsSeen;
        }
        for (int train = 0; train < earliestArrival.length; train++) {
            int arrival = simulation.arrays().arrival[train];
            boolean isWaiting = step > simulation.firstStep() && step < simulation.compiled().earliestDeparture[train];
            if (!isWaiting && (arrival == 0 || step <= arrival)) {
                int cells = cellsFrom(rows.node(train), train);
                // A train that can no longer reach its target loses every step once it is due.
                long earliest = rows.earliestArrival(train, step, cells)
                        .orElse(earliestArrival[train] + (rows.waitReason(train) == WaitReason.TOO_EARLY ? 0 : 1));
                int limit = track.limit(rows, train, lastNode[train], step);
                if (step > simulation.firstStep() && earliest != earliestArrival[train]) {
                    explain(rows, train, step, (int) (earliest - earliestArrival[train]), limit)
                            .addTo(perTrain.get(train));
                }
                earliestArrival[train] = earliest;
                cellsToGo[train] = cells;
                lastNode[train] = rows.node(train);
            }
        }
    }

    /** Most trains are where they were, and on a large map a look-up is a trip to main memory. */
    private int cellsFrom(int node, int train) {
        return node == lastNode[train]
                ? cellsToGo[train]
                : simulation.compiled().distances[train].from(node);
    }

    private Delay explain(StepRows rows, int train, int step, int lost, int limit) {
        int head = queues.head(train);
        WaitReason atHead = rows.waitReason(head);
        // The one way to gain a step is to leave a malfunction off the map just when due.
        boolean broken = (lost < 0 && !simulation.couplings().exist())
                || atHead == WaitReason.BROKEN_DOWN
                || atHead == WaitReason.RESTARTING;
        int closure = broken ? NONE : track.closure(rows, head, step);
        boolean dwells = atHead != null && stops.spendsDwell(train, step, lost);
        int wrongTurn = track.wrongTurn(rows, train, lastNode[train], step);
        Delay.Cause cause;
        if (rows.isPassive(train) || coupling.contains(List.of(train, step))) {
            cause = Delay.Cause.HAULAGE;
        } else if (wrongTurn != NONE) {
            cause = Delay.Cause.WRONG_WAY;
        } else if ((atHead != null && (deadlockedSince[train] <= step || deadlockedSince[head] <= step))
                || (head != train && rows.state(head) == TrainState.DONE && rows.isOnMap(head))) {
            cause = Delay.Cause.DEADLOCK;
        } else if (closure != NONE) {
            cause = Delay.Cause.TRACK_CLOSED;
        } else if (rows.blocker(train) != NONE) {
            cause = Delay.Cause.BLOCKED;
        } else if (broken) {
            cause = Delay.Cause.OWN_MALFUNCTION;
        } else if (atHead == null && isOffRoute(rows, train)) {
            cause = stops.leadsToStop(train, lastNode[train], rows.node(train), step)
                    ? Delay.Cause.STOP
                    : Delay.Cause.DETOUR;
        } else if (dwells || (atHead == null && limit == NONE && stops.brakesOrStarts(rows, train, step))) {
            cause = Delay.Cause.STOP;
        } else {
            cause = limit == NONE ? Delay.Cause.HELD : Delay.Cause.SPEED_LIMIT;
        }
        Delay.Incident root = new Delay.Incident(
                broken && cause != Delay.Cause.DEADLOCK ? latestMalfunction[head] : NONE,
                cause == Delay.Cause.TRACK_CLOSED
                        ? closure
                        : cause == Delay.Cause.SPEED_LIMIT ? limit : cause == Delay.Cause.WRONG_WAY ? wrongTurn : NONE);
        // A train that has just arrived is off the map, but lost its step on it.
        return new Delay(
                train,
                cause,
                Nodes.cell(rows.node(train)),
                rows.isOnMap(train) || rows.state(train) == TrainState.DONE,
                rows.hauler(train) != NONE ? rows.hauler(train) : rows.blocker(train),
                rows.blocker(train) != NONE && cause != Delay.Cause.DEADLOCK ? head : NONE,
                root,
                cause == Delay.Cause.STOP ? Delay.Category.TIMETABLE : Delay.Category.USUAL,
                step,
                step,
                lost);
    }

    /** A moving train that loses time on its shortest route is only running below its top speed. */
    private boolean isOffRoute(StepRows rows, int train) {
        int cells = cellsFrom(rows.node(train), train);
        return cells == Distances.UNREACHABLE || (rows.speedCounter(train) == 0 && cells >= cellsToGo[train]);
    }
}
