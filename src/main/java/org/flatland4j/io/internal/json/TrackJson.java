package org.flatland4j.io.internal.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.flatland4j.base.internal.Text;
import org.flatland4j.io.internal.codec.Value;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Heading;
import org.flatland4j.rail.RailGrid;
import org.flatland4j.rail.internal.GridSize;
import org.flatland4j.scenario.TrackRestriction;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.scenario.internal.track.RandomFailures;
import org.flatland4j.scenario.internal.track.TrackPlan;
import org.flatland4j.signalling.SwitchPosition;
import org.flatland4j.signalling.internal.SwitchPositions;

/** Restrictions of track and its random failures in a file. */
final class TrackJson {
    static final String RESTRICTIONS = "trackRestrictions";
    static final String FAILURES = "trackFailures";

    /** The kinds that can be set for a step. */
    private enum Scripted {
        WORKS,
        FAILURE,
        STUCK_SWITCH,
        SPEED_LIMIT,
        SIGNAL_FAILURE,
        SENSOR_FAILURE
    }

    private TrackJson() {}

    /** Adds a scenario's track plan to its document, and nothing if it has none. */
    static void write(ScenarioSpec spec, ObjectNode json) {
        TrackPlan plan = spec.trackPlan();
        if (!plan.scripted().isEmpty()) {
            json.set(RESTRICTIONS, Json.list(plan.scripted(), restriction -> write(restriction, spec.rails())));
        }
        plan.random().ifPresent(failures -> json.set(FAILURES, write(failures)));
    }

    static JsonNode write(TrackRestriction restriction, RailGrid rails) {
        ObjectNode json = Json.object()
                .put("kind", Text.camelCase(restriction.kind()))
                .put("start", restriction.start())
                .put("duration", restriction.duration());
        if (restriction.kind() == TrackRestriction.Kind.SPEED_LIMIT) {
            json.put("speedLimit", restriction.speedLimit());
        } else if (restriction.kind() == TrackRestriction.Kind.STUCK_SWITCH) {
            json.put("position", SwitchPositions.of(restriction, rails).name());
        } else if (restriction.kind() == TrackRestriction.Kind.SIGNAL_FAILURE) {
            json.put("heading", restriction.signalHeading().name());
        }
        return json.set("cells", Json.list(restriction.cells(), Json::cell));
    }

    private static JsonNode write(RandomFailures failures) {
        ObjectNode json = MalfunctionsJson.write(failures.draws());
        if (failures.switchesOnly()) {
            json.put("switchesOnly", true);
        }
        if (!failures.cells().isEmpty()) {
            json.set("cells", Json.list(failures.cells(), Json::cell));
        }
        if (!failures.spared().isEmpty()) {
            json.set("except", Json.list(failures.spared(), draw -> Json.object()
                    .put("start", draw.start())
                    .set("cell", Json.cell(draw.cell()))));
        }
        return json;
    }

    /** The scenario with the restrictions and the random failures that a document gives, each in place of its own. */
    static ScenarioSpec read(Value json, ScenarioSpec spec) {
        TrackPlan scripted = json.find(RESTRICTIONS)
                .map(list -> list.map(TrackPlan.MAX_SCRIPTED, item -> restriction(item, spec.rails())))
                .map(list -> spec.trackPlan().withScripted(list))
                .orElse(spec.trackPlan());
        return json.find(FAILURES)
                .map(failures -> failures.within(() -> spec.withTrackPlan(scripted.with(failures(failures)))))
                .orElseGet(() -> spec.withTrackPlan(scripted));
    }

    /** A restriction that fits the rails. */
    static TrackRestriction restriction(Value json, RailGrid rails) {
        Scripted kind = json.allowing("kind", "start", "duration", "cells", "speedLimit", "position", "heading")
                .get("kind")
                .asEnum(Scripted.class);
        if (json.get("speedLimit").isPresent() && kind != Scripted.SPEED_LIMIT) {
            throw json.get("kind").expected("\"speedLimit\", since a speed limit is given");
        }
        if (json.get("position").isPresent() && kind != Scripted.STUCK_SWITCH) {
            throw json.get("kind").expected("\"stuckSwitch\", since a position is given");
        }
        if (json.get("heading").isPresent() && kind != Scripted.SIGNAL_FAILURE) {
            throw json.get("kind").expected("\"signalFailure\", since a heading is given");
        }
        int start = json.get("start").asInt();
        int duration = json.get("duration").asInt();
        List<Cell> cells = json.get("cells").map(GridSize.MAX_RAIL_CELLS, Value::asCell);
        if ((kind == Scripted.STUCK_SWITCH || kind == Scripted.SIGNAL_FAILURE) && cells.size() != 1) {
            throw json.get("cells")
                    .expected("a list of one cell, the " + (kind == Scripted.STUCK_SWITCH ? "switch" : "signal's"));
        }
        return json.within(() -> {
            TrackRestriction restriction =
                    switch (kind) {
                        case WORKS -> TrackRestriction.closing(TrackRestriction.Kind.WORKS, start, duration, cells);
                        case FAILURE -> TrackRestriction.closing(TrackRestriction.Kind.FAILURE, start, duration, cells);
                        case SENSOR_FAILURE ->
                            TrackRestriction.closing(TrackRestriction.Kind.SENSOR_FAILURE, start, duration, cells);
                        case SIGNAL_FAILURE ->
                            TrackRestriction.failedSignal(
                                    start,
                                    duration,
                                    cells.get(0),
                                    json.get("heading").asEnum(Heading.class),
                                    rails);
                        case SPEED_LIMIT ->
                            TrackRestriction.slowing(
                                    start,
                                    duration,
                                    cells,
                                    json.get("speedLimit").asDouble());
                        case STUCK_SWITCH ->
                            TrackRestriction.stuck(
                                    start,
                                    duration,
                                    cells.get(0),
                                    SwitchPositions.openBits(
                                            rails,
                                            cells.get(0),
                                            json.get("position").asEnum(SwitchPosition.class)));
                    };
            TrackPlan.requireFit(restriction, rails);
            return restriction;
        });
    }

    private static RandomFailures failures(Value json) {
        json.allowing(
                "rate",
                "interval",
                "minDuration",
                "maxDuration",
                "durations",
                "switchesOnly",
                "cells",
                "except",
                "causes");
        List<Cell> cells = json.get("cells").mapIfPresent(GridSize.MAX_RAIL_CELLS, Value::asCell);
        if (cells.isEmpty() && json.get("cells").isPresent()) {
            throw json.get("cells").expected("at least one cell, or left out to mean all track");
        }
        return new RandomFailures(
                MalfunctionsJson.rateAndDurations(json),
                json.flag("switchesOnly"),
                cells,
                json.get("except")
                        .mapIfPresent(
                                TrackPlan.MAX_SCRIPTED,
                                draw -> new RandomFailures.Spared(
                                        draw.allowing("cell", "start")
                                                .get("cell")
                                                .asCell(),
                                        draw.get("start").asInt())));
    }
}
