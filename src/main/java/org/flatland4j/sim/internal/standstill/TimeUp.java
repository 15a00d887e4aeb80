package org.flatland4j.sim.internal.standstill;

import static org.flatland4j.sim.internal.Codes.DONE;
import static org.flatland4j.sim.internal.Codes.MOVING;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.flatland4j.rail.internal.Distances;
import org.flatland4j.scenario.Stop;
import org.flatland4j.sim.Ending;
import org.flatland4j.sim.WaitReason;
import org.flatland4j.sim.internal.Codes;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.sim.internal.TrainArrays;
import org.flatland4j.sim.internal.record.StepRows;

/** Judges from the last steps of an episode that reached its step limit whether more time would bring a train further. */
public final class TimeUp {
    private static final int STEPS_LOOKED_AT = 1000;

    /** For how many steps all trains may stand while a policy gets one going. */
    private static final int GRACE = 4;

    private final Simulation simulation;
    private final TrainArrays trains;
    private final StepRows now;

    /** Per train, the last step in which it moved, and how often it has entered the node that it is in. */
    private final int[] lastMove;

    private final int[] laps;
    private int lastGain;

    private TimeUp(Simulation simulation) {
        this.simulation = simulation;
        trains = simulation.arrays();
        now = simulation.rowsNow();
        lastMove = new int[simulation.trainCount()];
        laps = new int[lastMove.length];
        Arrays.setAll(
                lastMove,
                train -> trains.state[train] == MOVING
                        ? simulation.time()
                        : Math.max(trains.departure[train], trains.arrival[train]));
        if (simulation.firstStep() < simulation.time()) {
            int[] before = new int[lastMove.length];
            int first = Math.max(simulation.firstStep(), simulation.time() - STEPS_LOOKED_AT);
            simulation.recording().replay(first, simulation.time(), (rows, step) -> {
                for (int train = 0; train < before.length; train++) {
                    boolean entered = step > first && rows.node(train) != before[train];
                    if (entered || rows.state(train).ordinal() == MOVING) {
                        lastMove[train] = Math.max(lastMove[train], step);
                    }
                    laps[train] += entered && rows.node(train) == trains.node[train] ? 1 : 0;
                    before[train] = rows.node(train);
                }
            });
        }
        for (int train = 0; train < lastMove.length; train++) {
            lastGain = trains.state[train] == DONE || hasHope(train) ? Math.max(lastGain, lastMove[train]) : lastGain;
        }
    }

    /** What to tell of an episode that the step limit ended. A deadlock beside trains that run on speaks for itself. */
    public static Optional<String> hint(Simulation simulation) {
        if (!simulation.ending().equals(Optional.of(Ending.TIME_UP))) {
            return Optional.empty();
        }
        if (!wouldHelp(simulation)) {
            return Optional.of(
                    "The step limit ended it, but the trains were getting no further, so more steps would not help. "
                            + Standing.describe(simulation));
        }
        return simulation.deadlocks().count() > 0
                ? Optional.empty()
                : Optional.of("The step limit ended it. For more time, use scenario.maxSteps(n).");
    }

    /** Whether some train was still on its way, or waited for something that will end. */
    public static boolean wouldHelp(Simulation simulation) {
        return new TimeUp(simulation).wouldHelp();
    }

    private boolean wouldHelp() {
        int[] hopeful = IntStream.range(0, laps.length).filter(this::hasHope).toArray();
        if (hopeful.length == 0) {
            return false;
        }
        int awaited = Math.max(
                lastGain,
                Arrays.stream(hopeful)
                        .map(train -> Scheduled.departure(simulation, train))
                        .max()
                        .orElse(0));
        int quiet = Math.max(awaited, Scheduled.trackOpens(simulation)) + GRACE;
        // What fails only after all have come to a stand is not what they are waiting for.
        int repaired = Math.max(
                Scheduled.end(
                        simulation.trackLog().stream()
                                .filter(failure -> failure.start() <= quiet)
                                .toList(),
                        simulation.time()),
                simulation.malfunctions().stream()
                        .filter(failure -> failure.start() <= quiet && hasHope(failure.train()))
                        .mapToInt(failure -> failure.start() + failure.duration())
                        .max()
                        .orElse(0));
        return Math.max(quiet, repaired + GRACE) >= simulation.time()
                || Arrays.stream(hopeful).anyMatch(train -> now.waitReason(train) == WaitReason.TRACK_CLOSED)
                || (IntStream.range(0, laps.length).noneMatch(this::isInTheWay)
                        && Arrays.stream(hopeful).anyMatch(this::couldNotMakeIt));
    }

    /** Whether a train has a way to its target, and is neither deadlocked nor going round. */
    private boolean hasHope(int train) {
        return trains.state[train] != DONE
                && distance(train) != Distances.UNREACHABLE
                && !simulation.isDeadlocked(train)
                && laps[train] <= simulation.spec().train(train).stops().size() + 2;
    }

    private boolean isInTheWay(int train) {
        return trains.state[train] != DONE && !Codes.isBeforeMap(trains.state[train]);
    }

    /** A planner does not send a train that cannot arrive within the limit. */
    private boolean couldNotMakeIt(int train) {
        int cells = simulation.compiled().itinerary(train).from(trains.node[train], 0);
        long free =
                Math.max(Math.max(lastGain, Scheduled.departure(simulation, train)), Scheduled.trackOpens(simulation));
        long travel =
                simulation.compiled().motion.steps(train, cells == Distances.UNREACHABLE ? distance(train) : cells, 0);
        int lastStop = simulation.spec().train(train).stops().stream()
                .mapToInt(Stop::earliestDeparture)
                .max()
                .orElse(0);
        return Math.max(free, lastStop) + travel + GRACE >= simulation.time();
    }

    private int distance(int train) {
        return simulation.compiled().distances[train].from(trains.node[train]);
    }
}
