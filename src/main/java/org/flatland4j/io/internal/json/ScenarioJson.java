package org.flatland4j.io.internal.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.base.internal.TimeText;
import org.flatland4j.io.internal.codec.Value;
import org.flatland4j.io.internal.flatlandrl.FlatlandRlReader;
import org.flatland4j.io.internal.flatlandrl.SavedStates;
import org.flatland4j.observe.TreeObservation;
import org.flatland4j.observe.internal.ObservationSetting;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Heading;
import org.flatland4j.rail.RailGrid;
import org.flatland4j.rail.Railway;
import org.flatland4j.rail.Station;
import org.flatland4j.rail.TrainKind;
import org.flatland4j.rail.Waypoint;
import org.flatland4j.rail.internal.GridSize;
import org.flatland4j.scenario.ScenarioClock;
import org.flatland4j.scenario.internal.RuleSet;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.scenario.internal.malfunctions.MalfunctionModel;
import org.flatland4j.scenario.internal.malfunctions.SavedStream;
import org.flatland4j.sim.Reward;
import org.flatland4j.sim.internal.Settings;

/** Our own format for a scenario. docs/flatland4j.schema.json describes it. */
public final class ScenarioJson {
    private ScenarioJson() {}

    /** The document of a scenario, in the oldest version that holds all of it. */
    public static ObjectNode write(ScenarioSpec spec) {
        ObjectNode json = Format.SCENARIO
                .begin()
                .put("version", oldestVersionFor(spec))
                .put("name", spec.name())
                .put("seed", Long.toUnsignedString(spec.seed()));
        SettingsJson.write(spec, json);
        spec.clock().ifPresent(clock -> json.putObject("clock")
                .put("start", TimeText.ofClock(clock.startSecond()))
                .put("stepSeconds", clock.stepSeconds())
                .put("cellKilometres", clock.cellKilometres()));
        ArrayNode grid = json.putArray("grid");
        Arrays.stream(spec.rails().toMatrix()).forEach(row -> Arrays.stream(row).forEach(grid.addArray()::add));
        json.set("bridges", Json.list(spec.rails().bridges(), Json::cell));
        if (spec.rails().isMaze()) {
            json.put("maze", true);
        }
        Arrays.stream(TrainKind.values())
                .filter(kind -> !spec.rails().closedTo(kind).isEmpty())
                .forEach(kind -> json.withObjectProperty("closedTo")
                        .set(Text.words(kind), Json.list(spec.rails().closedTo(kind), Json::cell)));
        json.set("stations", Json.list(spec.stations(), station -> Json.object()
                .put("name", station.name())
                .set(
                        "platforms",
                        Json.list(
                                station.platforms(),
                                cell -> station.headings().containsKey(cell)
                                        ? TrainJson.write(new Waypoint(
                                                cell, station.headings().get(cell)))
                                        : Json.cell(cell)))));
        json.set("trains", Json.list(spec.trains(), TrainJson::write));
        DemandJson.write(spec, json);
        spec.savedState().ifPresent(state -> SavedStates.write(state, json));
        spec.savedStream().ifPresent(stream -> json.set("randomState", write(stream)));
        return json;
    }

    /** What version 1 can hold is written as before, so that older releases open it and studies know their scenarios again. */
    private static int oldestVersionFor(ScenarioSpec spec) {
        boolean needsSecond = spec.ruleSet().compareTo(RuleSet.FLATLAND_4) > 0
                || spec.hasTargetSets()
                || spec.clock().isPresent()
                || spec.stations().stream()
                        .anyMatch(station -> !station.headings().isEmpty())
                || spec.hasDwellTimes()
                || MalfunctionModel.of(spec.malfunctions()).isOfRealData()
                || !spec.trackPlan().isEmpty()
                || !spec.capacities().cells().isEmpty()
                || spec.wagonCount() > 0
                || !spec.get(Settings.ACTIONS_BY_KIND).isEmpty()
                || !spec.malfunctions().effects().isEmpty()
                || spec.get(Settings.REWARD).equals(Reward.punctuality())
                || (spec.get(ObservationSetting.KEY) instanceof TreeObservation tree && tree.isFlatland4());
        return needsSecond ? 2 : 1;
    }

