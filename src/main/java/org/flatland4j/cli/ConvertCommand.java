package org.flatland4j.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.io.internal.ScenarioFiles;
import org.flatland4j.io.internal.csv.LineRows;
import org.flatland4j.io.internal.gtfs.Feed;
import org.flatland4j.io.internal.gtfs.FeedDay;
import org.flatland4j.io.internal.json.JsonLine;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "convert", description = "Save a scenario in another format.")
@SuppressWarnings("NullAway.Init")
final class ConvertCommand extends JsonCommand {
    @Parameters(index = "0", paramLabel = "IN", description = "The scenario, or a GTFS feed as a zip or a folder.")
    Path in;

    @Parameters(
            index = "1",
            paramLabel = "OUT",
            description = "A name that ends in .json, .json.gz, or .pkl for flatland-rl.")
    Path out;

    @Option(names = "--date", paramLabel = "YYYY-MM-DD", description = "The day of a GTFS feed.")
    @Nullable
    String date;

    @Option(names = "--route", paramLabel = "ID", description = "A route of the feed to take. It can be repeated.")
    List<String> routes = new ArrayList<>();

    @Option(
            names = "--line",
            paramLabel = "CSV",
            description = "A table of stations that overrules the feed's assumed track layout.")
    @Nullable
    Path line;

    @Mixin
    RuleOptions ruleOptions;

    @Override
    int run(JsonLine result) {
        ScenarioSpec spec = ruleOptions.apply(read());
        Text.firstFew(spec.warnings()).forEach(this::warn);
        ScenarioFiles.write(spec, out).forEach(this::warn);
        InfoCommand.describe(spec, result);
        return Main.DONE;
    }

    private ScenarioSpec read() {
        if (date != null) {
            return new FeedDay(new Feed(in), Feed.requireDate(date), routes)
                    .scenario(
                            Optional.ofNullable(line).map(file -> LineRows.read(file, LineRows.CHANGES)),
                            Optional.empty());
        }
        if (!routes.isEmpty() || line != null) {
            throw new FlatlandException(
                    "--route and --line are for a day of a GTFS feed.", "Add --date, such as --date 2017-07-25.");
        }
        return ScenarioFiles.read(in);
    }
}
