package org.flatland4j.sim.internal.effects;

import static org.flatland4j.sim.internal.Codes.DONE;

import java.util.List;
import org.flatland4j.scenario.MalfunctionKind;
import org.flatland4j.scenario.internal.malfunctions.PlannedMalfunction;
import org.flatland4j.sim.internal.TrainArrays;

/** The malfunctions that a scenario sets for given trains and steps. */
final class ScriptedMalfunctions implements Effect {
    private final EffectScope scope;
    private int next;

    ScriptedMalfunctions(EffectScope scope) {
        this.scope = scope;
    }

    @Override
    public void strike(int step) {
        List<PlannedMalfunction> script = scope.risk().scripted;
        TrainArrays trains = scope.trains();
        for (; next < script.size() && script.get(next).start() <= step; next++) {
            PlannedMalfunction planned = script.get(next);
            if (planned.start() == step
                    && trains.state[planned.train()] != DONE
                    && trains.malfunctionLeft[planned.train()] < planned.duration()) {
                scope.log().begin(planned.train(), step, planned.duration(), MalfunctionKind.SCRIPTED);
            }
        }
    }

    @Override
    public Effect copy(EffectScope forked) {
        ScriptedMalfunctions copy = new ScriptedMalfunctions(forked);
        copy.next = next;
        return copy;
    }
}