    /** The scenario in a document of any version. */
    public static ScenarioSpec read(Value document) {
        Value json = Format.SCENARIO.open(
                document,
                SettingsJson.keysAnd(
                        "name",
                        "seed",
                        "clock",
                        "grid",
                        "bridges",
                        "stations",
                        "trains",
                        "randomState",
                        "startStep",
                        "startStates",
                        "maze",
                        "closedTo",
                        "walkingPace",
                        "loads"));
        RailGrid rails = FlatlandRlReader.rails(json.get("grid"), json.get("bridges"));
        rails = json.flag("maze") ? rails.asMaze() : rails;
        for (TrainKind kind : json.get("closedTo").isPresent() ? List.of(TrainKind.values()) : List.<TrainKind>of()) {
            rails = rails.withClosed(
                    kind,
                    json.get("closedTo")
                            .allowing("passenger", "freight")
                            .get(Text.words(kind))
                            .mapIfPresent(GridSize.MAX_RAIL_CELLS, Value::asCell));
        }
        List<Station> stations = json.get("stations").mapIfPresent(ScenarioSpec.MAX_TRAINS, ScenarioJson::station);
        ScenarioSpec bare = ScenarioSpec.on(new Railway(rails, stations));
        ScenarioSpec spec = json.find("clock")
                .map(ScenarioJson::clock)
                .map(bare::withClock)
                .orElse(bare)
                .plusUncheckedTrains(json.get("trains").mapIfPresent(ScenarioSpec.MAX_TRAINS, TrainJson::read))
                .withName(json.find("name").map(Value::asText).orElse(""))
                .withSeed(json.find("seed").map(Value::asSeed).orElse(0L));
        spec = DemandJson.read(json, SettingsJson.read(json, spec));
        spec = SavedStates.read(json).map(spec::withSavedState).orElse(spec);
        return json.find("randomState")
                .map(ScenarioJson::stream)
                .map(spec::withSavedStream)
                .orElse(spec);
    }

    private static ScenarioClock clock(Value json) {
        return json.allowing("start", "stepSeconds", "cellKilometres")
                .within(() -> new ScenarioClock(
                        TimeText.requireClock(json.get("start").asText()),
                        json.get("stepSeconds").asInt(),
                        json.get("cellKilometres").asDouble()));
    }

    private static Station station(Value json) {
        return json.allowing("name", "platforms").within(() -> {
            Map<Cell, Heading> headings = new HashMap<>();
            List<Cell> platforms = json.get("platforms").map(1000, platform -> {
                if (!platform.isList() || platform.size() != 3) {
                    return platform.asCell();
                }
                Waypoint way = TrainJson.waypoint(platform);
                headings.put(way.cell(), way.heading());
                return way.cell();
            });
            return new Station(json.get("name").asText(), platforms, headings);
        });
    }

    private static JsonNode write(SavedStream stream) {
        ObjectNode json =
                Json.object().put("generator", text(stream.generator())).put("tableIndex", stream.tableIndex());
        stream.table().ifPresent(table -> json.put("table", text(table)));
        return json;
    }

    private static SavedStream stream(Value json) {
        json.allowing("generator", "table", "tableIndex");
        return new SavedStream(
                state(json.get("generator")),
                json.find("table").map(ScenarioJson::state),
                json.find("tableIndex").map(Value::asInt).orElse(0));
    }

    private static String text(SavedStream.State state) {
        return state.position() + ":"
                + state.words().stream().map(HexFormat.of()::toHexDigits).collect(Collectors.joining());
    }

    private static SavedStream.State state(Value json) {
        String text = json.asText();
        if (!text.matches("\\d{1,3}:[0-9a-f]{" + 8 * SavedStream.WORDS + "}")) {
            throw json.expected("a position, a colon and " + SavedStream.WORDS + " words in hexadecimal");
        }
        int first = text.indexOf(':') + 1;
        List<Integer> words = IntStream.range(0, SavedStream.WORDS)
                .mapToObj(word -> HexFormat.fromHexDigits(text, first + 8 * word, first + 8 * word + 8))
                .toList();
        return new SavedStream.State(words, Integer.parseInt(text.substring(0, first - 1)));
    }

    /** Whether two scenarios give the same file. One that cannot be saved is like no other. */
    public static boolean areSame(ScenarioSpec one, ScenarioSpec other) {
        try {
            return write(one).equals(write(other));
        } catch (FlatlandException hasCode) {
            return false;
        }
    }
}
