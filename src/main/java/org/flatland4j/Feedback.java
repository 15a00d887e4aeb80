package org.flatland4j;

import org.flatland4j.notebook.internal.exercise.FeedbackView;
import org.flatland4j.render.Displayable;

/**
 * What is right and what is wrong with an answer to an {@link Exercise}. In a notebook it also offers the hints one by one, and then the solution.
 *
 * <pre>{@code
 * exercise("States", Integer.class).require("A train has so many states.", count -> count == 7).check(7).isCorrect()
 * }</pre>
 *
 * @since 1.1
 */
public final class Feedback extends Shown {
    private final FeedbackView view;

    Feedback(FeedbackView view) {
        this.view = view;
    }

    /** Whether the answer meets every requirement. */
    public boolean isCorrect() {
        return view.isCorrect();
    }

    /** The number of requirements that the answer meets. */
    public int points() {
        return view.points();
    }

    @Override
    Displayable shown() {
        return view;
    }
}
