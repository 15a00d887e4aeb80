package org.flatland4j.cli;

import java.nio.file.Path;
import org.flatland4j.io.internal.ScenarioFiles;
import org.flatland4j.io.internal.json.JsonLine;
import org.flatland4j.scenario.internal.ScenarioSpec;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "convert", description = "Save a scenario in another format.")
@SuppressWarnings("NullAway.Init")
final class ConvertCommand extends JsonCommand {
    @Parameters(index = "0", paramLabel = "IN", description = "The scenario.")
    Path in;

    @Parameters(
            index = "1",
            paramLabel = "OUT",
            description = "A name that ends in .json, .json.gz, or .pkl for flatland-rl.")
    Path out;

    @Override
    int run(JsonLine result) {
        ScenarioSpec spec = load(in);
        ScenarioFiles.write(spec, out).forEach(this::warn);
        InfoCommand.describe(spec, result);
        return Main.DONE;
    }
}
