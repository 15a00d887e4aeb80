package org.flatland4j.notebook.internal;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;

/** Shows the right form beside the compiler's error, for the lines that newcomers write and that the API cannot accept. */
final class CompilerHints {
    /** Advice for code that matches one pattern and gets an error that matches another. The advice can quote the code's groups. */
    private record Hint(Pattern code, Pattern error, String advice) {
        Hint(String code, String error, String advice) {
            this(Pattern.compile(code), Pattern.compile(error), advice);
        }
    }

    private static final List<Hint> HINTS = List.of(
            new Hint(
                    "\\b(run|runUntil|watch|policies)\\s*\\(\\s*\\(\\s*(\\w+)\\s*,\\s*(\\w+)\\s*\\)\\s*->",
                    "Dispatcher|Situation|long cannot be dereferenced",
                    "A rule for each train goes inside perTrain: $1(perTrain(($2, $3) -> ...))."),
            new Hint(
                    "\\b(isEqualTo|isNotEqualTo|isIn|isNotIn)\\s*\\(\\s*(?:\\w+\\.)?([A-Z][A-Z_]+)\\s*[,)]",
                    "TrainState|WaitReason|Action|Heading|Kind",
                    "A table holds a constant as text, so put it in quotes: $1(\"$2\")."),
            new Hint(
                    "\\.save\\s*\\(",
                    "(?s)method save\\(.*location:.*Chart",
                    "A chart is XChart's own type, so it is saved from outside: save(chart, \"chart.pdf\"), also as .svg or .png."));

    private CompilerHints() {}

    /** Advice on some code that was rejected with these errors, if there is any. */
    static Optional<String> advice(String code, String errors) {
        return HINTS.stream()
                .filter(hint -> hint.error.matcher(errors).find())
                .flatMap(hint -> hint.code.matcher(code).results().limit(1).map(match -> hint.code
                        .matcher(match.group())
                        .replaceFirst(hint.advice)))
                .findFirst();
    }

    /** Watches a JShell from now on. */
    static void watch(JShell shell, Supplier<Slot> slots) {
        shell.onSnippetEvent(event -> {
            if (event.causeSnippet() == null && event.status() == Snippet.Status.REJECTED) {
                String errors = shell.diagnostics(event.snippet())
                        .map(error -> error.getMessage(Locale.ROOT))
                        .collect(Collectors.joining("\n"));
                advice(event.snippet().source(), errors)
                        .ifPresent(advice -> slots.get().accept(Output.hint(advice)));
            }
        });
    }
}
