package org.flatland4j.python.internal;

import org.flatland4j.sim.internal.AllowedActions;
import org.flatland4j.sim.internal.Codes;
import org.flatland4j.sim.internal.CompiledScenario;

/** Which actions make a difference to a train, as a bit for each. Telling it nothing always counts. */
final class ActionMasks {
    private final CompiledScenario compiled;

    /** Per train, the actions that the scenario allows it. */
    private final int[] allowed;

    ActionMasks(CompiledScenario compiled) {
        this.compiled = compiled;
        AllowedActions actions = AllowedActions.of(compiled.spec);
        allowed = compiled.spec.trains().stream()
                .mapToInt(train -> actions.of(train.kind()).stream()
                        .mapToInt(action -> 1 << action.ordinal())
                        .sum())
                .toArray();
    }

    /** Stopping, and each move that leads its own way, for a train that is ready or under way. */
    int of(int train, int state, int node) {
        if (state == Codes.DONE || state == Codes.WAITING) {
            return 1;
        }
        int mask = 1 | (1 << Codes.STOP);
        for (int move = Codes.LEFT; move <= Codes.BACK; move++) {
            if (move != Codes.STOP
                    && compiled.steering.meaning(node, move) == move
                    && compiled.motion.destination(train, node, move) != Codes.NONE) {
                mask |= 1 << move;
            }
        }
        if ((mask & ~allowed[train] & (1 << Codes.FORWARD)) != 0) {
            mask |= forwardByAnotherName(train, node);
        }
        return mask & allowed[train];
    }

    /** Where a train may not be told "forward", it gets on by a turn that the track lacks. */
    private int forwardByAnotherName(int train, int node) {
        for (int move : new int[] {Codes.LEFT, Codes.RIGHT}) {
            if (allows(train, move) && compiled.steering.meaning(node, move) == Codes.FORWARD) {
                return 1 << move;
            }
        }
        return 0;
    }

    boolean allows(int train, int action) {
        return (allowed[train] >> action & 1) == 1;
    }
}
