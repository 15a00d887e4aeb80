package org.flatland4j.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import jdk.jshell.SourceCodeAnalysis;

/** Runs printed code as a notebook would, with the kernel's imports. */
public final class Cells implements AutoCloseable {
    /** What a test and its cells hand to each other. */
    public static final Map<String, Object> SHARED = new ConcurrentHashMap<>();

    private final JShell shell = JShell.builder().executionEngine("local").build();

    Cells() {
        try {
            run(Files.readString(Path.of("kernel-setup/startup.jshell")));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Runs some code with a variable that holds a value, and gives another variable's value afterwards. */
    Object run(String variable, Object value, String code, String result) {
        SHARED.put("value", value);
        String type = value.getClass().getName();
        String shared = Cells.class.getName() + ".SHARED";
        run(type + " " + variable + " = (" + type + ") " + shared + ".get(\"value\");" + code + "\n" + shared
                + ".put(\"value\", " + result + ");");
        return SHARED.remove("value");
    }

    private void run(String code) {
        for (String rest = code; !rest.isBlank(); ) {
            SourceCodeAnalysis.CompletionInfo next = shell.sourceCodeAnalysis().analyzeCompletion(rest);
            for (SnippetEvent event : shell.eval(next.source())) {
                if (event.causeSnippet() == null) {
                    assertThat(event.status()).as(next.source()).isEqualTo(Snippet.Status.VALID);
                    assertThat((Throwable) event.exception()).as(next.source()).isNull();
                }
            }
            rest = next.remaining();
        }
    }

    @Override
    public void close() {
        shell.close();
    }
}
