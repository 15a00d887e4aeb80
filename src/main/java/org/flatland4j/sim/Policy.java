package org.flatland4j.sim;

import org.flatland4j.base.internal.Internal;

/**
 * A way to drive trains. It is only a recipe and holds no state, so one policy can serve many episodes at once.
 *
 * <pre>{@code
 * Policy policy = (situation, seed) -> (now, actions) -> actions.setAll(FORWARD);
 * dataset("ring").run(policy).trains()
 * }</pre>
 */
public interface Policy {
    /**
     * Creates the dispatcher for one episode, which may already be under way. All of its randomness must come from the
     * seed.
     */
    Dispatcher start(Situation situation, long seed);

    /** The name of a policy in tables: its text, or "custom" if it has none of its own. */
    @Internal
    static String nameOf(Policy policy) {
        String text = policy.toString();
        return text.equals(policy.getClass().getName() + "@" + Integer.toHexString(policy.hashCode()))
                ? "custom"
                : text;
    }
}
