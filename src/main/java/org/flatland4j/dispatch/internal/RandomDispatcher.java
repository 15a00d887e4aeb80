package org.flatland4j.dispatch.internal;

import org.flatland4j.base.internal.Seeds;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.Actions;
import org.flatland4j.sim.Dispatcher;
import org.flatland4j.sim.Situation;

/** Each action is a function of the seed, the step and the train, so there is no state to fork. */
record RandomDispatcher(long seed) implements Dispatcher {

    @Override
    public void decide(Situation situation, Actions actions) {
        long stepSeed = Seeds.derive(seed, situation.time());
        int trains = situation.trainCount();
        int choices = Action.BACK.ordinal() + (situation.rails().isMaze() ? 1 : 0);
        for (int train = 0; train < trains; train++) {
            actions.set(train, Action.of(Math.floorMod(Seeds.derive(stepSeed, train), choices)));
        }
    }
}
