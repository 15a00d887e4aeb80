package org.flatland4j.io.internal.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.util.Optional;
import java.util.OptionalInt;
import org.flatland4j.base.internal.Facades;
import org.flatland4j.dispatch.Planner;
import org.flatland4j.dispatch.internal.planner.model.Overrule;
import org.flatland4j.dispatch.internal.planner.model.PlannerSettings;
import org.flatland4j.io.internal.codec.Value;
import org.flatland4j.scenario.internal.ScenarioSpec;

/** The planner's settings, of which only those that were set are written. Two planners count as the same if these are. */
public final class PlannerJson {
    private static final int MOST_OVERRULES = 100_000;

    private PlannerJson() {}

    /** A planner's settings as JSON text. */
    public static String text(Planner planner) {
        return Json.text(write(planner));
    }

    /** The planner with the settings of a JSON text. */
    public static Planner parse(String text) {
        return read(Json.parse(text));
    }

    static ObjectNode write(Planner planner) {
        PlannerSettings settings = Facades.behind(planner);
        ObjectNode json = Json.object();
        settings.iterations().ifPresent(count -> json.put("iterations", count));
        settings.replanIterations().ifPresent(count -> json.put("replanIterations", count));
        settings.timeLimit().ifPresent(limit -> json.put("timeLimit", limit.toString()));
        if (settings.servesAllStops()) {
            json.put("servingAllStops", true);
        }
        if (!settings.overrules().isEmpty()) {
            json.set("overrules", Json.list(settings.overrules(), PlannerJson::write));
        }
        return settings.seed() == 0 ? json : json.put("seed", Long.toUnsignedString(settings.seed()));
    }

    static Planner read(Value json) {
        json.allowing("iterations", "replanIterations", "timeLimit", "seed", "servingAllStops", "overrules");
        Planner planner = Planner.of(new PlannerSettings(
                OptionalInt.empty(),
                OptionalInt.empty(),
                Optional.empty(),
                0,
                json.flag("servingAllStops"),
                json.get("overrules").mapIfPresent(MOST_OVERRULES, PlannerJson::overrule)));
        planner = json.find("iterations")
                .map(PlannerJson::count)
                .map(planner::iterations)
                .orElse(planner);
        planner = json.find("replanIterations")
                .map(PlannerJson::count)
                .map(planner::replanIterations)
                .orElse(planner);
        planner = json.find("timeLimit")
                .map(PlannerJson::duration)
                .map(planner::timeLimit)
                .orElse(planner);
        return json.find("seed").map(Value::asSeed).map(planner::seed).orElse(planner);
    }

    private static JsonNode write(Overrule overrule) {
        ObjectNode json = overrule.train() instanceof Integer number
                ? Json.object().put("train", number)
                : Json.object().put("train", overrule.train().toString());
        return switch (overrule.kind()) {
            case HOLD ->
                overrule.untilTime()
                        .map(time -> json.put("heldUntil", time))
                        .orElseGet(() -> json.put("heldUntil", overrule.untilStep()));
            case PRIORITY -> json.put("favoured", true);
            case VIA -> json.set("via", Json.cell(overrule.via().orElseThrow()));
        };
    }

    private static Overrule overrule(Value json) {
        json.allowing("train", "heldUntil", "favoured", "via");
        Object train = json.get("train").isText()
                ? json.get("train").asText()
                : json.get("train").asInt();
        if (json.keys().size() == 2 && json.flag("favoured")) {
            return Overrule.priority(train);
        }
        if (json.keys().size() == 2 && json.find("via").isPresent()) {
            return Overrule.via(train, json.get("via").asCell());
        }
        if (json.keys().size() == 2 && json.find("heldUntil").isPresent()) {
            return json.get("heldUntil").isText()
                    ? Overrule.hold(train, json.get("heldUntil").asText())
                    : Overrule.hold(train, json.get("heldUntil").asIntIn(0, ScenarioSpec.MAX_STEPS));
        }
        throw json.expected("a train with exactly one of heldUntil, favoured and via");
    }

    private static int count(Value json) {
        return json.asIntIn(0, Integer.MAX_VALUE);
    }

    private static Duration duration(Value json) {
        try {
            return Duration.parse(json.asText());
        } catch (DateTimeParseException e) {
            throw json.expected("a duration such as \"PT1.5S\"");
        }
    }
}
