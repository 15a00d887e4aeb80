package org.flatland4j.io.internal;

import static org.flatland4j.io.internal.PickleEncoder.tuple;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.flatland4j.observe.internal.ObservationSetting;
import org.flatland4j.rail.Cell;
import org.flatland4j.scenario.Malfunctions;
import org.flatland4j.scenario.ScenarioSpec;
import org.flatland4j.scenario.ScheduledTrain;
import org.flatland4j.scenario.Stop;
import org.flatland4j.scenario.internal.SavedStream;
import org.flatland4j.sim.Action;
import org.flatland4j.sim.Reward;
import org.flatland4j.sim.internal.Settings;

/** Saves a scenario for flatland-rl: in Flatland 3's layout, which version 4 opens too, unless it has stops. */
final class FlatlandRlWriter {
    private static final Object NONE = Data.Marker.NULL;

    private FlatlandRlWriter() {}

    static void write(ScenarioSpec spec, OutputStream out) throws IOException {
        Malfunctions malfunctions = spec.malfunctions();
        Map<String, Object> saved = new HashMap<>();
        saved.put(
                "grid",
                Arrays.stream(spec.rails().toMatrix())
                        .map(row -> Arrays.stream(row).boxed().toList())
                        .toList());
        saved.put("agents", spec.trains().stream().map(FlatlandRlWriter::agent).toList());
        saved.put(
                "malfunction",
                namedTuple(
                        "malfunction_generators.MalfunctionProcessData",
                        List.of(malfunctions.rate(), malfunctions.minDuration(), malfunctions.maxDuration())));
        saved.put("max_episode_steps", spec.maxSteps());
        saved.put("random_seed", spec.seed());
        saved.put(
                "level_free_positions",
                spec.rails().bridges().stream().map(FlatlandRlWriter::cell).toList());
        spec.savedStream().ifPresent(stream -> {
            saved.put("np_random_state", state(stream.generator()));
            saved.put("malfunction_rand_idx", stream.tableIndex());
            stream.table().ifPresent(table -> saved.put("malfunction_cached_random_state", state(table)));
        });
        PickleEncoder.encode(saved, out);
    }

    /** What the format has no place for. */
    static List<String> losses(ScenarioSpec spec) {
        List<String> lost = new ArrayList<>();
        if (spec.trains().stream().anyMatch(train -> !train.name().equals("Train " + train.number()))) {
            lost.add("the trains' names");
        }
        if (!spec.stations().isEmpty()) {
            lost.add("the stations");
        }
        if (spec.staysAtTarget()) {
            lost.add("staying at the target");
        }
        if (spec.has(ObservationSetting.KEY)) {
            lost.add("the observation");
        }
        if (!spec.malfunctions().model().isPlain()) {
            lost.add("more of the malfunction model than one rate and a range of durations");
        }
        if (!spec.hasStepLimit()) {
            lost.add("the lack of a step limit");
        }
        if (!spec.get(Settings.REWARD).equals(Reward.standard())) {
            lost.add("the reward");
        }
        if (spec.get(Settings.ALLOWED_ACTIONS).size() < Action.values().length) {
            lost.add("the allowed actions");
        }
        return lost.isEmpty()
                ? List.of()
                : List.of("flatland-rl's format has no place for " + String.join(" or ", lost)
                        + ". Save as .json too, to keep everything.");
    }

    private static Object agent(ScheduledTrain train) {
        Object waiting = new PickleEncoder.Member("flatland.envs.step_utils.states.TrainState", 0);
        int heading = train.startHeading().ordinal();
        List<Object> fields = new ArrayList<>(List.of(
                cell(train.start()),
                heading,
                heading,
                cell(train.target()),
                false,
                train.earliestDeparture(),
                train.latestArrival(),
                train.number(),
                NONE,
                NONE,
                NONE,
                NONE,
                object("step_utils.speed_counter.SpeedCounter", Map.of("_speed", train.speed(), "counter", 0)),
                object("step_utils.action_saver.ActionSaver", Map.of("saved_action", NONE)),
                object(
                        "step_utils.state_machine.TrainStateMachine",
                        Map.of(
                                "_initial_state",
                                waiting,
                                "_state",
                                waiting,
                                "next_state",
                                NONE,
                                "previous_state",
                                NONE,
                                "st_signals",
                                object("step_utils.states.StateTransitionSignals", Map.of()))),
                object(
                        "step_utils.malfunction_handler.MalfunctionHandler",
                        Map.of("_malfunction_down_counter", 0, "num_malfunctions", 0))));
        if (!train.stops().isEmpty()) {
            fields.add(line(
                    List.of(waypoint(train.start(), heading)),
                    train,
                    stop -> stop.platforms().stream()
                            .map(at -> waypoint(at.cell(), at.heading().ordinal()))
                            .toList(),
                    List.of(waypoint(train.target(), NONE))));
            fields.add(line(train.earliestDeparture(), train, Stop::earliestDeparture, NONE));
            fields.add(line(NONE, train, Stop::latestArrival, train.latestArrival()));
        }
        return namedTuple("agent_utils.Agent", fields);
    }

    private static List<Object> line(
            Object atStart, ScheduledTrain train, Function<Stop, Object> atStop, Object atTarget) {
        return Stream.of(Stream.of(atStart), train.stops().stream().map(atStop), Stream.of(atTarget))
                .flatMap(part -> part)
                .toList();
    }

    private static Object waypoint(Cell cell, Object heading) {
        return object("rail_trainrun_data_structures.Waypoint", Map.of("position", cell(cell), "direction", heading));
    }

    private static Object state(SavedStream.State state) {
        return tuple(
                "MT19937",
                new PickleEncoder.Tuple(
                        state.words().stream().map(Integer::toUnsignedLong).toList()),
                state.position(),
                0,
                0.0);
    }

    private static Object cell(Cell cell) {
        return tuple(cell.row(), cell.col());
    }

    private static Object namedTuple(String type, List<?> fields) {
        return new PickleEncoder.Instance("flatland.envs." + type, fields, Map.of());
    }

    private static Object object(String type, Map<String, ?> state) {
        return new PickleEncoder.Instance("flatland.envs." + type, List.of(), state);
    }
}
