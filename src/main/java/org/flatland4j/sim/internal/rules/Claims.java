package org.flatland4j.sim.internal.rules;

import static org.flatland4j.sim.internal.Codes.NONE;

import java.util.Arrays;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.TrainArrays;

/**
 * Decides which trains get the cells that they ask for, in time linear in the number of claims.
 *
 * <p>A claim fails if a lower-numbered train claims the same cell, if two trains would swap cells, or if the cell's
 * train stays. A cell has one winner, so a failure runs back along a single queue. Whatever it does not reach goes
 * ahead, which lets trains follow nose to tail and a full ring turn.
 */
public class Claims {
    private final int[] occupant;
    private final int[] winner;
    // Per train. A train that is not on the map leaves NONE.
    final int[] wanted;
    final int[] leaving;
    final boolean[] holds;
    final int[] stayingAhead;
    final int[] claimants;
    int count;

    Claims(int trains, int[] occupant) {
        this.occupant = occupant;
        winner = new int[occupant.length];
        wanted = new int[trains];
        leaving = new int[trains];
        holds = new boolean[trains];
        stayingAhead = new int[trains];
        claimants = new int[trains];
        Arrays.fill(winner, NONE);
        Arrays.fill(wanted, NONE);
    }

    /** Those for an episode's step. */
    static Claims of(CompiledScenario compiled, TrainArrays trains) {
        return compiled.shared.exist()
                ? new SharedClaims(compiled, trains)
                : new Claims(compiled.trainCount, trains.occupant);
    }

    /** Brings the cells' occupants up to date once the trains have moved, where the moves themselves cannot. */
    void settle() {}

    void clear() {
        for (int i = 0; i < count; i++) {
            int train = claimants[i];
            winner[wanted[train]] = NONE;
            wanted[train] = NONE;
            holds[train] = false;
        }
        count = 0;
    }

    /** Claims must be made in the order of the trains' numbers. */
    void add(int train, int fromCell, int toCell) {
        claimants[count++] = train;
        wanted[train] = toCell;
        leaving[train] = fromCell;
        if (winner[toCell] == NONE) {
            winner[toCell] = train;
            holds[train] = true;
        }
    }

    /** Settles all claims, and notes for each one that failed which train was in the way. */
    void resolve() {
        for (int i = 0; i < count; i++) {
            int train = claimants[i];
            int ahead = occupant[wanted[train]];
            if (!holds[train] || (ahead != NONE && (wanted[ahead] == NONE || wanted[ahead] == leaving[train]))) {
                failWithQueue(train);
            }
        }
        for (int i = 0; i < count; i++) {
            int train = claimants[i];
            if (!holds[train]) {
                int ahead = occupant[wanted[train]];
                stayingAhead[train] = ahead != NONE && !holds[ahead] ? ahead : NONE;
            }
        }
    }

    private void failWithQueue(int first) {
        int train = first;
        do {
            holds[train] = false;
            train = leaving[train] == NONE ? NONE : winner[leaving[train]];
        } while (train != NONE && holds[train]);
    }

    boolean holds(int train) {
        return holds[train];
    }

    /** The train that stays in the cell that a train claimed, if there is one. */
    public int stayingAhead(int train) {
        return holds[train] ? NONE : stayingAhead[train];
    }

    /** The train that made a claim fail. */
    int blocker(int train) {
        return stayingAhead[train] != NONE ? stayingAhead[train] : winner[wanted[train]];
    }

    /** Whether a train claimed a cell in this step. */
    public boolean made(int train) {
        return wanted[train] != NONE;
    }

    boolean failed(int train) {
        return made(train) && !holds[train];
    }
}
