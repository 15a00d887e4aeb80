package org.flatland4j.io.internal.json;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.flatland4j.base.FlatlandException;
import org.flatland4j.base.internal.Text;
import org.flatland4j.io.internal.codec.Value;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.internal.GridSize;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.scenario.internal.track.TrackPlan;
import org.flatland4j.scenario.internal.track.UnreliableSwitches;

/** The cells that hold several trains and the unreliable switches in a file, each as groups of cells with one value. */
final class CellsJson {
    static final String CAPACITIES = "capacities";
    static final String SWITCHES = "unreliableSwitches";

    /** Each group takes time in proportion to all before it. */
    private static final int MOST_GROUPS = 1000;

    private CellsJson() {}

    static void write(ScenarioSpec spec, ObjectNode json) {
        grouped(spec.capacities().cells()).forEach((trains, cells) -> json.withArrayProperty(CAPACITIES)
                .addObject()
                .put("trains", trains)
                .set("cells", Json.list(cells, Json::cell)));
        UnreliableSwitches switches = spec.trackPlan().switches();
        Map<Double, List<Cell>> byChance = grouped(switches.chances());
        if (byChance.size() > MOST_GROUPS) {
            throw new FlatlandException(
                    "A file cannot hold switches with " + Text.grouped(byChance.size()) + " different chances.",
                    "Round them, so that there are at most " + Text.grouped(MOST_GROUPS) + ".");
        }
        byChance.forEach((chance, cells) -> {
            ObjectNode group = json.withArrayProperty(SWITCHES)
                    .addObject()
                    .put("chance", chance)
                    .set("cells", Json.list(cells, Json::cell));
            switches.spared().stream()
                    .filter(draw -> cells.contains(draw.cell()))
                    .forEach(draw -> group.withArrayProperty("except")
                            .addObject()
                            .put("start", draw.start())
                            .set("cell", Json.cell(draw.cell())));
        });
    }

    private static <T> Map<T, List<Cell>> grouped(Map<Cell, T> values) {
        Map<T, List<Cell>> groups = new TreeMap<>();
        values.forEach((cell, value) ->
                groups.computeIfAbsent(value, key -> new ArrayList<>()).add(cell));
        return groups;
    }

    static ScenarioSpec read(Value json, ScenarioSpec base) {
        ScenarioSpec spec = base;
        for (Value group : json.get(CAPACITIES).mapIfPresent(MOST_GROUPS, item -> item.allowing("trains", "cells"))) {
            ScenarioSpec before = spec;
            spec = group.within(() -> before.withCapacity(
                    group.get("trains").asInt(), group.get("cells").map(GridSize.MAX_RAIL_CELLS, Value::asCell)));
        }
        for (Value group :
                json.get(SWITCHES).mapIfPresent(MOST_GROUPS, item -> item.allowing("chance", "cells", "except"))) {
            TrackPlan plan = spec.trackPlan();
            UnreliableSwitches switches = group.within(() -> plan.switches()
                    .with(
                            group.get("chance").asDouble(),
                            group.get("cells").mapIfPresent(GridSize.MAX_RAIL_CELLS, Value::asCell),
                            base.rails()));
            for (Value draw : group.get("except").mapIfPresent(MOST_GROUPS, item -> item.allowing("cell", "start"))) {
                switches = switches.except(
                        draw.get("cell").asCell(), draw.get("start").asInt());
            }
            spec = spec.withTrackPlan(plan.with(switches));
        }
        return spec;
    }
}
