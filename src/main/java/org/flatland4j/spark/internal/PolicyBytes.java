package org.flatland4j.spark.internal;

import java.io.Serializable;
import java.util.Optional;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.dispatch.Planner;
import org.flatland4j.dispatch.PolicyRecipe;
import org.flatland4j.dispatch.internal.Policies;
import org.flatland4j.io.internal.json.PlannerJson;
import org.flatland4j.signalling.Signalling;
import org.flatland4j.sim.Policy;

/** A policy on its way to a worker of the user's own cluster. These bytes never come from a file. */
final class PolicyBytes {

    private PolicyBytes() {}

    static byte[] pack(Policy policy) {
        String refusal = "The policy " + Text.quote(Policy.nameOf(policy)) + " cannot be sent to a cluster";
        PolicyRecipe recipe = recipe(policy)
                .orElseThrow(
                        () -> new FlatlandException(
                                refusal + ", because it is code that only this program holds.",
                                "In a compiled class, wrap it as portable(() -> ...) or let it implement Serializable. Code from a notebook cell can only run here."));
        return CodeBytes.pack(recipe, refusal);
    }

    private static Optional<PolicyRecipe> recipe(Policy policy) {
        if (policy instanceof Planner planner) {
            String settings = PlannerJson.text(planner);
            return Optional.of(() -> PlannerJson.parse(settings));
        }
        if (policy.equals(Signalling.automatic())) {
            return Optional.of(Signalling::automatic);
        }
        if (policy.equals(Signalling.automatic().settingRoutes())) {
            return Optional.of(() -> Signalling.automatic().settingRoutes());
        }
        return policy instanceof Serializable
                ? Optional.of(() -> policy)
                : Policies.recipeOf(policy).or(() -> Policies.within(policy).flatMap(PolicyBytes::recipe));
    }

    static Policy unpack(byte[] bytes) {
        return ((PolicyRecipe) CodeBytes.unpack(bytes, "a policy")).make();
    }
}
