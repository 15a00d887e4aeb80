package org.flatland4j.io.internal.flatlandrl;

import static org.flatland4j.io.internal.codec.PickleEncoder.tuple;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.flatland4j.base.internal.MersenneTwister;
import org.flatland4j.io.internal.codec.Data;
import org.flatland4j.io.internal.codec.PickleEncoder;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.Waypoint;
import org.flatland4j.rail.internal.Target;
import org.flatland4j.scenario.Malfunctions;
import org.flatland4j.scenario.ScheduledTrain;
import org.flatland4j.scenario.Stop;
import org.flatland4j.scenario.internal.Ratio;
import org.flatland4j.scenario.internal.RuleSet;
import org.flatland4j.scenario.internal.SavedState;
import org.flatland4j.scenario.internal.ScenarioSpec;
import org.flatland4j.scenario.internal.malfunctions.MalfunctionModel;
import org.flatland4j.scenario.internal.malfunctions.SavedStream;
import org.flatland4j.sim.internal.Codes;

/** Saves a scenario in the layout of the flatland-rl that has its rules. Later versions open that too. */
public final class FlatlandRlWriter {
    private static final Object NONE = Data.Marker.NULL;

    private FlatlandRlWriter() {}

    /** Writes a scenario as a pickle. {@link ExportLosses} tells what that leaves out. */
    public static void write(ScenarioSpec spec, OutputStream out) throws IOException {
        Malfunctions malfunctions = spec.malfunctions();
        Map<String, Object> saved = new HashMap<>();
        saved.put(
                "grid",
                Arrays.stream(spec.rails().toMatrix())
                        .map(row -> Arrays.stream(row).boxed().toList())
                        .toList());
        saved.put(
                "agents",
                spec.trains().stream().map(train -> agent(spec, train)).toList());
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
        boolean flatland4 = spec.ruleSet() != RuleSet.FLATLAND_3;
        spec.savedState().filter(state -> flatland4).ifPresent(state -> {
            saved.put("elapsed_steps", state.time());
            Map<Object, Boolean> dones = new HashMap<>(Map.of("__all__", false));
            spec.trains()
                    .forEach(train ->
                            dones.put(train.number(), entry(spec, train).state() == Codes.DONE));
            saved.put("dones", dones);
        });
        // flatland-rl 4 does not seed itself from a file, so it gets the state that the seed stands for.
        Map<String, Object> table = new HashMap<>();
        MersenneTwister seeded = MersenneTwister.forSeed(spec.seed());
        spec.savedStream()
                .or(() -> Optional.of(new SavedStream(
                                new SavedStream.State(seeded.words(), seeded.position()), Optional.empty(), 0))
                        .filter(stream -> flatland4))
                .ifPresent(stream -> {
                    saved.put("np_random_state", state(stream.generator()));
                    table.put("malfunction_rand_idx", stream.tableIndex());
                    stream.table().ifPresent(start -> table.put("malfunction_cached_random_state", state(start)));
                });
        saved.putAll(table);
        ExportedEffects.write(spec, table).ifPresent(effects -> saved.put("effects_generator", effects));
        if (spec.ruleSet().hasTargetSets()) {
            saved.put(SavedStations.KEY, SavedStations.write(spec.stations()));
        }
        PickleEncoder.encode(saved, out);
    }

    private static SavedState.Entry entry(ScenarioSpec spec, ScheduledTrain train) {
        return spec.savedState()
                .filter(state -> spec.ruleSet().resumesSavedState()
                        && train.number() < state.trains().size())
                .map(state -> state.trains().get(train.number()))
                .orElseGet(() -> SavedStates.fresh(train));
    }

    private static Object fraction(Ratio ratio) {
        return new PickleEncoder.Member("fractions.Fraction", List.of(ratio.numerator(), ratio.denominator()));
    }

    private static Object trainState(int state) {
        return new PickleEncoder.Member("flatland.envs.step_utils.states.TrainState", List.of(state));
    }

