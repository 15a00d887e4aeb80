package org.flatland4j.sim.internal;

import static org.flatland4j.sim.internal.Codes.NONE;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.flatland4j.sim.internal.rules.Claims;

/**
 * The trains that a step has to look at. One that stood through a step unchanged would do so again, so it rests until it
 * is told something else, breaks down or becomes due, or until the train in its way may move. Most trains rest most of
 * the time.
 */
public final class Agenda {
    private static final byte AWAKE = -1;

    /** The trains of this step, by number. */
    public final int[] trains;

    public int count;

    private final CompiledScenario compiled;

    /** Per train, the action under which it rests. */
    private final byte[] restingOn;

    // For each train a linked list of those that wait for its cell, and for each of those whose list it is in.
    private final int[] firstWaiting;
    private final int[] nextWaiting;
    private final int[] waitsFor;

    private int nextDue;

    Agenda(CompiledScenario compiled) {
        this.compiled = compiled;
        trains = new int[compiled.trainCount];
        restingOn = new byte[compiled.trainCount];
        firstWaiting = new int[compiled.trainCount];
        nextWaiting = new int[compiled.trainCount];
        waitsFor = new int[compiled.trainCount];
        Arrays.fill(restingOn, AWAKE);
        Arrays.fill(firstWaiting, NONE);
        Arrays.fill(waitsFor, NONE);
    }

    /** Finds the trains of a step, after its malfunctions have been drawn. */
    void open(int step, byte[] actions, int[] malfunctionLeft) {
        int[] byDeparture = compiled.byDeparture;
        while (nextDue < byDeparture.length && compiled.earliestDeparture[byDeparture[nextDue]] <= step) {
            wake(byDeparture[nextDue++]);
        }
        collect(actions);
        int collected = count;
        for (int i = 0; i < count; i++) {
            if (firstWaiting[trains[i]] != NONE && malfunctionLeft[trains[i]] == 0) {
                wakeQueue(trains[i], actions);
            }
        }
        if (count > collected) {
            collect(actions);
        }
    }

    /** Leaves some trains out of this step. */
    void drop(IntPredicate passive) {
        int kept = 0;
        for (int i = 0; i < count; i++) {
            if (!passive.test(trains[i])) {
                trains[kept++] = trains[i];
            }
        }
        count = kept;
    }

    /** Takes back those that were left out and have been moved by others, since only the trains of a step are recorded. */
    public void includeAll() {
        Arrays.setAll(trains, train -> train);
        count = trains.length;
    }

    private void collect(byte[] actions) {
        int found = 0;
        for (int train = 0; train < restingOn.length; train++) {
            // Without a branch, which the processor could not predict.
            trains[found] = train;
            found += -((restingOn[train] ^ actions[train]) & 0xff) >>> 31;
        }
        count = found;
    }

    private void wakeQueue(int ahead, byte[] actions) {
        for (int train = firstWaiting[ahead]; train != NONE; train = nextWaiting[train]) {
            waitsFor[train] = NONE;
            if (restingOn[train] == actions[train]) {
                wake(train);
                trains[count++] = train;
            }
        }
        firstWaiting[ahead] = NONE;
    }

    /** Ends a train's step under an action. If it stood unchanged it may rest, unless it only lost a race for a cell. */
    public void close(int train, int action, boolean stood, Claims claims) {
        boolean rests = stood && (!claims.made(train) || waitFor(train, claims.stayingAhead(train)));
        restingOn[train] = rests ? (byte) action : AWAKE;
    }

    private boolean waitFor(int train, int ahead) {
        if (ahead != NONE && waitsFor[train] == NONE) {
            waitsFor[train] = ahead;
            nextWaiting[train] = firstWaiting[ahead];
            firstWaiting[ahead] = train;
        }
        return ahead != NONE && waitsFor[train] == ahead;
    }

    /** Whether nothing but another action has put a train into this step. */
    boolean wasResting(int train) {
        return restingOn[train] != AWAKE;
    }

    void rest(int train, int action) {
        restingOn[train] = (byte) action;
    }

    /** Makes the next step look at a train that was changed from outside. */
    public void wake(int train) {
        restingOn[train] = AWAKE;
    }

    /** Makes the next step look at every train. */
    public void wakeAll() {
        Arrays.fill(restingOn, AWAKE);
    }
}
