package org.flatland4j.base;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Something was asked that cannot be done. The first line of the message says what, the second how to fix it.
 *
 * <pre>{@code
 * String message = "";
 * try {
 *     grid(0, 5);
 * } catch (FlatlandException refusal) {
 *     message = refusal.getMessage();
 * }
 * message
 * }</pre>
 */
public final class FlatlandException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String problem;
    private final String fix;

    /** An error that names the offending value or place, and suggests what to do. */
    public FlatlandException(String problem, String fix) {
        this(problem, fix, null);
    }

    /**
     * An error with a problem, a suggested fix and a cause. Notebook kernels drop causes, so the problem must be
     * complete by itself.
     */
    public FlatlandException(String problem, String fix, @Nullable Throwable cause) {
        super(problem + "\n" + fix, cause);
        this.problem = problem;
        this.fix = fix;
        // In a notebook the cells' frames tell the place, and ours would only bury the message.
        StackTraceElement[] cells = Arrays.stream(getStackTrace())
                .filter(frame -> frame.getClassName().startsWith("REPL.$JShell"))
                .toArray(StackTraceElement[]::new);
        if (cells.length > 0) {
            setStackTrace(cells);
        }
    }

    /** What is wrong. */
    public String problem() {
        return problem;
    }

    /** How to fix the problem. */
    public String fix() {
        return fix;
    }

    /** This error with the place where it arose, such as a file and line, in front. */
    public FlatlandException at(String place) {
        return new FlatlandException(place + ": " + problem, fix, getCause());
    }
}
