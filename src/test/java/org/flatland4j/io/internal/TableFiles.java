package org.flatland4j.io.internal;

import static org.flatland4j.Flatland.dataset;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.flatland4j.Scenario;
import org.junit.jupiter.api.io.TempDir;

/** What the tests of tables share. */
public abstract class TableFiles {
    /** Has the stations Aston, Brook, Cliff and Dale. */
    static final Scenario LINE = dataset("single-track").withoutTrains();

    @TempDir
    public Path folder;

    /** A file with these lines. */
    String file(String... lines) {
        try {
            return Files.writeString(folder.resolve("table.csv"), String.join("\n", lines) + "\n")
                    .toString();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
