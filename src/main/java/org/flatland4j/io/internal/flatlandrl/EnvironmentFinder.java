package org.flatland4j.io.internal.flatlandrl;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Interrupts;
import org.flatland4j.io.internal.codec.Data;
import org.flatland4j.io.internal.codec.Value;

/** Looks for a pickled RailEnv, which may lie within wrappers, lists and dictionaries. */
public final class EnvironmentFinder {
    /** The environment, and the class of the outermost object around it. */
    public record Found(Value environment, Optional<String> wrapper) {}

    private record Place(Object value, Optional<String> wrapper) {}

    private EnvironmentFinder() {}

    /** The whole environment in a file's content, if it holds one. */
    public static Optional<Found> in(Value content) {
        if (content.raw() instanceof Data.Dict
                && content.firstOf("grid", "format").isPresent()) {
            return Optional.empty();
        }
        List<Found> found = new ArrayList<>();
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<Place> open = new ArrayDeque<>(List.of(new Place(content.raw(), Optional.empty())));
        seen.add(content.raw());
        while (!open.isEmpty()) {
            Interrupts.check();
            Place place = open.remove();
            if (isEnvironment(place.value)) {
                found.add(new Found(Value.root(place.value), place.wrapper));
                continue;
            }
            Optional<String> wrapper = place.wrapper.or(() -> wrapperName(place.value));
            for (Object part : parts(place.value)) {
                if (!parts(part).isEmpty() && seen.add(part)) {
                    open.add(new Place(part, wrapper));
                }
            }
        }
        if (found.size() > 1) {
            throw new FlatlandException(
                    "It holds " + found.size() + " environments, and a scenario is one.",
                    "In Python, save each to a file of its own.");
        }
        return found.stream().findFirst();
    }

    /** The class cannot tell, since users derive their own. */
    private static boolean isEnvironment(Object value) {
        return value instanceof Data.Call call
                && call.state instanceof Data.Dict fields
                && fields.keys.containsAll(List.of("rail", "agents", "_elapsed_steps"));
    }

    private static Optional<String> wrapperName(Object value) {
        return value instanceof Data.Call call && !call.name.matches("defaultdict|OrderedDict|_reconstruct")
                ? Optional.of(call.name)
                : Optional.empty();
    }

    private static List<?> parts(Object value) {
        if (value instanceof Data.Call call) {
            return List.of(call.state, call.arguments);
        }
        return value instanceof Data.Dict dict ? dict.values : value instanceof List<?> items ? items : List.of();
    }
}
