package org.flatland4j.dispatch.internal;

import java.util.function.Supplier;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.dispatch.TrainRule;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.Actions;
import org.flatland4j.sim.Dispatcher;
import org.flatland4j.sim.Situation;
import org.flatland4j.sim.TrainState;
import org.flatland4j.sim.TrainStatus;
import org.flatland4j.sim.internal.TrainFailure;
import org.jspecify.annotations.Nullable;

/** Asks a rule about each train that has not arrived. */
public record RuleDispatcher(TrainRule rule) implements Dispatcher {
    @Override
    public void decide(Situation situation, Actions actions) {
        for (TrainStatus train : situation.trains()) {
            if (train.state() != TrainState.DONE) {
                actions.set(train.number(), ask(train, () -> rule.choose(train, situation)));
            }
        }
    }

    /** Runs a user's choice, so that a failure names the train. */
    public static Action ask(TrainStatus train, Supplier<@Nullable Action> choice) {
        try {
            Action action = choice.get();
            if (action == null) {
                throw new FlatlandException("It gave null.", "Give an action, such as NOTHING.");
            }
            return action;
        } catch (RuntimeException | StackOverflowError | AssertionError failure) {
            throw new TrainFailure(train.number(), failure);
        }
    }
}
