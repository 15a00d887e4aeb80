package org.flatland4j.io.internal.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.flatland4j.io.internal.codec.Value;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Heading;
import org.flatland4j.rail.TrainKind;
import org.flatland4j.rail.Waypoint;
import org.flatland4j.scenario.ScheduledTrain;
import org.flatland4j.scenario.Stop;
import org.flatland4j.scenario.Train;
import org.flatland4j.scenario.internal.Ratio;
import org.flatland4j.scenario.internal.TrainOrder;

/** A train in our JSON. What a file leaves out gets the DSL's default. */
public final class TrainJson {
    public static final int MAX_STOPS = 1000;
    public static final int MAX_PLATFORMS = 100;

    private TrainJson() {}

    static JsonNode write(ScheduledTrain train) {
        ObjectNode json = Json.object().put("name", train.name());
        json.set("start", Json.cell(train.start()));
        json.put("heading", train.startHeading().name());
        if (train.targetWays().isEmpty()) {
            json.set("target", Json.cell(train.target()));
        } else {
            json.set("targets", Json.list(train.targetWays(), TrainJson::write));
        }
        json.put("speed", train.speed())
                .put("earliestDeparture", train.earliestDeparture())
                .put("latestArrival", train.latestArrival());
        if (!train.isWagon() && !Ratio.speedOf(train).equals(Ratio.of(train.speed()))) {
            json.put("speed", Ratio.speedOf(train).toString());
        }
        if (train.kind() == TrainKind.FREIGHT) {
            json.put("tons", train.capacity());
        } else if (train.capacity() > 0) {
            json.put("seats", (int) train.capacity());
        }
        return train.stops().isEmpty() ? json : json.set("stops", Json.list(train.stops(), TrainJson::write));
    }

    private static JsonNode write(Stop stop) {
        ObjectNode json = Json.object()
                .put("latestArrival", stop.latestArrival())
                .put("earliestDeparture", stop.earliestDeparture());
        return (stop.dwell() == 0 ? json : json.put("dwell", stop.dwell()))
                .set("platforms", Json.list(stop.platforms(), TrainJson::write));
    }

    static JsonNode write(Waypoint way) {
        return Json.cell(way.cell()).add(way.heading().name());
    }

    static Train read(Value json) {
        json.allowing(
                "name",
                "start",
                "heading",
                "target",
                "targets",
                "speed",
                "earliestDeparture",
                "latestArrival",
                "stops",
                "seats",
                "tons");
        if (json.get("seats").isPresent() && json.get("tons").isPresent()) {
            throw json.expected("a train with either seats or tons");
        }
        if (json.get("target").isPresent() && json.get("targets").isPresent()) {
            throw json.expected("a train with either a target or targets");
        }
        return json.within(() -> {
            Train train = json.find("name").map(Value::asText).map(Train::named).orElse(Train.unnamed());
            train = json.get("start").isText()
                    ? train.from(json.get("start").asText())
                    : train.from(json.get("start").asCell());
            train = json.get("targets").isPresent()
                    ? train.toAnyOf(json.get("targets").map(TrainOrder.MAX_TARGET_WAYS, TrainJson::waypoint))
                    : json.get("target").isText()
                            ? train.to(json.get("target").asText())
                            : train.to(json.get("target").asCell());
            train = json.find("heading")
                    .map(heading -> heading.asEnum(Heading.class))
                    .map(train::facing)
                    .orElse(train);
            Value speed = json.get("speed");
            train = !speed.isPresent()
                    ? train
                    : !speed.isText() && !speed.isFraction() && speed.asDouble() == 0
                            ? train.asWagon()
                            : withSpeed(train, speed);
            train = json.find("earliestDeparture")
                    .map(Value::asInt)
                    .map(train::departAt)
                    .orElse(train);
            train = json.find("latestArrival")
                    .map(Value::asInt)
                    .map(train::arriveBy)
                    .orElse(train);
            train = json.find("seats").map(Value::asInt).map(train::seats).orElse(train);
            train = json.find("tons").map(Value::asDouble).map(train::tons).orElse(train);
            return train.stops(json.get("stops").mapIfPresent(MAX_STOPS, TrainJson::stop));
        });
    }

    /** The train with a speed that is given as a number or as a fraction. */
    public static Train withSpeed(Train train, Value speed) {
        return speed.isText() || speed.isFraction()
                ? train.speed(speed.asRatio().numerator(), speed.asRatio().denominator())
                : train.speed(speed.asDouble());
    }

    private static Stop stop(Value json) {
        json.allowing("platforms", "latestArrival", "earliestDeparture", "dwell");
        return new Stop(
                json.get("platforms").map(MAX_PLATFORMS, TrainJson::waypoint),
                json.get("latestArrival").asInt(),
                json.get("earliestDeparture").asInt(),
                json.find("dwell").map(Value::asInt).orElse(0));
    }

    static Waypoint waypoint(Value json) {
        if (!json.isList() || json.size() != 3) {
            throw json.expected("a row, a column and a heading, such as [3, 5, \"EAST\"]");
        }
        return new Waypoint(
                new Cell(json.at(0).asInt(), json.at(1).asInt()), json.at(2).asEnum(Heading.class));
    }
}
