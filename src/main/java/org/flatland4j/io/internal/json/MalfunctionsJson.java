package org.flatland4j.io.internal.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.flatland4j.base.internal.Text;
import org.flatland4j.io.internal.codec.Value;
import org.flatland4j.rail.Waypoint;
import org.flatland4j.scenario.MalfunctionCause;
import org.flatland4j.scenario.MalfunctionEffect;
import org.flatland4j.scenario.Malfunctions;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.scenario.internal.malfunctions.CauseModel;
import org.flatland4j.scenario.internal.malfunctions.MalfunctionModel;
import org.flatland4j.scenario.internal.malfunctions.PlannedMalfunction;

/** A malfunction model in a file. What is as in flatland-rl's plain model is left out. */
final class MalfunctionsJson {
    private static final int MOST = 1_000_000;

    private MalfunctionsJson() {}

    static ObjectNode write(Malfunctions malfunctions) {
        MalfunctionModel model = MalfunctionModel.of(malfunctions);
        ObjectNode json = Json.object()
                .put("rate", model.rate)
                .put("minDuration", model.minDuration)
                .put("maxDuration", model.maxDuration);
        model.durations.ifPresent(
                table -> json.set("durations", Json.list(table.weights().entrySet(), entry -> Json.object()
                        .put("steps", entry.getKey())
                        .put("weight", entry.getValue()))));
        if (model.share < 1) {
            json.put("share", model.share);
        }
        if (model.place != MalfunctionModel.Place.ANYWHERE) {
            json.put("onlyAt", Text.words(model.place));
        }
        if (!model.trainRates.isEmpty()) {
            json.set("trainRates", Json.list(model.trainRates.entrySet(), entry -> Json.object()
                    .put("train", entry.getKey())
                    .put("rate", entry.getValue())));
        }
        if (!model.scripted.isEmpty()) {
            json.set("scripted", Json.list(model.scripted, MalfunctionsJson::write));
        }
        if (!model.skipped.isEmpty()) {
            json.set("except", Json.list(model.skipped, draw -> Json.object()
                    .put("train", draw.train())
                    .put("start", draw.start())));
        }
        if (!model.effects.isEmpty()) {
            json.set("effects", Json.list(model.effects, MalfunctionsJson::write));
        }
        if (!model.untimedStops.isEmpty()) {
            json.set("untimedStops", Json.list(model.untimedStops.entrySet(), entry -> Json.object()
                    .put("train", entry.getKey())
                    .set("platforms", Json.list(entry.getValue(), TrainJson::write))));
        }
        if (!model.causes.isEmpty()) {
            json.set("causes", Json.list(model.causes, CauseJson::write));
        }
        model.plainAfter.ifPresent(effects -> json.put("plainAfter", effects));
        return json;
    }

    private static JsonNode write(MalfunctionEffect effect) {
        ObjectNode json = Json.object()
                .put("condition", Text.camelCase(effect.condition()))
                .put("rate", effect.rate())
                .put("minDuration", effect.minDuration())
                .put("maxDuration", effect.maxDuration())
                .put("fromStep", effect.firstStep());
        effect.limit().ifPresent(most -> json.put("atMost", most));
        return json;
    }

    private static MalfunctionEffect effect(Value json) {
        json.allowing("condition", "rate", "minDuration", "maxDuration", "fromStep", "atMost");
        return json.within(() -> new MalfunctionEffect(
                json.get("condition").asEnum(MalfunctionEffect.Condition.class),
                json.get("rate").asDouble(),
                json.get("minDuration").asInt(),
                json.get("maxDuration").asInt(),
                json.find("fromStep").map(Value::asInt).orElse(0),
                json.find("atMost").stream().mapToInt(Value::asInt).findFirst()));
    }

    static JsonNode write(PlannedMalfunction planned) {
        return Json.object()
                .put("train", planned.train())
                .put("start", planned.start())
                .put("duration", planned.duration());
    }

    static Malfunctions read(Value json) {
        json.allowing(
                "rate",
                "interval",
                "minDuration",
                "maxDuration",
                "durations",
                "share",
                "onlyAt",
                "trainRates",
                "scripted",
                "except",
                "effects",
                "plainAfter",
                "untimedStops",
                "causes");
        return json.within(() -> {
            Malfunctions model = rateAndDurations(json);
            for (Value item : items(json, "trainRates", "train", "rate")) {
                model = model.trainAtRate(
                        item.get("train").asInt(), item.get("rate").asDouble());
            }
            for (Value item : items(json, "except", "train", "start")) {
                model = model.except(
                        item.get("train").asInt(), item.get("start").asInt());
            }
            for (Value item : items(json, "scripted", "train", "start", "duration")) {
                model = model.plus(
                        item.get("train").asInt(),
                        item.get("start").asInt(),
                        item.get("duration").asInt());
            }
            for (MalfunctionEffect effect :
                    json.get("effects").mapIfPresent(MalfunctionModel.MAX_EFFECTS, MalfunctionsJson::effect)) {
                model = model.plus(effect);
            }
            if (json.get("plainAfter").isPresent()) {
                model = model.withPlainDrawsAfter(json.get("plainAfter")
                        .asIntIn(
                                MalfunctionModel.NO_PLAIN_DRAWS, model.effects().size()));
            }
            Map<Integer, List<Waypoint>> untimed = new HashMap<>();
            for (Value item : items(json, "untimedStops", "train", "platforms")) {
                untimed.put(item.get("train").asInt(), item.get("platforms").map(MOST, TrainJson::waypoint));
            }
            model = model.withUntimedStops(untimed)
                    .affecting(json.find("share").map(Value::asDouble).orElse(1.0));
            return switch (json.find("onlyAt")
                    .map(place -> place.asEnum(MalfunctionModel.Place.class))
                    .orElse(MalfunctionModel.Place.ANYWHERE)) {
                case ANYWHERE -> model;
                case SERVICE -> model.onlyInService();
                case STATIONS -> model.onlyAtStations();
                case DEPARTURE -> model.onlyAtDeparture();
            };
        });
    }

    /** The part of a model that track has too. */
    static Malfunctions rateAndDurations(Value json) {
        if (json.get("rate").isPresent() == json.get("interval").isPresent()) {
            throw json.expected("an object with either \"rate\" or \"interval\"");
        }
        Malfunctions model = json.get("rate").isPresent()
                ? Malfunctions.atRate(json.get("rate").asDouble())
                : every(json.get("interval").asDouble());
        model = model.lasting(
                json.find("minDuration").map(Value::asInt).orElse(model.minDuration()),
                json.find("maxDuration").map(Value::asInt).orElse(model.maxDuration()));
        if (json.get("durations").isPresent()) {
            model = model.lasting(items(json, "durations", "steps", "weight").stream()
                    .collect(Collectors.toMap(
                            item -> item.get("steps").asInt(),
                            item -> item.get("weight").asDouble(),
                            Double::sum)));
        }
        for (MalfunctionCause cause : json.get("causes").mapIfPresent(CauseModel.MAX_CAUSES, CauseJson::read)) {
            model = model.plus(cause);
        }
        return model;
    }

    /** As in flatland-rl, an interval of 0 means never. */
    static Malfunctions every(double interval) {
        return interval == 0 ? Malfunctions.atRate(0) : Malfunctions.every(interval);
    }

    private static List<Value> items(Value json, String key, String... keys) {
        return json.get(key)
                .mapIfPresent(
                        key.equals("durations") ? MOST : ScenarioSpec.MAX_TRAINS / 5, item -> item.allowing(keys));
    }
}
