package org.flatland4j.io.internal;

import org.flatland4j.base.FlatlandException;
import org.flatland4j.rail.Heading;
import org.flatland4j.rail.RailGrid;
import org.flatland4j.scenario.Malfunctions;
import org.flatland4j.scenario.ScenarioSpec;
import org.flatland4j.scenario.Train;

/** Makes a scenario of what flatland-rl's {@code RailEnvPersister} saved. */
final class FlatlandRlReader {
    private FlatlandRlReader() {}

    static ScenarioSpec read(Value saved) {
        if (!saved.isObject() || !saved.get("grid").isPresent()) {
            throw new FlatlandException(
                    "It holds no saved Flatland environment.",
                    "Save one in Python with RailEnvPersister.save(env, \"name.pkl\").");
        }
        ScenarioSpec spec = ScenarioSpec.on(rails(saved.get("grid")))
                .plusUncheckedTrains(saved.get("agents").map(ScenarioSpec.MAX_TRAINS, FlatlandRlReader::train));
        Value malfunction = saved.get("malfunction");
        return spec.withMalfunctions(Malfunctions.atRate(malfunction.at(0).asDouble())
                        .lasting(malfunction.at(1).asInt(), malfunction.at(2).asInt()))
                .withMaxSteps(saved.get("max_episode_steps").asInt());
    }

    static RailGrid rails(Value grid) {
        return RailGrid.of(grid.map(RailGrid.MAX_SIDE, row -> row.map(RailGrid.MAX_SIDE, Value::asInt).stream()
                        .mapToInt(Integer::intValue)
                        .toArray())
                .toArray(int[][]::new));
    }

    private static Train train(Value agent) {
        return agent.within(() -> Train.unnamed()
                .from(agent.at(0).asCell())
                .facing(Heading.of(agent.at(1).asInt()))
                .to(agent.at(3).asCell())
                .departAt(agent.at(5).asInt())
                .arriveBy(agent.at(6).asInt())
                .speed(agent.at(12).get("_speed").asDouble()));
    }
}
