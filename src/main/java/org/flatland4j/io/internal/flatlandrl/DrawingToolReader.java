package org.flatland4j.io.internal.flatlandrl;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.flatland4j.io.internal.codec.Value;
import org.flatland4j.io.internal.json.TrainJson;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.RailGrid;
import org.flatland4j.rail.Railway;
import org.flatland4j.rail.Station;
import org.flatland4j.rail.Waypoint;
import org.flatland4j.scenario.Rules;
import org.flatland4j.scenario.Train;
import org.flatland4j.scenario.internal.ScenarioSpec;

/** Makes a scenario of the JSON that the Flatland Association's drawing tool exports. */
public final class DrawingToolReader {
    private DrawingToolReader() {}

    /** Whether a document with a grid is the tool's. */
    public static boolean describes(Value json) {
        return json.get("gridDimensions").isPresent() || line(json).isPresent();
    }

    // The tool has renamed these three, and not all at once.
    private static Value line(Value json) {
        return json.firstOf("flatlandLine", "flatland line");
    }

    private static Value times(Value json) {
        return json.firstOf("flatlandTimetable", "flatland timetable");
    }

    private static Value timetables(Value json) {
        return json.firstOf("timetables", "schedules");
    }

    /** The scenario in a file of the drawing tool, under the Flatland 4 rules. */
    public static ScenarioSpec read(Value json) {
        RailGrid rails = FlatlandRlReader.rails(json.get("grid"), json.get("overpasses"));
        ScenarioSpec spec = ScenarioSpec.on(new Railway(rails, stations(json.get("stations"), rails)))
                .withRules(Rules.flatland4());
        Value line = line(json);
        if (!line.isPresent()) {
            return FlatlandRlReader.withRailWarning(
                    spec.plusWarning("The file has no exported lines, so it opens without trains."));
        }
        int count = line.get("agent_positions")
                .map(ScenarioSpec.MAX_TRAINS, positions -> positions)
                .size();
        List<String> names = timetables(json)
                .mapIfPresent(
                        ScenarioSpec.MAX_TRAINS,
                        timetable -> timetable.find("name").map(Value::asText).orElse(""));
        boolean named =
                names.stream().filter(name -> !name.isBlank()).distinct().count() == count && names.size() == count;
        spec = spec.plusUncheckedTrains(IntStream.range(0, count)
                .mapToObj(number -> line.get("agent_positions")
                        .at(number)
                        .within(() ->
                                train(named ? Train.named(names.get(number)) : Train.unnamed(), number, json, rails)))
                .toList());
        if (line.get("agent_targets").map(ScenarioSpec.MAX_TRAINS, DrawingToolReader::targets).stream()
                .anyMatch(cells -> cells.size() > 1)) {
            spec = spec.plusWarning(
                    "Some trains may arrive in any of several cells. Each gets only the first of them, so episodes may differ.");
        }
        if (!named && !names.isEmpty()) {
            spec = spec.plusWarning(
                    "The timetables do not give each train a name of its own, so trains are called after their numbers.");
        }
        return FlatlandRlReader.withRailWarning(
                FlatlandRlReader.withStepLimit(spec, times(json).get("max_episode_steps")));
    }

    private static List<Station> stations(Value platforms, RailGrid rails) {
        Map<Integer, List<Cell>> cells = new TreeMap<>();
        for (Value platform : platforms.mapIfPresent(ScenarioSpec.MAX_TRAINS, item -> item)) {
            Cell cell = new Cell(platform.get("r").asInt(), platform.get("c").asInt());
            // The tool leaves a station's mark behind when its track is erased.
            if (rails.hasTrack(cell)) {
                cells.computeIfAbsent(platform.get("id").asInt(), id -> new ArrayList<>())
                        .add(cell);
            }
        }
        return cells.entrySet().stream()
                .map(station -> new Station("S" + station.getKey(), station.getValue()))
                .toList();
    }

    private static Train train(Train train, int number, Value json, RailGrid rails) {
        Value line = line(json);
        Value positions = line.get("agent_positions").at(number);
        Value headings = line.get("agent_directions").at(number);
        Value departures = times(json).get("earliest_departures").at(number);
        Value arrivals = times(json).get("latest_arrivals").at(number);
        // The times include the target's, whether or not the positions do.
        int target = arrivals.map(TrainJson.MAX_STOPS, time -> time).size() - 1;
        List<List<Waypoint>> waypoints = IntStream.range(0, Math.max(1, target))
                .mapToObj(i -> platforms(rails, positions.at(i), headings.at(i)))
                .toList();
        if (waypoints.get(0).isEmpty()) {
            throw positions.at(0).expected("a start on the rails");
        }
        Waypoint start = waypoints.get(0).get(0);
        return train.from(start.cell())
                .facing(start.heading())
                .to(targets(line.get("agent_targets").at(number)).get(0))
                .speed(line.get("agent_speeds").at(number).asDouble())
                .departAt(FlatlandRlReader.step(departures.at(0)))
                .arriveBy(FlatlandRlReader.step(arrivals.at(target)))
                .stops(FlatlandRlReader.stops(waypoints, target, arrivals, departures));
    }

    /** One cell, or in older exports a list of cells. */
    private static List<Cell> targets(Value target) {
        return target.at(0).isList() ? target.map(TrainJson.MAX_PLATFORMS, Value::asCell) : List.of(target.asCell());
    }

    /** One cell, or in newer exports a list of alternatives. */
    private static List<Waypoint> platforms(RailGrid rails, Value cells, Value headings) {
        if (cells.at(0).isNumber()) {
            return FlatlandRlReader.waypoints(rails, cells, headings);
        }
        return IntStream.range(
                        0, cells.map(TrainJson.MAX_PLATFORMS, cell -> cell).size())
                .boxed()
                .flatMap(i -> FlatlandRlReader.waypoints(rails, cells.at(i), headings.at(i)).stream())
                .toList();
    }
}
