package org.flatland4j.io.internal.json;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.flatland4j.dispatch.Planner;
import org.flatland4j.dispatch.internal.Policies;
import org.flatland4j.io.internal.codec.Value;
import org.flatland4j.rail.RailGrid;
import org.flatland4j.signalling.Signalling;
import org.flatland4j.sim.Dispatcher;
import org.flatland4j.sim.Policy;
import org.flatland4j.sim.Situation;
import org.flatland4j.sim.internal.PolicyLog;

/** A built-in policy that keeps state, as data: its name, its settings, and the label that it has in tables. */
record StoredPolicy(String name, ObjectNode settings, String label, Function<RailGrid, Policy> make)
        implements PolicyLog.Stored {
    static final String SIGNALLING = "signalling";
    private static final String PLANNER = "planner";

    /** The policies that keep state and have no settings, which go by their own names. */
    private static final List<Policy> PLAIN = List.of(Policies.avoidDeadlocks());

    /** Nothing for a policy that is the user's code, or that has no state to rebuild. */
    static Optional<StoredPolicy> of(Policy policy) {
        if (policy instanceof StoredPolicy stored) {
            return Optional.of(stored);
        }
        String label = Policy.nameOf(policy);
        Policy inner = Policies.unwrapped(policy);
        if (inner instanceof Planner planner) {
            return Optional.of(new StoredPolicy(PLANNER, PlannerJson.write(planner), label, rails -> inner));
        }
        if (inner instanceof Signalling signalling) {
            return Optional.of(
                    new StoredPolicy(SIGNALLING, SignallingJson.of(signalling).write(), label, rails -> inner));
        }
        return PLAIN.stream()
                .filter(plain -> Policies.unwrapped(plain).equals(inner))
                .findFirst()
                .map(plain -> new StoredPolicy(plain.toString(), Json.object(), label, rails -> plain));
    }

    static StoredPolicy read(Value json) {
        String name = json.get("name").asText();
        String label = json.get("label").asText();
        Value settings = json.get("settings");
        if (name.equals(PLANNER)) {
            Planner planner = PlannerJson.read(settings);
            return new StoredPolicy(name, PlannerJson.write(planner), label, rails -> planner);
        }
        if (name.equals(SIGNALLING)) {
            SignallingJson signalling = SignallingJson.read(settings);
            return new StoredPolicy(name, signalling.write(), label, signalling::on);
        }
        Policy plain = PLAIN.stream()
                .filter(known -> known.toString().equals(name))
                .findFirst()
                .orElseThrow(() -> json.get("name").expected("planner, signalling or avoid-deadlocks"));
        settings.allowing();
        return new StoredPolicy(name, Json.object(), label, rails -> plain);
    }

    ObjectNode write() {
        return Json.object().put("name", name).put("label", label).set("settings", settings);
    }

    @Override
    public Policy on(RailGrid rails) {
        Policy policy = make.apply(rails);
        return Policy.nameOf(policy).equals(label) ? policy : Policies.withName(label, policy);
    }

    @Override
    public boolean describes(Policy policy) {
        return of(policy).filter(other -> other.write().equals(write())).isPresent();
    }

    @Override
    public Dispatcher start(Situation situation, long seed) {
        return make.apply(situation.rails()).start(situation, seed);
    }

    @Override
    public String toString() {
        return label;
    }
}
