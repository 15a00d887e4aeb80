package org.flatland4j.io.internal.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.flatland4j.io.internal.codec.Value;
import org.flatland4j.rail.TrainKind;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.transport.Load;
import org.flatland4j.transport.internal.Demand;

/** A scenario's loads in its file. */
final class DemandJson {
    private DemandJson() {}

    static void write(ScenarioSpec spec, ObjectNode json) {
        if (spec.get(Demand.WALKING) > 0) {
            json.put("walkingPace", spec.get(Demand.WALKING));
        }
        if (!spec.get(Demand.LOADS).isEmpty()) {
            json.set("loads", Json.list(spec.get(Demand.LOADS), DemandJson::write));
        }
    }

    private static JsonNode write(Load load) {
        ObjectNode json = load.kind() == TrainKind.FREIGHT
                ? Json.object().put("tons", load.size())
                : Json.object().put("passengers", (long) load.size());
        json.put("from", load.from()).put("to", load.to()).put("ready", load.ready());
        load.due().ifPresent(step -> json.put("due", step));
        return json;
    }

    static ScenarioSpec read(Value json, ScenarioSpec spec) {
        ScenarioSpec walking = json.find("walkingPace")
                .map(pace -> Demand.walking(spec, pace.asDouble()))
                .orElse(spec);
        return Demand.plus(walking, json.get("loads").mapIfPresent(Demand.MAX_LOADS, item -> item.allowing(
                        "passengers", "tons", "from", "to", "ready", "due")
                .within(() -> load(item, spec))));
    }

    private static Load load(Value json, ScenarioSpec spec) {
        boolean freight = json.get("tons").isPresent();
        if (freight == json.get("passengers").isPresent()) {
            throw json.expected("a load with either passengers or tons");
        }
        Load load = new Load(
                freight ? TrainKind.FREIGHT : TrainKind.PASSENGER,
                json.get(freight ? "tons" : "passengers").asDouble(),
                json.get("from").asText(),
                json.get("to").asText(),
                json.find("ready").map(Value::asInt).orElse(0),
                json.find("due").stream().mapToInt(Value::asInt).findAny());
        Demand.check(spec, load);
        return load;
    }
}
