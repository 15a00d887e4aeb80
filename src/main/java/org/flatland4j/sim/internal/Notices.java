package org.flatland4j.sim.internal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** What the user should be told about a run, such as a train that a policy gave up. Each subject is told once in an episode. */
public final class Notices {
    private final Set<Object> subjects = new HashSet<>();
    private final List<String> untold = new ArrayList<>();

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
            untold.add(text.get());
        }
    }

    /** Notes that a subject is about to be told of, unless it has been already. */
public boolean isFirst(Object subject) { return subjects.add(subject); }

/** Adds a notice, for subjects that {@link #isFirst} has let through. */
public void add(String text) { untold.add(text); }

/** The notices since the last call. */
    public List<String> take() {
        List<String> taken = List.copyOf(untold);
        untold.clear();
        return taken;
    }
}
