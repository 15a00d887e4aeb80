package org.flatland4j.io.internal;

import java.util.List;
import java.util.stream.Stream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.dispatch.Planner;
import org.flatland4j.dispatch.internal.Policies;
import org.flatland4j.signalling.Signalling;
import org.flatland4j.sim.Policy;

/** Finds a built-in policy by the name that study files and the command line use. */
public final class PolicyNames {
    private PolicyNames() {}

    /** The policy with a name such as "shortest-path", in any letter case. */
    public static Policy find(String name) {
        List<Policy> all = Stream.concat(
                        Policies.plain().stream(),
                        Stream.of(
                                Planner.standard(),
                                Signalling.automatic(),
                                Signalling.automatic().settingRoutes()))
                .toList();
        return all.stream()
                .filter(policy -> policy.toString().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new FlatlandException(
                        "There is no policy " + Text.quote(name) + ".",
                        Text.suggest(name, all.stream().map(Policy::toString).toList())));
    }
}
