package org.flatland4j.sim.internal;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** What the user should be told about a run, such as a train that a policy gave up. Each subject is told once in an episode. */
public final class Notices {
    private final Set<Object> subjects = new HashSet<>();
    private final Map<Object, String> untold = new LinkedHashMap<>();

    Notices() {}

    /** A fork repeats nothing. */
    Notices(Notices original) {
        subjects.addAll(original.subjects);
    }

    /** Whether a subject has had its notice. */
    public boolean has(Object subject) {
        return subjects.contains(subject);
    }

    /** Adds a notice, unless its subject has had one. */
    public void once(Object subject, Supplier<String> text) {
        if (subjects.add(subject)) {
            untold.put(subject, text.get());
        }
    }

    /** Notes that a subject is about to be told of, unless it has been already. */
    public boolean isFirst(Object subject) {
        return subjects.add(subject);
    }

    /** Adds a notice whether or not its subject has had one, such as why a run stopped. */
    public void again(Object subject, String text) {
        untold.put(subject, text);
    }

    /** Takes the notices since the last call, and gives the first of each kind. A kind is an enum constant, or else a subject's class. */
    public Map<Object, String> takeOneOfEachKind() {
        Map<Object, String> taken = new LinkedHashMap<>();
        untold.forEach(
                (subject, text) -> taken.putIfAbsent(subject instanceof Enum<?> ? subject : subject.getClass(), text));
        untold.clear();
        return taken;
    }

    /** The notices since the last call. */
    public List<String> take() {
        List<String> taken = List.copyOf(untold.values());
        untold.clear();
        return taken;
    }
}
