package org.flatland4j;

import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.notebook.internal.interact.ControlSpec;
import org.flatland4j.sim.Policy;
import org.jspecify.annotations.Nullable;

/**
 * A slider, a choice, a checkbox or a button for {@link Flatland#interact}. It is immutable, and only describes the
 * control.
 *
 * <pre>{@code
 * var day = dataset("single-track");
 * interact(slider("steps", 1, 60).startingAt(12), n -> day.breakDown(0, 11, n).run(planner()).plotDelays())
 * }</pre>
 *
 * @param <T> the type of the value that the lambda gets from it
 * @since 1.1
 */
public final class Control<T> {
    final ControlSpec<T> spec;

    Control(ControlSpec<T> spec) {
        this.spec = spec;
    }

    /**
     * With this initial value. Unless set, a slider starts in its middle, a choice at its first option, and a checkbox
     * without a tick.
     *
     * @throws FlatlandException if the control has no such value
     */
    public Control<T> startingAt(T value) {
        return new Control<>(spec.startingAt(value));
    }

    static String labelOf(@Nullable Object option) {
        if (option instanceof Scenario scenario && !scenario.name().isEmpty()) {
            return scenario.name();
        }
        return option instanceof Policy policy ? Policy.nameOf(policy) : String.valueOf(option);
    }

    T at(int position) {
        return spec.value().apply(position);
    }

    /** The control's kind, name and initial value. */
    @Override
    public String toString() {
        return "The " + Text.words(spec.kind()) + " " + Text.quote(spec.name()) + ", at "
                + spec.label().apply(spec.start()) + ". Give it to interact(...) to work it.";
    }
}
