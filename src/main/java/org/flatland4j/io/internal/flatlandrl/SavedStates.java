package org.flatland4j.io.internal.flatlandrl;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import org.flatland4j.io.internal.codec.Value;
import org.flatland4j.io.internal.json.Json;
import org.flatland4j.rail.Heading;
import org.flatland4j.rail.Waypoint;
import org.flatland4j.scenario.ScheduledTrain;
import org.flatland4j.scenario.internal.Ratio;
import org.flatland4j.scenario.internal.SavedState;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.scenario.internal.malfunctions.MalfunctionModel;
import org.flatland4j.sim.TrainState;
import org.flatland4j.sim.internal.Codes;

/** A snapshot's moment, in flatland-rl's files and in ours. */
public final class SavedStates {
    private SavedStates() {}

    /** The state of a Flatland 4 file's trains, unless it is that of a fresh episode. */
    static Optional<SavedState> fromFlatlandRl(Value saved, ScenarioSpec spec) {
        int time = saved.find("elapsed_steps")
                .map(steps -> steps.asIntIn(0, ScenarioSpec.MAX_STEPS))
                .orElse(0);
        List<SavedState.Entry> entries = spec.trains().stream()
                .map(train -> entry(saved.get("agents").at(train.number()), train, time))
                .toList();
        boolean fresh = time == 0
                && spec.trains().stream()
                        .allMatch(train -> entries.get(train.number()).equals(fresh(train)));
        return fresh ? Optional.empty() : Optional.of(new SavedState(time, entries));
    }

    static SavedState.Entry fresh(ScheduledTrain train) {
        return new SavedState.Entry(
                Codes.WAITING,
                new Waypoint(train.start(), train.startHeading()),
                Ratio.speedOf(train),
                new Ratio(0, 1),
                0,
                0,
                0);
    }

    private static SavedState.Entry entry(Value agent, ScheduledTrain train, int time) {
        int state = agent.at(14).get("_state").asIntIn(0, Codes.DONE);
        Value counter = agent.at(12);
        Heading heading = agent.at(2).isPresent() ? Heading.of(agent.at(2).asInt()) : train.startHeading();
        Waypoint at = Codes.isBeforeMap(state)
                ? fresh(train).at()
                : state == Codes.DONE && agent.at(19).isPresent()
                        ? new Waypoint(
                                agent.at(19).asCell(), Heading.of(agent.at(20).asInt()))
                        : new Waypoint(
                                state == Codes.DONE
                                        ? train.target()
                                        : agent.at(8).asCell(),
                                heading);
        return new SavedState.Entry(
                state,
                at,
                counter.find("speed").orElse(counter.get("_speed")).asRatio(),
                counter.find("distance").map(Value::asRatio).orElse(new Ratio(0, 1)),
                agent.at(15).get("_malfunction_down_counter").asIntIn(0, MalfunctionModel.MAX_DURATION),
                agent.at(15).get("num_malfunctions").asInt(),
                state != Codes.DONE ? 0 : agent.at(9).isPresent() ? agent.at(9).asInt() : time);
    }

    /** Adds a snapshot's step and its trains' states to a scenario's JSON. */
    public static void write(SavedState state, ObjectNode json) {
        json.put("startStep", state.time()).set("startStates", Json.list(state.trains(), entry -> Json.object()
                .put("state", TrainState.values()[entry.state()].name())
                .put("heading", entry.at().heading().name())
                .put("speed", entry.speed().toString())
                .put("distance", entry.distance().toString())
                .put("malfunctionLeft", entry.malfunctionLeft())
                .put("malfunctions", entry.malfunctions())
                .put("arrival", entry.arrival())
                .set("cell", Json.cell(entry.at().cell()))));
    }

    /** The snapshot in a scenario's JSON, if it has one. */
    public static Optional<SavedState> read(Value json) {
        return json.find("startStates")
                .map(states -> new SavedState(
                        json.get("startStep").asIntIn(0, ScenarioSpec.MAX_STEPS),
                        states.map(ScenarioSpec.MAX_TRAINS, entry -> {
                            entry.allowing(
                                    "state",
                                    "cell",
                                    "heading",
                                    "speed",
                                    "distance",
                                    "malfunctionLeft",
                                    "malfunctions",
                                    "arrival");
                            return new SavedState.Entry(
                                    entry.get("state").asEnum(TrainState.class).ordinal(),
                                    new Waypoint(
                                            entry.get("cell").asCell(),
                                            entry.get("heading").asEnum(Heading.class)),
                                    entry.get("speed").asRatio(),
                                    entry.get("distance").asRatio(),
                                    entry.get("malfunctionLeft").asIntIn(0, MalfunctionModel.MAX_DURATION),
                                    entry.get("malfunctions").asInt(),
                                    entry.get("arrival").asInt());
                        })));
    }
}
