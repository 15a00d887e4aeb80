package org.flatland4j.dispatch;

import java.io.Serializable;
import org.flatland4j.sim.Policy;

/** Code that makes a policy, and that can be sent to another machine. See {@code portable(recipe)}. */
@FunctionalInterface
public interface PolicyRecipe extends Serializable {
    /** The policy, the same wherever this is called. */
    Policy make();
}
