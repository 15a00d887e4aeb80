package org.flatland4j.cli;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.flatland4j.base.internal.Text;
import org.flatland4j.io.internal.ScenarioFiles;
import org.flatland4j.io.internal.json.JsonLine;
import org.flatland4j.scenario.internal.ScenarioSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command that prints its result as one line of JSON, and its warnings to standard error. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
abstract class JsonCommand implements Callable<Integer> {
    @Spec
    CommandSpec command;

    /** Does the work, puts the results in, and returns the exit status. */
    abstract int run(JsonLine result);

    @Override
    public final Integer call() {
        JsonLine result = new JsonLine();
        int status = run(result);
        command.commandLine().getOut().println(result);
        return status;
    }

    final ScenarioSpec load(Path file) {
        ScenarioSpec spec = ScenarioFiles.read(file);
        Text.firstFew(spec.warnings()).forEach(this::warn);
        return spec;
    }

    final void warn(String warning) {
        command.commandLine().getErr().println("Warning: " + warning);
    }
}
