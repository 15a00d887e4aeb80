package org.flatland4j.io.internal;

import com.fasterxml.jackson.databind.JsonNode;
import org.flatland4j.scenario.Malfunctions;

/** Malfunction settings in our JSON. */
final class MalfunctionsJson {
    private MalfunctionsJson() {}

    static JsonNode write(Malfunctions malfunctions) {
        return Json.object()
                .put("rate", malfunctions.rate())
                .put("minDuration", malfunctions.minDuration())
                .put("maxDuration", malfunctions.maxDuration());
    }

    static Malfunctions read(Value json) {
        if (!json.isPresent()) {
            return Malfunctions.none();
        }
        json.allowing("rate", "interval", "minDuration", "maxDuration");
        if (json.get("rate").isPresent() == json.get("interval").isPresent()) {
            throw json.expected("an object with either \"rate\" or \"interval\"");
        }
        return json.within(() -> {
            Malfunctions base = json.get("rate").isPresent()
                    ? Malfunctions.atRate(json.get("rate").asDouble())
                    : Malfunctions.every(json.get("interval").asDouble());
            return base.lasting(
                    json.find("minDuration").map(Value::asInt).orElse(base.minDuration()),
                    json.find("maxDuration").map(Value::asInt).orElse(base.maxDuration()));
        });
    }
}
