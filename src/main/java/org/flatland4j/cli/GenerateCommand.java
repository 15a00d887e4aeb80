package org.flatland4j.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.flatland4j.base.internal.Seeds;
import org.flatland4j.generate.LineGenerator;
import org.flatland4j.generate.internal.CitySettings;
import org.flatland4j.generate.internal.Recipe;
import org.flatland4j.io.internal.ScenarioFiles;
import org.flatland4j.io.internal.json.JsonLine;
import org.flatland4j.scenario.Malfunctions;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "generate", description = "Generate a scenario of cities.", sortOptions = false)
@SuppressWarnings("NullAway.Init")
final class GenerateCommand extends JsonCommand {
    @Option(names = "--width", paramLabel = "W", required = true, description = "Columns.")
    int width;

    @Option(names = "--height", paramLabel = "H", required = true, description = "Rows.")
    int height;

    @Option(names = "--cities", paramLabel = "C", required = true, description = "At most so many cities.")
    int cities;

    @Option(names = "--trains", paramLabel = "T", required = true, description = "Trains.")
    int trains;

    @Option(names = "--seed", paramLabel = "N", description = "From 0 (the default) to 2^64 - 1.")
    String seed = "0";

    @Option(
            names = "--out",
            paramLabel = "FILE",
            required = true,
            description = "A name that ends in .json, .json.gz or .pkl.")
    Path out;

    @Option(names = "--exactly", description = "Place exactly so many cities, or fail.")
    boolean exactly;

    @Option(names = "--grid-mode", description = "Put the cities in rows and columns.")
    boolean gridMode;

    @Option(names = "--tracks-between-cities", paramLabel = "N", description = "At most so many; the default is 2.")
    int tracksBetween = 2;

    @Option(names = "--track-pairs-in-city", paramLabel = "N", description = "At most so many; the default is 2.")
    int trackPairs = 2;

    @Option(
            names = "--speeds",
            paramLabel = "S",
            split = ",",
            description = "Equally likely; the default is the challenge's 1,0.5,0.33,0.25.")
    @Nullable
    List<Double> speeds;

    @Option(
            names = "--malfunction-interval",
            paramLabel = "STEPS",
            description = "The mean steps between a train's malfunctions; 0, the default, means none.")
    @Nullable
    Double interval;

    @Option(names = "--stops", paramLabel = "N", description = "Up to so many stops for each train; Flatland 4 rules.")
    int stops;

    @Option(
            names = "--bridges",
            paramLabel = "SHARE",
            description = "The share of crossings that are bridges; Flatland 4 rules.")
    double bridges;

    @Override
    int run(JsonLine result) {
        ScenarioSpec spec = new Recipe()
                .withSize(height, width)
                .withTrains(trains)
                .withExtras(stops, bridges)
                .with(recipe -> {
                    recipe.cities = new CitySettings(cities, exactly, gridMode, tracksBetween, trackPairs);
                    recipe.seed = Seeds.parse(seed);
                    recipe.lines = LineGenerator.betweenStations(
                            speeds == null
                                    ? Recipe.FOUR_SPEEDS
                                    : speeds.stream()
                                            .collect(Collectors.toMap(speed -> speed, speed -> 1.0, Double::sum)));
                    recipe.malfunctions =
                            interval == null || interval == 0 ? Malfunctions.none() : Malfunctions.every(interval);
                })
                .generate();
        spec.warnings().forEach(this::warn);
        ScenarioFiles.write(spec, out).forEach(this::warn);
        InfoCommand.describe(spec, result);
        return Main.DONE;
    }
}
