package org.flatland4j.notebook.internal.editor;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.io.internal.codec.Value;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.RailGrid;
import org.flatland4j.rail.Station;
import org.flatland4j.rail.TrainKind;
import org.flatland4j.scenario.ScheduledTrain;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.sim.Action;

/** Reads what the page wants changed, and gives the draft with that change. */
final class EditRequests {
    private static final int MAX_CELLS = 10_000;
    private static final double FIRST_CHANCE = 0.1;

    private EditRequests() {}

    static Draft apply(Value json, Draft draft) {
        return switch (json.get("kind").asText()) {
            case "track" -> draft.plus(Edit.track(cells(json, draft)));
            case "removeTrack" -> removeTrack(cells(json, draft), draft);
            case "bridge" -> draft.toggleBridge(cells(json, draft).get(0));
            case "station" -> station(cells(json, draft), draft);
            case "renameStation" ->
                draft.changeStation(
                        name(json),
                        new Station(
                                newName(json),
                                draft.spec().railway().station(name(json)).platforms()));
            case "removeStation" -> draft.withoutStation(name(json));
            case "train" -> train(cells(json, draft), false, draft);
            case "wagon" -> train(cells(json, draft), true, draft);
            case "capacity" -> capacity(json, draft);
            case "unreliable" -> unreliable(json, draft);
            case "allowActions" ->
                draft.plus(Edit.allowActions(
                        json.get("trainKind").asEnum(TrainKind.class),
                        json.get("actions").map(Action.values().length, action -> action.asEnum(Action.class))));
            case "changeTrain" -> {
                TrainSettings settings = TrainSettings.read(json.get("settings"));
                yield settings.isEmpty() ? draft : draft.changeTrain(name(json), settings);
            }
            case "renameTrain" -> draft.renameTrain(name(json), newName(json));
            case "removeTrain" -> draft.withoutTrain(name(json));
            case "maxSteps" -> draft.plus(Edit.maxSteps(steps(json.get("steps"), "Step limit")));
            default -> throw json.get("kind").expected("a kind of edit, such as track");
        };
    }

    private static String name(Value json) {
        return json.get("name").asText();
    }

    private static String newName(Value json) {
        String name = json.get("newName").asText().strip();
        if (name.isEmpty()) {
            throw new FlatlandException("A name cannot be empty.", "Type at least one character.");
        }
        return name;
    }

    /** What was typed into the field with a label, which the user knows better than its place in a request. */
    static int steps(Value typed, String label) {
        try {
            return typed.asInt();
        } catch (FlatlandException notWhole) {
            throw new FlatlandException(
                    "The field " + Text.quote(label) + " takes a whole number of steps, up to 1,000,000,000.",
                    "Give one such as 20.");
        }
    }

    private static List<Cell> cells(Value json, Draft draft) {
        List<Cell> cells =
                json.get("cells").map(MAX_CELLS, cell -> draft.spec().rails().requireInside(cell.asCell()));
        if (cells.isEmpty()) {
            throw json.get("cells").expected("at least one cell");
        }
        return cells;
    }

    /** The scenario's own refusal would say that there is no track, where the user still sees some. */
    private static Draft removeTrack(List<Cell> waypoints, Draft draft) {
        RailGrid left = draft.spec().rails().withoutTrack(waypoints);
        for (Station station : draft.spec().stations()) {
            for (Cell platform : station.platforms()) {
                if (!left.hasTrack(platform)) {
                    throw new FlatlandException(
                            "The track at " + platform + " cannot be removed, since station "
                                    + Text.quote(station.name()) + " needs it.",
                            "Remove the station first, in the side panel.");
                }
            }
        }
        for (ScheduledTrain train : draft.spec().trains()) {
            if (!left.hasTrack(train.start())) {
                throw new FlatlandException(
                        "The track at " + train.start() + " cannot be removed, since train " + Text.quote(train.name())
                                + " starts there.",
                        "Remove the train first, in the side panel.");
            }
        }
        return draft.plus(Edit.removeTrack(waypoints));
    }

    /** The cells with track among some become a new station, or more platforms of the station that one of them belongs to. */
    private static Draft station(List<Cell> cells, Draft draft) {
        ScenarioSpec spec = draft.spec();
        List<Cell> platforms = cells.stream().filter(spec.rails()::hasTrack).toList();
        if (platforms.isEmpty()) {
            throw new FlatlandException(
                    "There is no track at " + cells.get(0) + " for a platform.",
                    "Draw the track first, and then click or drag over it.");
        }
        Optional<Station> touched = spec.stations().stream()
                .filter(station -> !Collections.disjoint(station.platforms(), platforms))
                .findFirst();
        if (touched.isEmpty()) {
            String name = unused(
                    "Station ",
                    spec.stations().size() + 1,
                    spec.stations().stream().map(Station::name));
            return draft.plus(new Edit.NewStation(new Station(name, platforms)));
        }
        Station larger = new Station(
                touched.get().name(),
                Stream.concat(touched.get().platforms().stream(), platforms.stream())
                        .toList());
        return larger.equals(touched.get()) ? draft : draft.changeStation(larger.name(), larger);
    }

    private static Draft train(List<Cell> cells, boolean isWagon, Draft draft) {
        ScenarioSpec spec = draft.spec();
        if (spec.trainCount() >= EditorWidget.MAX_TRAINS) {
            throw new FlatlandException(
                    "An editor holds at most " + Text.count(EditorWidget.MAX_TRAINS, "train") + ".",
                    "Add more with spawn(...).");
        }
        String name = unused(
                isWagon ? "Wagon " : "Train ",
                spec.trainCount(),
                spec.trains().stream().map(ScheduledTrain::name));
        return draft.plus(
                new Edit.NewTrain(name, isWagon, cells.get(0), cells.get(cells.size() - 1), TrainSettings.NONE));
    }

    /** Without a value, cells that hold one train get room for two, and others for one again. */
    private static Draft capacity(Value json, Draft draft) {
        List<Cell> cells = cells(json, draft);
        List<Cell> onTrack =
                cells.stream().filter(draft.spec().rails()::hasTrack).toList();
        List<Cell> chosen = onTrack.isEmpty() ? cells : onTrack;
        double trains = typed(json, "Trains").orElse(draft.spec().capacities().of(chosen.get(0)) == 1 ? 2.0 : 1.0);
        if (trains % 1 != 0) {
            throw new FlatlandException(
                    "A cell cannot hold " + Text.number(trains) + " trains.", "Give a whole number.");
        }
        return draft.plus(Edit.capacity((int) trains, chosen));
    }

    /** Without a value, a switch becomes unreliable, or reliable again. */
    private static Draft unreliable(Value json, Draft draft) {
        List<Cell> cells = cells(json, draft);
        return draft.plus(Edit.unreliableSwitches(
                typed(json, "Chance")
                        .orElse(
                                draft.spec().trackPlan().switches().chances().containsKey(cells.get(0))
                                        ? 0
                                        : FIRST_CHANCE),
                cells));
    }

    private static Optional<Double> typed(Value json, String label) {
        if (json.get("value").isText()) {
            throw new FlatlandException("The field " + Text.quote(label) + " takes a number.", "Type one.");
        }
        return json.find("value").map(Value::asDouble);
    }

    private static String unused(String prefix, int firstNumber, Stream<String> names) {
        Set<String> taken = names.collect(Collectors.toSet());
        return IntStream.iterate(firstNumber, number -> number + 1)
                .mapToObj(number -> prefix + number)
                .filter(name -> !taken.contains(name))
                .findFirst()
                .orElseThrow();
    }
}
