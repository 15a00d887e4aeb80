package org.flatland4j.sim.internal.standstill;

import static org.flatland4j.sim.internal.Codes.DONE;

import java.util.Arrays;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.flatland4j.base.internal.Text;
import org.flatland4j.sim.internal.Codes;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.sim.internal.TrainArrays;

/**
 * Stops one run of an episode that has no step limit, once the trains only stand or only go round. No policy tells what
 * it means to do, so this goes by how long nothing has happened since the last thing that was scheduled.
 */
public final class Watchdog {
    private static final int STEPS_BETWEEN_GRIDLOCK_CHECKS = 64;
    private static final int STANDING_STEPS = 500;
    private static final int CIRCLING_STEPS = 10_000;

    /** How often each train must have been in order meanwhile. So a repair is awaited, and later breakdowns are not. */
    private static final int CHANCES = 20;

    /** Random failures of track never cease, so only so many in a row are waited out. */
    private static final int REPAIRS = 3;

    /** The time since something last happened. */
    private final class Lull {
        private final long patience;
        private final int[] chances = new int[node.length];
        private int from;
        private long counted;
        private int repairs;

        Lull(long patience) {
            this.patience = patience;
            end();
        }

        void end() {
            restart(simulation.time());
            repairs = 0;
        }

        private void restart(int step) {
            from = step;
            counted = 0;
            Arrays.fill(chances, 0);
        }

        /** Takes in a step in which it went on, and tells whether it has now lasted too long. */
        boolean isTooLong(boolean counts) {
            if (simulation.time() <= from) {
                return false;
            }
            counted += counts ? 1 : 0;
            boolean all = true;
            for (int train = 0; train < chances.length; train++) {
                chances[train] += trains.malfunctionLeft[train] == 0 ? 1 : 0;
                all &= chances[train] >= CHANCES || trains.state[train] == DONE;
            }
            if (!all || counted < patience) {
                return false;
            }
            int awaited = Math.max(
                    Math.max(holdsUntil.getAsInt(), Scheduled.trackOpens(simulation)),
                    IntStream.range(0, chances.length)
                            .map(train -> Scheduled.departure(simulation, train))
                            .max()
                            .orElse(0));
            if (awaited <= from && repairs++ < REPAIRS) {
                awaited = Scheduled.end(simulation.trackLog(), simulation.time());
            }
            if (awaited <= from) {
                return true;
            }
            restart(awaited);
            return false;
        }
    }

    private final Simulation simulation;
    private final CompiledScenario compiled;
    private final TrainArrays trains;
    private final IntSupplier holdsUntil;
    private final int[] node;
    private final long[] distance;

    /** Per train, the least that it has had left to do. */
    private final long[] best;

    private final Lull standing;
    private final Lull circling;
    private int seen;
    private int lastMove;
    private int lastGain;
    private boolean stopped;

    /** Watches a run from now on. For each earlier run that was stopped, it waits twice as long. It also awaits the end of the dispatcher's holds. */
    public Watchdog(Simulation simulation, int earlierStops, IntSupplier holdsUntil) {
        this.simulation = simulation;
        this.holdsUntil = holdsUntil;
        compiled = simulation.compiled();
        trains = simulation.arrays();
        node = new int[compiled.trainCount];
        distance = new long[node.length];
        best = new long[node.length];
        for (int train = 0; train < node.length; train++) {
            node[train] = place(train);
            distance[train] = compiled.motion.distance(trains, train);
            best[train] = left(train);
        }
        int doublings = Math.min(earlierStops, 20);
        standing = new Lull((long) STANDING_STEPS << doublings);
        // On a large map an honest detour can be long.
        circling = new Lull(Math.max(CIRCLING_STEPS, 2L * compiled.index.nodeCount()) << doublings);
        seen = simulation.time();
        lastMove = seen;
        lastGain = seen;
    }

    /** Whether it has stopped the run. */
    public boolean hasStopped() {
        return stopped;
    }

    /** Asked before each step. If the run should stop, the episode gets a notice of why. */
    public boolean stops() {
        if (simulation.time() % STEPS_BETWEEN_GRIDLOCK_CHECKS == 0
                && simulation.deadlocks().isGridlock()) {
            return stop("no train can move any more", "");
        }
        if (seen == simulation.time()) {
            return false;
        }
        seen = simulation.time();
        boolean entered = observe();
        String advice = " If the policy means it, run it again, or use run(policy, steps), which is never cut short.";
        if (lastMove < seen && standing.isTooLong(true)) {
            return stop("no train has moved since step " + lastMove + ", and nothing more is scheduled", advice);
        }
        return lastGain < seen
                && circling.isTooLong(entered)
                && stop("no train has come nearer to its next stop or its target since step " + lastGain, advice);
    }

    /** Tells whether a train has entered a cell. */
    private boolean observe() {
        boolean entered = false;
        for (int train = 0; train < node.length; train++) {
            long covered = compiled.motion.distance(trains, train);
            if (node[train] != place(train)) {
                entered = true;
                long left = left(train);
                lastGain = left < best[train] ? seen : lastGain;
                best[train] = Math.min(best[train], left);
            }
            lastMove = entered || covered > distance[train] ? seen : lastMove;
            node[train] = place(train);
            distance[train] = covered;
        }
        if (lastMove == seen) {
            standing.end();
        }
        if (lastGain == seen) {
            circling.end();
        }
        return entered;
    }

    private int place(int train) {
        return Codes.isBeforeMap(trains.state[train]) ? Codes.NONE : trains.node[train];
    }

    /** The stops to come, and then the cells to go by way of them. */
    private long left(int train) {
        if (place(train) == Codes.NONE || trains.state[train] == DONE) {
            return trains.state[train] == DONE ? -1 : Long.MAX_VALUE;
        }
        if (compiled.platforms[train].length == 0) {
            return compiled.distances[train].from(trains.node[train]);
        }
        int done = simulation.stopsDone(train);
        return ((long) (compiled.itinerary(train).stops() - done) << Integer.SIZE)
                + compiled.itinerary(train).from(trains.node[train], done);
    }

    private enum Subject {
        STOPPED
    }

    private boolean stop(String why, String advice) {
        stopped = true;
        simulation
                .notices()
                .again(
                        Subject.STOPPED,
                        "The run stopped at step " + Text.grouped(simulation.time()) + ": " + why + ". "
                                + Standing.describe(simulation) + advice);
        return true;
    }
}
