package org.flatland4j.cli;

import java.nio.file.Path;
import org.flatland4j.base.internal.Text;
import org.flatland4j.io.internal.ScenarioFiles;
import org.flatland4j.io.internal.json.JsonLine;
import org.flatland4j.scenario.internal.ScenarioSpec;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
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

    @Mixin
    RuleOptions ruleOptions;

    @Override
    int run(JsonLine result) {
        ScenarioSpec spec = ruleOptions.apply(ScenarioFiles.read(in));
        Text.firstFew(spec.warnings()).forEach(this::warn);
        ScenarioFiles.write(spec, out).forEach(this::warn);
        InfoCommand.describe(spec, result);
        return Main.DONE;
    }
}
