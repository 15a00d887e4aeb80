package org.flatland4j.io.internal;

import java.nio.file.Path;
import org.flatland4j.scenario.ScenarioSpec;

/** Opens scenarios. The content tells the format, whatever the file is called. */
public final class ScenarioFiles {
    private ScenarioFiles() {}

    /** The scenario in a file. */
    public static ScenarioSpec read(Path file) {
        return InputFiles.read(file, in -> FlatlandRlReader.read(PickleDecoder.decode(in)));
    }
}
