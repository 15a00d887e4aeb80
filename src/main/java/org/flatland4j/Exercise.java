package org.flatland4j;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Interrupts;
import org.flatland4j.base.internal.Text;
import org.flatland4j.notebook.internal.exercise.FeedbackView;
import org.flatland4j.notebook.internal.exercise.Guidance;
import org.flatland4j.notebook.internal.exercise.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * An exercise that checks an answer, says what is right and what is wrong with it, and offers hints and a solution. Each method gives a new exercise.
 *
 * <pre>{@code
 * var rescue = exercise("Rescue", Episode.class)
 *     .require("Both trains arrive.", day -> day.arrived() == 2, day -> "Only " + day.arrived() + " did.")
 *     .hint("One built-in policy plans ahead.")
 *     .solution("dataset(\"passing-loop\").run(planner())");
 * rescue.check(dataset("passing-loop").run(shortestPath()))
 * }</pre>
 *
 * @param <T> the type of an answer
 * @since 1.1
 */
public final class Exercise<T> {
    private record Requirement<T>(
            String statement, Predicate<? super T> isMet, Function<? super T, String> otherwise) {}

    private final String name;
    private final List<Requirement<T>> requirements;
    private final Guidance guidance;

    Exercise(String name) {
        this(name, List.of(), new Guidance(List.of(), "", ""));
        if (name.isBlank() || name.lines().count() > 1) {
            throw new FlatlandException(
                    "An exercise cannot be called " + Text.quote(name) + ".",
                    "Give it a name of one line, which heads its column in a table of marks.");
        }
    }

    private Exercise(String name, List<Requirement<T>> requirements, Guidance guidance) {
        this.name = name;
        this.requirements = requirements;
        this.guidance = guidance;
    }

    /** Adds a requirement, which is worth one point: a statement such as "Both trains arrive.", and the test of whether an answer meets it. */
    public Exercise<T> require(String statement, Predicate<? super T> isMet) {
        return require(statement, isMet, answer -> "");
    }

    /** Adds a requirement, which is worth one point: a statement, the test of whether an answer meets it, and what to say about an answer that does not. */
    public Exercise<T> require(String statement, Predicate<? super T> isMet, Function<? super T, String> otherwise) {
        return new Exercise<>(
                name,
                Stream.concat(requirements.stream(), Stream.of(new Requirement<T>(statement, isMet, otherwise)))
                        .toList(),
                guidance);
    }

    /** Adds a hint. The feedback offers it once the hint before it has been opened. */
    public Exercise<T> hint(String hint) {
        return new Exercise<>(
                name,
                requirements,
                new Guidance(
                        Stream.concat(guidance.hints().stream(), Stream.of(hint))
                                .toList(),
                        guidance.solution(),
                        guidance.explanation()));
    }

    /** Sets the code of a solution. The feedback offers it after the last hint, or with a right answer. */
    public Exercise<T> solution(String code) {
        return new Exercise<>(name, requirements, new Guidance(guidance.hints(), code.strip(), guidance.explanation()));
    }

    /** Sets what the exercise teaches. The feedback shows it with a right answer. */
    public Exercise<T> explanation(String why) {
        return new Exercise<>(name, requirements, new Guidance(guidance.hints(), guidance.solution(), why));
    }

    /**
     * Tests an answer against each requirement. A test that throws an exception is not met, and the feedback gives the exception's message.
     *
     * @throws FlatlandException if the exercise has no requirement
     */
    public Feedback check(@Nullable T answer) {
        if (requirements.isEmpty()) {
            throw new FlatlandException(
                    "The exercise " + Text.quote(name) + " has no requirement, so any answer would do.",
                    "Add one with require(statement, test).");
        }
        return new Feedback(new FeedbackView(
                name,
                requirements.stream()
                        .map(requirement -> judge(requirement, answer))
                        .toList(),
                guidance));
    }

    private static <T> Verdict judge(Requirement<T> requirement, @Nullable T answer) {
        if (answer == null) {
            return new Verdict(requirement.statement(), false, "There is no answer yet.");
        }
        try {
            boolean isMet = requirement.isMet().test(answer);
            return new Verdict(
                    requirement.statement(),
                    isMet,
                    isMet ? "" : requirement.otherwise().apply(answer));
        } catch (RuntimeException failure) {
            Interrupts.check();
            return new Verdict(
                    requirement.statement(),
                    false,
                    "It could not be checked: "
                            + (failure instanceof FlatlandException ? failure.getMessage() : failure));
        }
    }

    /** Its name and its requirements, with no hint and no solution. */
    @Override
    public String toString() {
        return "Exercise " + name
                + requirements.stream()
                        .map(requirement -> "\n- " + requirement.statement())
                        .collect(Collectors.joining());
    }
}
