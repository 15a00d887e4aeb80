package org.flatland4j.spark.internal;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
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
    private static final String NOTEBOOK_PACKAGE = "REPL.";

    private PolicyBytes() {}

    static byte[] pack(Policy policy) {
        String refusal = "The policy " + Text.quote(Policy.nameOf(policy)) + " cannot be sent to a cluster";
        PolicyRecipe recipe = recipe(policy)
                .orElseThrow(
                        () -> new FlatlandException(
                                refusal + ", because it is code that only this program holds.",
                                "In a compiled class, wrap it as portable(() -> ...) or let it implement Serializable. Code from a notebook cell can only run here."));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes) {
            @Override
            protected void annotateClass(Class<?> type) {
                if (type.getName().startsWith(NOTEBOOK_PACKAGE)) {
                    throw new FlatlandException(
                            refusal + ", because its code is from a notebook cell.",
                            "Compile it into a jar, and give that to Spark with --jars.");
                }
            }
        }) {
            out.writeObject(recipe);
        } catch (IOException e) {
            throw new FlatlandException(
                    refusal + ", because it holds a " + e.getMessage() + ", which is not Serializable.",
                    "Make that inside the lambda of portable(() -> ...), in a static method.",
                    e);
        }
        return bytes.toByteArray();
    }

    private static Optional<PolicyRecipe> recipe(Policy policy) {
        if (policy instanceof Planner planner) {
            String settings = PlannerJson.text(planner);
            return Optional.of(() -> PlannerJson.parse(settings));
        }
        if (policy.equals(Signalling.automatic())) {
            return Optional.of(Signalling::automatic);
        }
        return policy instanceof Serializable
                ? Optional.of(() -> policy)
                : Policies.recipeOf(policy).or(() -> Policies.within(policy).flatMap(PolicyBytes::recipe));
    }

    static Policy unpack(byte[] bytes) {
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes)) {
            // Spark puts the user's jars into the thread's class loader.
            @Override
            protected Class<?> resolveClass(ObjectStreamClass type) throws IOException, ClassNotFoundException {
                try {
                    return Class.forName(
                            type.getName(), false, Thread.currentThread().getContextClassLoader());
                } catch (ClassNotFoundException elsewhere) {
                    return super.resolveClass(type);
                }
            }
        }) {
            return ((PolicyRecipe) in.readObject()).make();
        } catch (IOException | ClassNotFoundException e) {
            throw new FlatlandException(
                    "A worker lacks the code of a policy (" + e + ").",
                    "Give its jar to Spark with --jars, or in spark.jars.",
                    e);
        }
    }
}
