package org.flatland4j.cli;

import java.nio.file.Path;
import org.flatland4j.io.internal.json.JsonLine;
import org.flatland4j.scenario.internal.ScenarioSpec;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "info", description = "Describe a scenario.")
@SuppressWarnings("NullAway.Init")
final class InfoCommand extends JsonCommand {
    @Parameters(paramLabel = "FILE", description = "The scenario.")
    Path file;

    @Override
    int run(JsonLine result) {
        describe(load(file), result);
        return Main.DONE;
    }

    static void describe(ScenarioSpec spec, JsonLine result) {
        result.put("height", spec.rails().rows())
                .put("width", spec.rails().columns())
                .put("trains", spec.trains().size())
                .put("maxSteps", spec.hasStepLimit() ? spec.maxSteps() : Double.NaN)
                .put("unreachableTargets", spec.unreachableTargets())
                .put("rules", spec.ruleSet().number())
                .put("stations", spec.stations().size())
                .put("railCells", spec.rails().railCells())
                .put("junctions", spec.rails().junctions())
                .put(
                        "calls",
                        spec.trains().stream()
                                .mapToInt(train -> train.stops().size() + 2)
                                .sum());
    }
}
