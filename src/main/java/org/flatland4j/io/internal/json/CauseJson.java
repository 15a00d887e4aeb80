package org.flatland4j.io.internal.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.flatland4j.base.internal.Text;
import org.flatland4j.base.internal.TimeText;
import org.flatland4j.io.internal.codec.Value;
import org.flatland4j.rail.TrainKind;
import org.flatland4j.rail.internal.GridSize;
import org.flatland4j.scenario.MalfunctionCause;
import org.flatland4j.scenario.internal.malfunctions.CauseModel;
import org.flatland4j.scenario.internal.malfunctions.RateFactor;

/** A named cause of malfunctions in our JSON. */
final class CauseJson {
    private CauseJson() {}

    static JsonNode write(CauseModel cause) {
        ObjectNode json = Json.object().put("name", cause.name());
        json.set("model", MalfunctionsJson.write(cause.draws()));
        if (cause.wear() != 1) {
            json.put("wear", cause.wear());
        }
        return cause.factors().isEmpty()
                ? json
                : json.set("factors", Json.list(cause.factors(), factor -> write(factor.condition())
                        .put("factor", factor.value())));
    }

    private static ObjectNode write(CauseModel.Condition condition) {
        ObjectNode json = Json.object();
        if (condition instanceof CauseModel.During during) {
            return during.byClock()
                    ? json.put("from", TimeText.ofClock(during.from())).put("until", TimeText.ofClock(during.until()))
                    : json.put("from", during.from()).put("until", during.until());
        }
        if (condition instanceof CauseModel.InBursts bursts) {
            return json.put("burstInterval", bursts.interval())
                    .put("burstLength", bursts.length())
                    .put("inSeconds", bursts.byClock());
        }
        if (condition instanceof CauseModel.AtStation at) {
            return json.put("station", at.station());
        }
        if (condition instanceof CauseModel.InCells in) {
            return json.set("cells", Json.list(in.cells(), Json::cell));
        }
        return condition instanceof CauseModel.ForKind kind
                ? json.put("kind", Text.words(kind.kind()))
                : json.put("nameBegins", ((CauseModel.ForNames) condition).beginning());
    }

    static MalfunctionCause read(Value json) {
        json.allowing("name", "model", "wear", "factors");
        return json.within(() -> new MalfunctionCause(new CauseModel(
                json.get("name").asText(),
                MalfunctionsJson.read(json.get("model")
                        .allowing("rate", "interval", "minDuration", "maxDuration", "durations", "onlyAt")),
                json.get("factors")
                        .mapIfPresent(
                                CauseModel.MAX_FACTORS,
                                factor -> factor.within(() -> new RateFactor(
                                        condition(factor), factor.get("factor").asDouble()))),
                json.find("wear").map(Value::asDouble).orElse(1.0))));
    }

    private static CauseModel.Condition condition(Value json) {
        if (json.get("from").isPresent()) {
            json.allowing("factor", "from", "until");
            return json.get("from").isText()
                    ? new CauseModel.During(
                            TimeText.requireClock(json.get("from").asText()),
                            TimeText.requireClock(json.get("until").asText()),
                            true)
                    : new CauseModel.During(
                            json.get("from").asInt(), json.get("until").asInt(), false);
        }
        if (json.get("burstInterval").isPresent()) {
            json.allowing("factor", "burstInterval", "burstLength", "inSeconds");
            return new CauseModel.InBursts(
                    json.get("burstInterval").asDouble(),
                    json.get("burstLength").asDouble(),
                    json.flag("inSeconds"));
        }
        if (json.get("station").isPresent()) {
            return new CauseModel.AtStation(
                    json.allowing("factor", "station").get("station").asText());
        }
        if (json.get("cells").isPresent()) {
            return new CauseModel.InCells(
                    json.allowing("factor", "cells").get("cells").map(GridSize.MAX_RAIL_CELLS, Value::asCell));
        }
        if (json.get("kind").isPresent()) {
            return new CauseModel.ForKind(
                    json.allowing("factor", "kind").get("kind").asEnum(TrainKind.class));
        }
        return new CauseModel.ForNames(
                json.allowing("factor", "nameBegins").get("nameBegins").asText());
    }
}
