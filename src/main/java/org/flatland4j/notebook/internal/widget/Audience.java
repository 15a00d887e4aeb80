package org.flatland4j.notebook.internal.widget;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.flatland4j.render.Displayable;

/** Takes the warnings and progress bars of a widget's work, which belong in the widget and under no cell. */
public record Audience(Set<String> warnings, Consumer<Displayable> progress) {
    private static final int MOST_WARNINGS = 5;
    private static final ThreadLocal<Audience> CURRENT = new ThreadLocal<>();

    /** One that has heard no warning yet, and shows progress bars in some place. */
    public Audience(Consumer<Displayable> progress) {
        this(new LinkedHashSet<>(), progress);
    }

    /** The one that the work on this thread has, if it is a widget's. */
    public static Optional<Audience> current() {
        return Optional.ofNullable(CURRENT.get());
    }

    /** Does some work before this audience. */
    public <T> T watch(Supplier<T> work) {
        Optional<Audience> before = current();
        CURRENT.set(this);
        try {
            return work.get();
        } finally {
            before.ifPresentOrElse(CURRENT::set, CURRENT::remove);
        }
    }

    /** Notes the first few warnings, each once. */
    public void warn(List<String> more) {
        more.forEach(warning -> warnings.add(
                warnings.size() < MOST_WARNINGS || warnings.contains(warning)
                        ? warning
                        : "More warnings are left out."));
    }
}
