package org.flatland4j.dispatch.internal;

import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.flatland4j.sim.Actions;
import org.flatland4j.sim.Dispatcher;
import org.flatland4j.sim.Policy;
import org.flatland4j.sim.Situation;
import org.jspecify.annotations.Nullable;

/** A policy with a state of the user's, which a fork copies. */
final class StatefulDispatcher<S> implements Dispatcher {
    private final S state;
    private final UnaryOperator<S> copy;
    private final Function<S, Policy> policy;
    private final long seed;
    private @Nullable Dispatcher inner;

    StatefulDispatcher(S state, UnaryOperator<S> copy, Function<S, Policy> policy, long seed) {
        this.state = state;
        this.copy = copy;
        this.policy = policy;
        this.seed = seed;
    }

    @Override
    public void decide(Situation situation, Actions actions) {
        if (inner == null) {
            inner = policy.apply(state).start(situation, seed);
        }
        inner.decide(situation, actions);
    }

    @Override
    public Dispatcher fork() {
        return new StatefulDispatcher<>(copy.apply(state), copy, policy, seed);
    }
}
