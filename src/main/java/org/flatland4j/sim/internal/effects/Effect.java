package org.flatland4j.sim.internal.effects;

/** Something that can happen to trains at the start of a step. Each episode has its own, and it must wake the trains that it changes. */
interface Effect {
    /** Does what can fail, such as asking a user's code, and changes no train. It is called on all effects before any strikes. */
    default void prepare(int step) {}

    void strike(int step);

    /** A copy that works on a fork's scope. */
    Effect copy(EffectScope scope);
}