    private static Object agent(ScenarioSpec spec, ScheduledTrain train) {
        boolean flatland4 = spec.ruleSet() != RuleSet.FLATLAND_3;
        SavedState.Entry now = entry(spec, train);
        boolean onMap = !Codes.isBeforeMap(now.state()) && now.state() != Codes.DONE;
        int heading = train.startHeading().ordinal();
        List<Waypoint> targets = !spec.ruleSet().hasTargetSets()
                ? List.of()
                : train.targetWays().isEmpty() ? Target.waysInto(train.target(), spec.rails()) : train.targetWays();
        List<Object> fields = new ArrayList<>(List.of(
                cell(train.start()),
                heading,
                now.at().heading().ordinal(),
                targets.isEmpty() ? cell(train.target()) : configurations(targets),
                false,
                train.earliestDeparture(),
                train.latestArrival(),
                train.number(),
                onMap ? cell(now.at().cell()) : NONE,
                now.arrival() > 0 ? now.arrival() : NONE,
                NONE,
                NONE,
                object(
                        "step_utils.speed_counter.SpeedCounter",
                        flatland4
                                ? Map.of(
                                        "speed",
                                        fraction(now.speed()),
                                        "max_speed",
                                        fraction(Ratio.speedOf(train)),
                                        "distance",
                                        fraction(now.distance()),
                                        "is_cell_entry",
                                        now.distance().numerator() == 0)
                                : Map.of("_speed", train.isWagon() ? 1.0 : train.speed(), "counter", 0)),
                object("step_utils.action_saver.ActionSaver", Map.of("saved_action", NONE)),
                object(
                        "step_utils.state_machine.TrainStateMachine",
                        Map.of(
                                "_initial_state",
                                trainState(Codes.WAITING),
                                "_state",
                                trainState(now.state()),
                                "next_state",
                                NONE,
                                "previous_state",
                                NONE,
                                "st_signals",
                                object("step_utils.states.StateTransitionSignals", Map.of()))),
                object(
                        "step_utils.malfunction_handler.MalfunctionHandler",
                        Map.of(
                                "_malfunction_down_counter",
                                now.malfunctionLeft(),
                                "num_malfunctions",
                                now.malfunctions()))));
        // flatland-rl 3 cannot open a file with waypoints.
        if (flatland4) {
            List<Object> groups = new ArrayList<>(line(
                    List.of(waypoint(train.start(), heading)),
                    train,
                    stop -> waypoints(stop.platforms()),
                    targets.isEmpty() ? List.of(waypoint(train.target(), NONE)) : waypoints(targets)));
            List<Waypoint> untimed =
                    MalfunctionModel.of(spec.malfunctions()).untimedStops.get(train.number());
            if (untimed != null) {
                groups.add(groups.size() - 1, waypoints(untimed));
            }
            fields.add(groups);
            fields.add(line(train.earliestDeparture(), train, Stop::earliestDeparture, NONE));
            fields.add(line(NONE, train, Stop::latestArrival, train.latestArrival()));
        }
        if (spec.ruleSet().hasTargetSets()) {
            fields.add(now.state() == Codes.DONE ? cell(now.at().cell()) : NONE);
            fields.add(now.state() == Codes.DONE ? now.at().heading().ordinal() : NONE);
        }
        return namedTuple("agent_utils.Agent", fields);
    }

    private static Object configurations(List<Waypoint> ways) {
        return new PickleEncoder.Tuple(ways.stream()
                .map(way -> tuple(cell(way.cell()), way.heading().ordinal()))
                .toList());
    }

    private static List<Object> waypoints(List<Waypoint> ways) {
        return ways.stream()
                .map(way -> waypoint(way.cell(), way.heading().ordinal()))
                .toList();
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

    static Object cell(Cell cell) {
        return tuple(cell.row(), cell.col());
    }

    private static Object namedTuple(String type, List<?> fields) {
        return new PickleEncoder.Instance("flatland.envs." + type, fields, Map.of());
    }

    private static Object object(String type, Map<String, ?> state) {
        return new PickleEncoder.Instance("flatland.envs." + type, List.of(), state);
    }
}
