package org.flatland4j.io.internal.json;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.flatland4j.generate.LineGenerator;
import org.flatland4j.generate.internal.AllowedTiles;
import org.flatland4j.generate.internal.CitySettings;
import org.flatland4j.generate.internal.Recipe;
import org.flatland4j.io.internal.Datasets;
import org.flatland4j.io.internal.codec.Value;
import org.flatland4j.rail.TileKind;
import org.flatland4j.scenario.internal.ScenarioSpec;

/** A file that says how to make a scenario and how to run it, in place of holding its rails and trains. */
public final class ExperimentJson {
    private ExperimentJson() {}

    /** The scenario that an experiment describes. */
    public static ScenarioSpec read(Value document) {
        Value json = Format.EXPERIMENT.open(
                document, SettingsJson.keysAnd("name", "seed", "generator", "dataset", "allowedTiles"));
        if (json.get("generator").isPresent() == json.get("dataset").isPresent()) {
            throw json.expected("an object with either \"generator\" or \"dataset\"");
        }
        long seed = json.find("seed").map(Value::asSeed).orElse(0L);
        Optional<Set<TileKind>> tiles =
                json.find("allowedTiles").map(kinds -> Set.copyOf(kinds.map(100, kind -> kind.asEnum(TileKind.class))));
        ScenarioSpec spec = json.find("generator")
                .map(generator -> generator.within(() ->
                        recipe(generator, seed).with(copy -> copy.tiles = tiles).generate()))
                .orElseGet(() -> Datasets.open(json.get("dataset").asText()).withSeed(seed));
        tiles.ifPresent(kinds -> AllowedTiles.require(spec.rails(), kinds));
        return SettingsJson.read(
                json, spec.withName(json.find("name").map(Value::asText).orElse("")));
    }

    private static Recipe recipe(Value json, long seed) {
        json.allowing(
                "rows",
                "columns",
                "cities",
                "exactly",
                "gridMode",
                "tracksBetweenCities",
                "trackPairsInCity",
                "trains",
                "speeds",
                "stops",
                "bridges");
        Map<Double, Double> speeds = new TreeMap<>();
        json.get("speeds").mapIfPresent(1000, Value::asDouble).forEach(speed -> speeds.merge(speed, 1.0, Double::sum));
        Recipe recipe = new Recipe()
                .withSize(json.get("rows").asInt(), json.get("columns").asInt())
                .withTrains(json.get("trains").asInt());
        return recipe.withExtras(
                        json.find("stops").map(Value::asInt).orElse(0),
                        json.find("bridges").map(Value::asDouble).orElse(0.0))
                .with(copy -> {
                    copy.seed = seed;
                    copy.cities = new CitySettings(
                            json.get("cities").asInt(),
                            json.flag("exactly"),
                            json.flag("gridMode"),
                            json.find("tracksBetweenCities").map(Value::asInt).orElse(2),
                            json.find("trackPairsInCity").map(Value::asInt).orElse(2));
                    copy.lines = speeds.isEmpty() ? copy.lines : LineGenerator.betweenStations(speeds);
                });
    }
}
