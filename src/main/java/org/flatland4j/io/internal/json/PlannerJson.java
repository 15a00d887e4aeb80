package org.flatland4j.io.internal.json;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.format.DateTimeParseException;
import org.flatland4j.base.internal.Facades;
import org.flatland4j.dispatch.Planner;
import org.flatland4j.dispatch.internal.planner.Effort;
import org.flatland4j.io.internal.codec.Value;

/** The planner's settings, of which only those that were set are written. Two planners count as the same if these are. */
final class PlannerJson {
    private PlannerJson() {}

    static ObjectNode write(Planner planner) {
        Effort effort = Facades.behind(planner);
        ObjectNode json = Json.object();
        effort.iterations().ifPresent(count -> json.put("iterations", count));
        effort.replanIterations().ifPresent(count -> json.put("replanIterations", count));
        effort.timeLimit().ifPresent(limit -> json.put("timeLimit", limit.toString()));
        return effort.seed() == 0 ? json : json.put("seed", Long.toUnsignedString(effort.seed()));
    }

    static Planner read(Value json) {
        json.allowing("iterations", "replanIterations", "timeLimit", "seed");
        Planner planner = Planner.standard();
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
