package org.flatland4j.sim.internal.effects;

import org.flatland4j.scenario.MalfunctionKind;
import org.flatland4j.sim.internal.TrainArrays;

/** The malfunctions of one named cause. */
record CauseMalfunctions(EffectScope scope, CauseHazard hazard) implements Effect {
    @Override
    public void strike(int step) {
        TrainArrays trains = scope.trains();
        hazard.begin(step);
        for (int train = 0; train < trains.state.length; train++) {
            double chance = trains.malfunctionLeft[train] > 0
                    ? 0
                    : hazard.chance(train, step, trains.state[train], trains.node[train]);
            int duration = chance > 0 ? hazard.draw(train, step, chance) : 0;
            if (duration > 0) {
                scope.log().begin(train, step, duration, MalfunctionKind.BY_CAUSE, hazard.cause.name());
                hazard.repair(train);
            }
        }
    }

    @Override
    public Effect copy(EffectScope forked) {
        return new CauseMalfunctions(forked, new CauseHazard(hazard));
    }
}
