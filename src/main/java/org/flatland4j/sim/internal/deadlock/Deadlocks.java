package org.flatland4j.sim.internal.deadlock;

import static org.flatland4j.sim.internal.Codes.DONE;
import static org.flatland4j.sim.internal.Codes.NONE;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.flatland4j.sim.internal.Codes;
import org.flatland4j.sim.internal.Simulation;
import org.flatland4j.sim.internal.TrainArrays;

/** Which trains are deadlocked, and since when. It works only when asked, so the step pays nothing for it. */
public final class Deadlocks {
    /** The step of a train that is not deadlocked. */
    public static final int NEVER = Integer.MAX_VALUE;

    private final Simulation simulation;
    private final int[] since;
    private int checkedAt;
    private int count;

    /** Watches a simulation, of which nothing has been checked yet. */
    public Deadlocks(Simulation simulation) {
        this.simulation = simulation;
        since = new int[simulation.compiled().trainCount];
        Arrays.fill(since, NEVER);
    }

    /** Watches a fork, and begins with a copy of what is known of the original. */
    public Deadlocks(Simulation simulation, Deadlocks original) {
        this.simulation = simulation;
        since = original.since.clone();
        checkedAt = original.checkedAt;
        count = original.count;
    }

    /** The step in which a train became deadlocked, or the earliest one known if that is no longer recorded. */
    public int since(int train) {
        update();
        return since[train];
    }

    /** How many trains are deadlocked now. */
    public int count() {
        update();
        return count;
    }

    /** Whether every train has arrived, is deadlocked, or cannot start because its first cell is held for good. */
    public boolean isGridlock() {
        update();
        TrainArrays trains = simulation.arrays();
        for (int train = 0; train < since.length; train++) {
            int holder = Codes.isBeforeMap(trains.state[train])
                    ? trains.occupant[simulation.compiled().resource[trains.node[train]]]
                    : train;
            if (trains.isPassive(train)) {
                continue;
            }
            if (holder == NONE
                    || (holder != train && simulation.compiled().shared.contains(trains.node[train]))
                    || (trains.state[holder] != DONE && since[holder] == NEVER)) {
                return false;
            }
        }
        return true;
    }

    /** Coupling makes room in a full cell, which can end a deadlock, so each step with one is looked at by itself. */
    private void update() {
        int now = simulation.time();
        if (checkedAt < now) {
            for (int step :
                    simulation.couplings().orders().tailMap(checkedAt, false).keySet()) {
                advance(step - 1);
                advance(step);
            }
            advance(now);
        }
    }

    private void advance(int step) {
        if (step <= checkedAt || (step < simulation.time() && step < simulation.firstStep())) {
            return;
        }
        boolean[] deadlocked = DeadlockFinder.deadlocked(
                simulation.compiled(),
                step == simulation.time()
                        ? simulation.rowsNow()
                        : simulation.recording().at(step));
        for (int train = 0; simulation.couplings().exist() && train < since.length; train++) {
            if (!deadlocked[train] && since[train] != NEVER) {
                since[train] = NEVER;
                count--;
            }
        }
        date(
                IntStream.range(0, since.length)
                        .filter(train -> deadlocked[train] && since[train] == NEVER)
                        .boxed()
                        .toList(),
                Math.min(step, Math.max(checkedAt + 1, simulation.firstStep())),
                step);
        checkedAt = step;
    }

    /** Between couplings a deadlock never ends, so its first step can be found by halving. */
    private void date(List<Integer> trains, int first, int last) {
        if (first == last || trains.isEmpty()) {
            trains.forEach(train -> since[train] = first);
            count += trains.size();
            return;
        }
        int middle = (first + last) >>> 1;
        boolean[] then = DeadlockFinder.deadlocked(
                simulation.compiled(), simulation.recording().at(middle));
        date(trains.stream().filter(train -> then[train]).toList(), first, middle);
        date(trains.stream().filter(train -> !then[train]).toList(), middle + 1, last);
    }
}
