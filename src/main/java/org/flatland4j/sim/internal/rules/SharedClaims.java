package org.flatland4j.sim.internal.rules;

import static org.flatland4j.sim.internal.Codes.NONE;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.flatland4j.sim.internal.CompiledScenario;
import org.flatland4j.sim.internal.TrainArrays;

/**
 * Claims where some cells hold several trains. A cell takes as many claimants as it has room for once its trains that can leave have left, the
 * lowest numbers first. Two trains may change places only if one of their cells is shared.
 */
final class SharedClaims extends Claims {
    private final CompiledScenario compiled;
    private final SharedCells cells;
    private final TrainArrays trains;

    // Per cell.
    private final int[] staying;
    private final int[] resident;
    private final int[] firstClaimant;

    private final int[] nextClaimant;
    private final IntArrayList open = new IntArrayList();

    SharedClaims(CompiledScenario compiled, TrainArrays trains) {
        super(compiled.trainCount, trains.occupant);
        this.compiled = compiled;
        this.trains = trains;
        cells = compiled.shared;
        staying = new int[compiled.resourceCount];
        resident = new int[staying.length];
        firstClaimant = new int[staying.length];
        nextClaimant = new int[compiled.trainCount];
    }

    @Override
    void add(int train, int fromCell, int toCell) {
        super.add(train, fromCell == NONE ? NONE : cells.poolOf(fromCell), cells.poolOf(toCell));
        holds[train] = true;
    }

    @Override
    void resolve() {
        survey();
        while (!open.isEmpty()) {
            admit(open.popInt());
        }
        for (int i = 0; i < count; i++) {
            int train = claimants[i];
            stayingAhead[train] = staying[wanted[train]] > 0 ? resident[wanted[train]] : NONE;
        }
    }

    private void survey() {
        for (int i = 0; i < count; i++) {
            int train = claimants[i];
            forget(wanted[train]);
            if (leaving[train] != NONE) {
                forget(leaving[train]);
            }
        }
        for (int i = count - 1; i >= 0; i--) {
            int cell = wanted[claimants[i]];
            if (firstClaimant[cell] == NONE) {
                open.add(cell);
            }
            nextClaimant[claimants[i]] = firstClaimant[cell];
            firstClaimant[cell] = claimants[i];
        }
        for (int train = 0; train < nextClaimant.length; train++) {
            if (trains.takesRoom(train)) {
                int cell = cells.poolOf(compiled.resource[trains.node[train]]);
                resident[cell] = made(train) && staying[cell] > 0 ? resident[cell] : train;
                staying[cell] += made(train) ? 0 : 1;
            }
        }
    }

    private void forget(int cell) {
        staying[cell] = 0;
        resident[cell] = NONE;
        firstClaimant[cell] = NONE;
    }

    private void admit(int cell) {
        int room = cells.capacityOf(cell) - staying[cell];
        for (int train = firstClaimant[cell]; train != NONE; train = nextClaimant[train]) {
            if (holds[train] && room > 0 && !meetsHeadOn(train, cell)) {
                room--;
            } else if (holds[train]) {
                holds[train] = false;
                if (leaving[train] != NONE) {
                    staying[leaving[train]]++;
                    resident[leaving[train]] = train;
                    open.add(leaving[train]);
                }
            }
        }
    }

    private boolean meetsHeadOn(int train, int cell) {
        return leaving[train] != NONE
                && resident[cell] != NONE
                && wanted[resident[cell]] == leaving[train]
                && cells.capacityOf(cell) == 1
                && cells.capacityOf(leaving[train]) == 1;
    }

    /** Of several trains with one resource, that with the lowest number stands for them. */
    @Override
    void settle() {
        Arrays.fill(trains.occupant, NONE);
        for (int train = nextClaimant.length - 1; train >= 0; train--) {
            if (trains.takesRoom(train)) {
                trains.occupant[compiled.resource[trains.node[train]]] = train;
            }
        }
    }
}
