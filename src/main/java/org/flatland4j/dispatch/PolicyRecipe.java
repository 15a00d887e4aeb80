package org.flatland4j.dispatch;

import java.io.Serializable;
import org.flatland4j.sim.Policy;

/**
 * Code that makes a policy, and that can be sent to another machine. See {@code portable(recipe)}.
 *
 * <pre>{@code
 * PolicyRecipe recipe = () -> perTrain((train, now) -> train.towardsTarget());
 * dataset("ring").run(portable(recipe)).trains()
 * }</pre>
 */
@FunctionalInterface
public interface PolicyRecipe extends Serializable {
    /** Creates the policy. It must be the same on every machine. */
    Policy make();
}
